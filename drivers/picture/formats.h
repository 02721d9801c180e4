/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixel formats to one bit. Pure, and also builds on the host.
 */

#ifndef MONOLCD_FORMATS_H
#define MONOLCD_FORMATS_H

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

void monolcd_pack_xrgb8888(u8 *row, const __le64 *line, unsigned int x1, unsigned int x2,
			   unsigned int y, enum monolcd_conversion conversion);
void monolcd_pack_r1(u8 *row, const u8 *line, unsigned int x1, unsigned int x2,
		     unsigned int shift);

#endif
