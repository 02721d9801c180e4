/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STRAPS_H
#define STRAPS_H

#include "overlays.h"

/*
 * Returns the facts of the panel that @overlay describes, as the words that the functions below
 * take. @name is the overlay's name. @panel is the name that the user gave, in lower case, or NULL.
 */
const char *straps_facts(const struct overlay *overlay, const char *name, const char *panel);

/* Returns the name of the panel's pin for a signal such as "rs" or "MOSI". */
const char *straps_pin_name(const char *facts, const char *signal);

/* Prints where the pins without a GPIO go, and advice such as the need for a level shifter. */
void straps_print(const char *facts);

#endif
