// SPDX-License-Identifier: GPL-2.0-only
/*
 * A lower bound for the bytes of one step: how many bytes of RAM differ after the best scroll.
 * It treats RAM as a ring as high as the glass, and counts no commands. With paged RAM, it
 * also tries every position of the start line within a page.
 */
#include <limits.h>

#include "meter.h"

static int changed_in_rows(const struct glass *before, const struct glass *after, int scroll)
{
	int count = 0;

	for (int y = 0; y < after->height; y++)
		for (int i = 0; i < after->width / 8; i++)
			count += after->rows[y][i] != before->rows[(y + scroll) % after->height][i];
	return count;
}

static void to_columns(u64 *columns, const struct glass *glass)
{
	for (int x = 0; x < glass->width; x++) {
		columns[x] = 0;
		for (int y = 0; y < glass->height; y++)
			columns[x] |= (u64)glass_is_dark(glass, x, y) << y;
	}
}

static u64 roll(u64 column, int rows, int height)
{
	if (!rows)
		return column;
	return (column >> rows | column << (height - rows)) & ~0ULL >> (64 - height);
}

static int least_in_pages(const struct glass *before, const struct glass *after)
{
	u64 old[GLASS_MAX_WIDTH], new[GLASS_MAX_WIDTH];
	int height = after->height, least = INT_MAX;

	to_columns(old, before);
	to_columns(new, after);
	for (int scroll = 0; scroll < height; scroll++) {
		for (int phase = 0; phase < 8; phase++) {
			int count = 0;

			for (int x = 0; x < after->width && count < least; x++)
				for (u64 rest = roll(roll(old[x], scroll, height) ^ new[x], phase,
						     height); rest; rest >>= 8)
					count += !!(rest & 0xff);
			least = count < least ? count : least;
		}
	}
	return least;
}

int least_bytes(const struct board *board, const struct glass *before, const struct glass *after)
{
	int least = INT_MAX;

	if (board->sheet->page_rows)
		return least_in_pages(before, after);

	for (int scroll = 0; scroll < after->height; scroll++) {
		int count = changed_in_rows(before, after, scroll);

		least = count < least ? count : least;
	}
	return least;
}
