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

	/* Most edges are those of letters. */
	if (dot & DOT_STROKE)
		return false;

	return ((left | dot) & DOT_FLAT && would_merge(left, dot) && left_is_behind(left, dot)) ||
	       ((dot | right) & DOT_FLAT && would_merge(dot, right) && !left_is_behind(dot, right));
}

/*
 * Collects the top bit from each byte of four dots, into the high half of that byte of the result.
 * The leftmost dot is in bit 7. Their DOT_EDGE comes along, into the low half of the byte of flags.
 * Only the low 32 bits of the result count.
 */
static __always_inline u64 gather(const u32 *dots)
{
	const u64 wanted = PAIR(DOT_BRIGHT | DOT_FLIPPED | DOT_EDGE);
	u64 bits = (pair_at(dots, 0) & wanted) | (pair_at(dots, 1) & wanted) >> 2;

	return bits | bits >> 33;
}

/* Returns the bits of those among eight dots that are outlines. @edges has those with DOT_EDGE. */
static u8 find_outlines(const u32 *dots, unsigned int edges)
{
	u8 outlines = 0;

	for (; edges; edges &= edges - 1)
		if (is_outline(dots + 7 - __ffs(edges)))
			outlines |= edges & -edges;

	return outlines;
}

static __always_inline u8 pack_dots(const u32 *dots)
{
	u64 left = gather(dots), right = gather(dots + 4);
	u32 tops = (left & 0xf0f0f0f0) | (right & 0xf0f0f0f0) >> 4;
	/* Bright if the top bit of any channel is set, unless DOT_FLIPPED is. */
	u8 byte = (tops | tops >> 8 | tops >> 16) ^ tops >> 24;

	if ((left | right) & 0x0f000000)
		byte ^= find_outlines(dots, (left >> 20 & 0xf0) | (right >> 24 & 0x0f));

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
