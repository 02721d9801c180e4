/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Raspberry Pi overlay parameters, for the forms of __overrides__ that dts/ uses.
 *
 * A setting is NAME or NAME=VALUE, as in config.txt. Functions that return int give 0, or -1 with
 * a sentence for the user in the overlay's error field.
 */
#ifndef OVERLAY_H
#define OVERLAY_H

#include <stdbool.h>

struct overlay {
	void *fdt;
	char error[1024];
};

/* Call overlay_free() afterwards, whatever the result. */
int overlay_load(struct overlay *overlay, const char *path);
void overlay_free(struct overlay *overlay);

/* Refuses an unknown name, and a value that the overlay's __limits__ node does not allow. */
int overlay_check(struct overlay *overlay, const char *setting);

/* Whether @value is among words and ranges such as "0 100-200". */
bool limits_allow(const char *limits, const char *value);

/* Applies a setting as the firmware does, without regard to the limits. */
int overlay_apply(struct overlay *overlay, const char *setting);

/* Writes an overlay for fdtoverlay to merge. No setting can be applied after this. */
int overlay_save(struct overlay *overlay, const char *path);

#endif
