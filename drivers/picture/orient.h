/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Rotates and mirrors a bitmap. This also builds outside the kernel.
 */

#ifndef MONOLCD_ORIENT_H
#define MONOLCD_ORIENT_H

#include "../plan/bitmap.h"

/*
 * How the picture lies in the chip's RAM. @transpose turns its rows into columns. After that,
 * @mirror_x swaps left and right, and @mirror_y swaps top and bottom.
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
