/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixel conversion. Pure functions, which also build on the host.
 */

#ifndef MONOLCD_PIXELS_H
#define MONOLCD_PIXELS_H

#include "../plan/bitmap.h"

/**
 * enum monolcd_conversion - how a colour becomes bright or dark
 * @MONOLCD_CONVERT_MAX: bright if any channel is in its upper half, which
 *	keeps the console's red, green and blue text visible
 * @MONOLCD_CONVERT_LUMA: bright if the BT.601 luma is in its upper half
 * @MONOLCD_CONVERT_DITHER: luma against a 4x4 ordered pattern
 * @MONOLCD_NUM_CONVERSIONS: number of conversions
 */
enum monolcd_conversion {
	MONOLCD_CONVERT_MAX,
	MONOLCD_CONVERT_LUMA,
	MONOLCD_CONVERT_DITHER,
	MONOLCD_NUM_CONVERSIONS
};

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

void monolcd_pack_xrgb8888(u8 *row, const __le64 *line, unsigned int x1, unsigned int x2,
			   unsigned int y, enum monolcd_conversion conversion);
void monolcd_pack_r1(u8 *row, const u8 *line, unsigned int x1, unsigned int x2,
		     unsigned int shift);

struct monolcd_orientation monolcd_orientation(unsigned int rotation, bool flip_x, bool flip_y);
void monolcd_orient(u8 *frame, const u8 *picture, unsigned int width, unsigned int height,
		    const struct monolcd_orientation *orientation, bool invert);

#endif
