// SPDX-License-Identifier: GPL-2.0-only
/*
 * Step 5 of the automatic conversion takes the painted dots, and packs their tones into the
 * frame. Two areas of different colour may lie side by side and still have the same tone. To
 * keep them apart, the dot of the area in front is inverted, which draws a vertical outline.
 */

#include <linux/bitops.h>

#include "dots.h"

/* A dot that is not flat is in front of a flat one, or a thin line would get two outlines. */
static bool left_is_behind(u32 left, u32 right)
{
	return (left ^ right) & DOT_FLAT ? left & DOT_FLAT : is_behind(left, right);
}

/*
 * Whether a dot is part of a vertical outline; ink.c draws the horizontal ones. Only dots with
 * DOT_EDGE, which flat.c has set, need this test.
 */
static bool is_outline(const u32 *at)
{
	u32 left = at[-1], dot = at[0], right = at[1];

	return ((left | dot) & DOT_FLAT && would_merge(left, dot) && left_is_behind(left, dot)) ||
	       ((dot | right) & DOT_FLAT && would_merge(dot, right) && !left_is_behind(dot, right));
}

/*
 * Collects one bit from each byte of eight dots: bit 7 - @shift. Byte n of the result has the
 * bits from byte n of the dots, with the leftmost dot in bit 7.
 */
static __always_inline u32 gather(const u32 *dots, int shift)
{
	const u64 top = PAIR(0x80808080);
	u64 bits = pair_at(dots, 3) << shift & top;

	bits = bits >> 2 | (pair_at(dots, 2) << shift & top);
	bits = bits >> 2 | (pair_at(dots, 1) << shift & top);
	bits = bits >> 2 | (pair_at(dots, 0) << shift & top);

	return bits | bits >> 33;
}

static __always_inline u8 pack_dots(const u32 *dots)
{
	u32 tops = gather(dots, 0);
	/* Bright if the top bit of any channel is set, unless DOT_FLIPPED is. */
	u8 byte = (tops | tops >> 8 | tops >> 16) ^ tops >> 24;
	u32 edges;

	if (!((pair_at(dots, 0) | pair_at(dots, 1) | pair_at(dots, 2) | pair_at(dots, 3)) &
	      PAIR(DOT_EDGE)))
		return byte;

	/* The shifts bring DOT_EDGE and DOT_STROKE to the top of the byte of flags. */
	for (edges = (gather(dots, 1) & ~gather(dots, 4)) >> 24; edges; edges &= edges - 1)
		if (is_outline(dots + 7 - __ffs(edges)))
			byte ^= edges & -edges;

	return byte;
}

/*
 * Writes the changed dots in @area to the converted frame. It first widens @area by one dot on
 * each side, where an outline may appear or disappear.
 */
void monolcd_write_frame(const struct monolcd_auto *conv, struct drm_rect *area)
{
	int first, count, y;

	area->x1 = max(area->x1 - 1, 0);
	area->x2 = min(area->x2 + 1, conv->width);
	first = area->x1 / 8;
	count = monolcd_stride(area->x2) - first;

	for (y = area->y1; y < area->y2; y++) {
		u8 *bits = conv->frame + y * monolcd_stride(conv->width) + first;
		const u32 *dots = dots_row(conv, y) + 8 * first, *end = dots + 8 * count;

		for (; dots < end; dots += 8)
			*bits++ = pack_dots(dots);
	}
}
