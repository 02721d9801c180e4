// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows of a bitmap in the chips' byte layouts.
 */

#include <linux/unaligned.h>

#include "bitmap.h"

/**
 * monolcd_rows_to_page - turn eight bitmap rows into one byte per column
 * @page: 8 * @stride bytes, each with the first row in bit 0
 * @rows: the rows, top first
 * @stride: bytes in a row
 */
void monolcd_rows_to_page(u8 *page, const u8 * const rows[8], unsigned int stride)
{
	size_t i;

	for (i = 0; i < stride; i++) {
		u64 block = (u64)rows[0][i] | (u64)rows[1][i] << 8 |
			    (u64)rows[2][i] << 16 | (u64)rows[3][i] << 24 |
			    (u64)rows[4][i] << 32 | (u64)rows[5][i] << 40 |
			    (u64)rows[6][i] << 48 | (u64)rows[7][i] << 56;

		put_unaligned_be64(monolcd_transpose_8x8(block), page + 8 * i);
	}
}

/**
 * monolcd_row_to_sixes - spread a bitmap row over bytes of six pixels
 * @sixes: one byte for every six pixels, the leftmost in bit 5
 * @row: bitmap row
 * @width: pixels in the row
 */
void monolcd_row_to_sixes(u8 *sixes, const u8 *row, unsigned int width)
{
	unsigned int x;

	for (x = 0; x < width; x += 6) {
		unsigned int bits = row[x / 8] << 8;

		if (x / 8 + 1 < monolcd_stride(width))
			bits |= row[x / 8 + 1];

		*sixes++ = bits >> (10 - x % 8) & 0x3f;
	}
}
