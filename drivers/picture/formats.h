/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Converts rows of pixels to one bit for each dot. This also builds outside the kernel.
 */

#ifndef MONOLCD_FORMATS_H
#define MONOLCD_FORMATS_H

#include "../plan/bitmap.h"

/* Repeats a constant for both pixels of a 64-bit word. */
#define PAIR(value)	((value) * 0x100000001ULL)

/**
 * enum monolcd_conversion - how a colour becomes bright or dark
 * @MONOLCD_CONVERT_AUTO: whatever is drawn on a background gets the opposite tone of that
 *	background. A dot then depends on other rows too; see auto.h.
 * @MONOLCD_CONVERT_MAX: bright if any channel is in its upper half, which
 *	keeps the console's red, green and blue text visible
 * @MONOLCD_CONVERT_LUMA: bright if the BT.601 luma is in its upper half
 * @MONOLCD_CONVERT_DITHER: luma against a 4x4 ordered pattern
 * @MONOLCD_NUM_CONVERSIONS: number of conversions
 */
enum monolcd_conversion {
	MONOLCD_CONVERT_AUTO,
	MONOLCD_CONVERT_MAX,
	MONOLCD_CONVERT_LUMA,
	MONOLCD_CONVERT_DITHER,
	MONOLCD_NUM_CONVERSIONS
};

/**
 * struct monolcd_span - part of a row that is to be converted
 * @row: the row of the converted frame, in which a set bit is bright
 * @line: source pixels from x = 0. They are read up to the multiple of 8 pixels
 *	that follows @x2.
 * @x1: first pixel to change
 * @x2: pixel after the last; greater than @x1
 * @y: row number, for the phase of the dither
 * @shift: only for R1: number of pixels in @line before x = 0; less than 8
 * @conversion: only for monolcd_pack_xrgb8888(): the rule to apply
 */
struct monolcd_span {
	u8 *row;
	__le64 *line;
	unsigned int x1;
	unsigned int x2;
	unsigned int y;
	unsigned int shift;
	enum monolcd_conversion conversion;
};

/* Whether a pixel is neither black nor white, that is, whether its 24 bits are not all equal. */
static inline bool monolcd_is_coloured(u32 pixel)
{
	return (pixel ^ pixel >> 1) & 0x7fffff;
}

void monolcd_pack_xrgb8888(const struct monolcd_span *span);
bool monolcd_pack_black_and_white(const struct monolcd_span *span);
void monolcd_pack_r1(const struct monolcd_span *span);

/*
 * Each converts @count pixels of @row, from @x on, to XRGB8888. They work from right to left,
 * so a row can be widened in place. "mono" is fbdev's one-bit format, with the leftmost pixel
 * in bit 0.
 */
void monolcd_widen_rgb565(__le32 *to, const u8 *row, unsigned int x, unsigned int count);
void monolcd_widen_r8(__le32 *to, const u8 *row, unsigned int x, unsigned int count);
void monolcd_widen_mono(__le32 *to, const u8 *row, unsigned int x, unsigned int count);

#endif
