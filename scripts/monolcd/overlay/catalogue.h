/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CATALOGUE_H
#define CATALOGUE_H

#include "overlays.h"

/* One line of dts/panels. */
struct catalogue_entry {
	struct catalogue_entry *next;
	const char *name;
	const char *printed;	/* what is printed on the panel */
	const char *overlay;
	const char *parameters;
	const char *source;	/* where the parameters come from */
};

const struct catalogue_entry *catalogue_read(void);

/* Whether @name is that of a panel or of one of our overlays. */
bool catalogue_knows(const char *name);

/*
 * @words come from parameters_split(). The first names a panel of the catalogue or an overlay.
 * After a panel's name, the word spi, i2c or parallel asks for its chip's overlay for that bus.
 * It may also end the name.
 */

/* The name of the overlay that @words mean. An unknown name fails, with suggestions. */
const char *catalogue_overlay(const char **words);

/* Those of @words that are parameters. */
const char **catalogue_parameters(const char **words);

struct overlay_loader {
	/* Returns a fresh copy of the overlay @name, or fails. */
	struct overlay *(*load)(const void *context, const char *name);
	const void *context;
};

/*
 * Expand a panel's name. The result has the overlay's name, the catalogue's parameters that the
 * user's do not replace, the user's, and the polarity. @loader is used only if @words name a bus.
 */
const char **catalogue_expand(const char **words, const struct overlay_loader *loader);

#endif
