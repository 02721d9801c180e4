/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A bitmap holds one bit a pixel in rows of monolcd_stride() bytes, with the
 * leftmost pixel in bit 7.
 */

#ifndef MONOLCD_BITMAP_H
#define MONOLCD_BITMAP_H

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include <drm/drm_rect.h>

#define MONOLCD_MAX_WIDTH	320
#define MONOLCD_MAX_HEIGHT	160

/* Pixels of a row that monolcd_rows_to_page() takes at once. */
#define MONOLCD_BLOCK_WIDTH	64

static inline unsigned int monolcd_stride(unsigned int width)
{
	return DIV_ROUND_UP(width, 8);
}

/* Grows @rect, which may be empty, until it holds @more. */
static inline void monolcd_rect_add(struct drm_rect *rect, const struct drm_rect *more)
{
	if (!drm_rect_visible(rect)) {
		*rect = *more;
	} else {
		rect->x1 = min(rect->x1, more->x1);
		rect->y1 = min(rect->y1, more->y1);
		rect->x2 = max(rect->x2, more->x2);
		rect->y2 = max(rect->y2, more->y2);
	}
}

/* Transposes a matrix of 8x8 bits: bit c of byte r changes places with bit r of byte c. */
static inline u64 monolcd_transpose_8x8(u64 bits)
{
	u64 moved;

	moved = (bits ^ bits >> 7) & 0x00aa00aa00aa00aaULL;
	bits ^= moved | moved << 7;
	moved = (bits ^ bits >> 14) & 0x0000cccc0000ccccULL;
	bits ^= moved | moved << 14;
	moved = (bits ^ bits >> 28) & 0x00000000f0f0f0f0ULL;

	return bits ^ (moved | moved << 28);
}

void monolcd_rows_to_page(u8 *page, const u8 *rows, size_t stride, unsigned int x1,
			  unsigned int x2);
void monolcd_join_pages(u8 *page, const u8 *upper, const u8 *lower, size_t len, unsigned int row);
void monolcd_row_to_sixes(u8 *sixes, const u8 *row, unsigned int x1, unsigned int x2,
			  unsigned int width);

#endif
