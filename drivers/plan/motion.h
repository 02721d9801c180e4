/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Guesses how far a frame has scrolled.
 */

#ifndef MONOLCD_MOTION_H
#define MONOLCD_MOTION_H

#include "bitmap.h"

#define MONOLCD_MAX_GUESSES	2

unsigned int monolcd_motion_guess(const u8 *old, const u8 *new, unsigned int stride,
				  int height, const struct drm_rect *damage,
				  int guesses[MONOLCD_MAX_GUESSES]);

#endif
