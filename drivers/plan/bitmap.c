// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts rows of a bitmap to the chips' byte formats. These functions work on
 * whole words, so they may read up to eight bytes past the pixels that they need.
 */

#include <linux/unaligned.h>

#include "bitmap.h"

/* Swaps the bits of @b under @mask with those that lie @shift higher in @a. */
static __always_inline void exchange(u64 *a, u64 *b, unsigned int shift, u64 mask)
{
	u64 moved = (*a >> shift ^ *b) & mask;

	*a ^= moved << shift;
	*b ^= moved;
}

/*
 * Transposes 8x8 matrices whose elements have @size bits. Each word is one row,
 * and holds as many matrices side by side as fit. The masks @ones, @twos and
 * @fours select every other element, every other pair and every other four.
 */
static __always_inline void transpose(u64 word[8], unsigned int size, u64 ones, u64 twos, u64 fours)
{
	exchange(&word[0], &word[1], size, ones);
	exchange(&word[2], &word[3], size, ones);
	exchange(&word[4], &word[5], size, ones);
	exchange(&word[6], &word[7], size, ones);

	exchange(&word[0], &word[2], 2 * size, twos);
	exchange(&word[1], &word[3], 2 * size, twos);
	exchange(&word[4], &word[6], 2 * size, twos);
	exchange(&word[5], &word[7], 2 * size, twos);

	exchange(&word[0], &word[4], 4 * size, fours);
	exchange(&word[1], &word[5], 4 * size, fours);
	exchange(&word[2], &word[6], 4 * size, fours);
	exchange(&word[3], &word[7], 4 * size, fours);
}

/*
 * Turns columns @x1 to @x2 - 1 of eight bitmap rows into one byte each, with the first row in bit
 * 0. @page begins at column 0, and is written in whole blocks of MONOLCD_BLOCK_WIDTH.
 */
void monolcd_rows_to_page(u8 *page, const u8 *rows, size_t stride, unsigned int x1, unsigned int x2)
{
	unsigned int x;

	for (x = x1 - x1 % MONOLCD_BLOCK_WIDTH; x < x2; x += MONOLCD_BLOCK_WIDTH) {
		const u8 *from = rows + x / 8;
		u64 word[8] = {
			get_unaligned_le64(from),
			get_unaligned_le64(from + stride),
			get_unaligned_le64(from + 2 * stride),
			get_unaligned_le64(from + 3 * stride),
			get_unaligned_le64(from + 4 * stride),
			get_unaligned_le64(from + 5 * stride),
			get_unaligned_le64(from + 6 * stride),
			get_unaligned_le64(from + 7 * stride),
		};
		u8 *to = page + x;

		/* Transposing bits makes each byte a column. Transposing bytes sorts them. */
		transpose(word, 1, 0x5555555555555555ULL, 0x3333333333333333ULL,
			  0x0f0f0f0f0f0f0f0fULL);
		transpose(word, 8, 0x00ff00ff00ff00ffULL, 0x0000ffff0000ffffULL,
			  0x00000000ffffffffULL);

		put_unaligned_be64(word[0], to);
		put_unaligned_be64(word[1], to + 8);
		put_unaligned_be64(word[2], to + 16);
		put_unaligned_be64(word[3], to + 24);
		put_unaligned_be64(word[4], to + 32);
		put_unaligned_be64(word[5], to + 40);
		put_unaligned_be64(word[6], to + 48);
		put_unaligned_be64(word[7], to + 56);
	}
}

/*
 * Makes a page from eight rows that straddle two pages. Row @row of @upper, from 1 to 7, goes into
 * bit 0. @len, the number of columns, is rounded up to a multiple of 8.
 */
void monolcd_join_pages(u8 *page, const u8 *upper, const u8 *lower, size_t len, unsigned int row)
{
	u64 mask = 0x0101010101010101ULL * (0xff >> row);
	size_t i;

	for (i = 0; i < len; i += 8)
		put_unaligned_le64((get_unaligned_le64(upper + i) >> row & mask) |
				   (get_unaligned_le64(lower + i) << (8 - row) & ~mask), page + i);
}

/*
 * Spreads pixels @x1 to @x2 - 1 of a bitmap row of @width pixels over bytes that hold six each,
 * with the leftmost in bit 5. @sixes begins at pixel 0.
 */
void monolcd_row_to_sixes(u8 *sixes, const u8 *row, unsigned int x1, unsigned int x2,
			  unsigned int width)
{
	unsigned int i, x;

	for (i = x1 / 6, x = 6 * i; x < x2; i++, x += 6)
		sixes[i] = get_unaligned_be16(row + x / 8) >> (10 - x % 8) & 0x3f;

	if (x > width)
		sixes[i - 1] &= 0xff << (x - width);
}
