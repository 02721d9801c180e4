/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CATALOGUE_H
#define CATALOGUE_H

#include "boot/boot.h"

enum field { NAME, PRINTED, OVERLAY, PARAMETERS, SOURCE, FIELDS };

struct known {
	struct known *next;
	char *field[FIELDS];
};

struct known *read_catalogue(void);

/*
 * @words come from settings_split(). The first names a panel of the catalogue or an overlay.
 * After a panel's name, the word spi, i2c or parallel asks for its chip's overlay for that bus.
 */

/* The overlay that they mean. An unknown name fails, with the nearest ones. */
const char *catalogue_overlay(const char **words);

/* That overlay, the panel's settings that the user's do not replace, the user's, the polarity. */
const char **catalogue_expand(const char **words, const struct boot *boots);

#endif
