/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Rotates and mirrors a bitmap. This also builds outside the kernel.
 */

#ifndef MONOLCD_ORIENT_H
#define MONOLCD_ORIENT_H

#include "../plan/bitmap.h"

/**
 * struct monolcd_orientation - how the picture lies in the chip's RAM
 * @transpose: the picture's rows become columns
 * @mirror_x: after that, left and right change places
 * @mirror_y: after that, top and bottom change places
 */
struct monolcd_orientation {
	bool transpose;
	bool mirror_x;
	bool mirror_y;
};

struct monolcd_orientation monolcd_orientation(unsigned int rotation, bool flip_x, bool flip_y);
void monolcd_orient(u8 *chip_frame, const u8 *converted, unsigned int width, unsigned int height,
		    const struct monolcd_orientation *orientation, bool invert,
		    struct drm_rect *damage);

#endif
