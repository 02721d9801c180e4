/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STRAPS_H
#define STRAPS_H

#include "overlays.h"

/*
 * Words that describe the panel of our overlay @name, for the functions below. @panel is what the
 * user called it, in lower case, or NULL.
 */
const char *straps_facts(const struct overlay *overlay, const char *name, const char *panel);

/* What the module calls a signal such as "rs" or "MOSI". */
const char *straps_pin_name(const char *facts, const char *signal);

/* Print where the module's other pins go, and what has to stand between it and the Pi. */
void straps_print(const char *facts);

#endif
