/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixel conversion. Pure functions, which also build on the host.
 *
 * A bitmap holds one bit a pixel in rows of monolcd_stride() bytes, with the
 * leftmost pixel in bit 7.
 */

#ifndef MONOLCD_PIXELS_H
#define MONOLCD_PIXELS_H

#include <linux/math.h>
#include <linux/types.h>

#define MONOLCD_MAX_WIDTH	320
#define MONOLCD_MAX_HEIGHT	128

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

static inline unsigned int monolcd_stride(unsigned int width)
{
	return DIV_ROUND_UP(width, 8);
}

void monolcd_pack_xrgb8888(u8 *row, const __le64 *line, unsigned int x1, unsigned int x2,
			   unsigned int y, enum monolcd_conversion conversion);
void monolcd_pack_r1(u8 *row, const u8 *line, unsigned int x1, unsigned int x2,
		     unsigned int shift);

struct monolcd_orientation monolcd_orientation(unsigned int rotation, bool flip_x, bool flip_y);
void monolcd_orient(u8 *frame, const u8 *picture, unsigned int width, unsigned int height,
		    const struct monolcd_orientation *orientation, bool invert);

void monolcd_rows_to_page(u8 *page, const u8 * const rows[8], unsigned int stride);
void monolcd_row_to_sixes(u8 *sixes, const u8 *row, unsigned int width);

#endif
