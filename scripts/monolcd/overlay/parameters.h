/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PARAMETERS_H
#define PARAMETERS_H

#include "overlays.h"

/* Room that settings_split() leaves at the end of its list. */
#define SPARE_SETTINGS	2

/* The overlay's name and then its settings, from operands that may be pasted lines. */
const char **settings_split(char **operands);

/* Respell and reorder @settings for the firmware, and apply them. Fail if they cannot work. */
void settings_apply(struct overlay *overlay, const char **settings);

/* Fail if probe would refuse what has been applied to our @overlay. */
void settings_check(const struct overlay *overlay);

/* The NAME of NAME[=VALUE]. */
const char *setting_name(const char *setting);

/* In lower case, and with hyphens for the underscores of the name. */
char *setting_respelled(const char *setting);

/* Where @name is among @settings, or else their end. */
const char **settings_find(const char **settings, const char *name);

#endif
