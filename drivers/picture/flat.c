// SPDX-License-Identifier: GPL-2.0-only
/*
 * Step 1 of the automatic conversion takes the changed rows of the colour copy, and sets
 * DOT_FLAT, DOT_WIDE and DOT_EDGE in them. Backgrounds, buttons and bars consist of long
 * horizontal runs of one colour or of a gentle gradient, while text and photographs do not. So
 * the length of its run tells the later steps whether a dot is a surface on which something may
 * be drawn.
 */

#include "dots.h"

/* The shortest flat run. Letters of ordinary text have hardly any horizontal stroke this long. */
#define FLAT_RUN	8
/* The shortest wide run. Even bold digits that are 48 pixels high have no stroke this long. */
#define WIDE_RUN	28

/* Neighbours in a wide run may differ by this much, so that a gradient is flat too. */
#define MAX_SLOPE	grey_step(2)
/* Neighbours may differ by this, one step of RGB565, if the row above has the same step. */
#define MAX_REPEATED_STEP grey_step(8)

/*
 * How a dot continues the run of its left neighbour. LEVEL means that it has the same colour,
 * or a step that the row above repeats. SLOPING is any other step up to MAX_SLOPE.
 */
enum link { BROKEN, SLOPING, LEVEL };

/*
 * Whether the step in colour from the left neighbour to @at also occurs in the row above, at
 * most one dot to the side. That is so in a computed gradient, and seldom in a photograph.
 */
static bool step_repeats(const u32 *at, long pitch)
{
	const u32 *above;

	for (above = at - pitch - 1; above <= at - pitch + 1; above++)
		if (same_colour(at[-1], above[-1]) && same_colour(at[0], above[0]))
			return true;

	return false;
}

static __always_inline enum link link_at(const u32 *at, long pitch)
{
	int blue = (at[-1] & 0xff) - (at[0] & 0xff);
	u32 step;

	/* In text, one channel is nearly always enough to show that the step is too large. */
	if ((u32)(blue * blue) > MAX_REPEATED_STEP)
		return BROKEN;
	if (same_colour(at[-1], at[0]))
		return LEVEL;

	step = colour_difference(at[-1], at[0]);
	if (step > MAX_REPEATED_STEP)
		return BROKEN;
	if (step_repeats(at, pitch))
		return LEVEL;

	return step <= MAX_SLOPE ? SLOPING : BROKEN;
}

static __always_inline void set_rank(u32 *dot, const u32 *end, u32 rank)
{
	for (; dot < end - 3; dot += 4) {
		dot[0] = (dot[0] & ~DOT_RANK) | rank;
		dot[1] = (dot[1] & ~DOT_RANK) | rank;
		dot[2] = (dot[2] & ~DOT_RANK) | rank;
		dot[3] = (dot[3] & ~DOT_RANK) | rank;
	}
	for (; dot < end; dot++)
		*dot = (*dot & ~DOT_RANK) | rank;
}

static __always_inline bool four_dots_are(const u32 *dots, u32 dot)
{
	u64 pair = (u64)dot << 32 | dot;

	return pair_at(dots, 0) == pair && pair_at(dots, 1) == pair;
}

/* The first dot of the run that holds @at, or @limit if it begins before that. */
static __always_inline u32 *start_of_run(u32 *at, const u32 *limit, long pitch)
{
	for (; at > limit; at--) {
		u32 dot = *at;

		while (at[-1] == dot)
			if (--at == limit)
				return at;
		if (!link_at(at, pitch))
			break;
	}

	return at;
}

/* Ranks the run that begins at @start. Returns the dot after it, but stops soon after @limit. */
static __always_inline u32 *rank_run(u32 *start, const u32 *limit, long pitch)
{
	u32 *end = start, all = ~0U, dot;
	long slopes = 0;
	enum link link;

	do {
		/* Skip identical dots, four at a time at first. The margin ends both loops. */
		dot = *end++;
		while (four_dots_are(end, dot))
			end += 4;
		while (*end == dot)
			end++;
		all &= dot;
		link = end < limit ? link_at(end, pitch) : BROKEN;
		slopes += link == SLOPING;
	} while (link);

	/* Photographs are full of short slopes, so each slope costs a narrow run two dots. */
	if (end - start < WIDE_RUN)
		set_rank(start, end, end - start - 2 * slopes >= FLAT_RUN ? DOT_FLAT : 0);
	else if (!(all & DOT_WIDE))
		set_rank(start, end, DOT_FLAT | DOT_WIDE);

	return end;
}

/* Ranks the runs of row @y that hold any of the dots from @x1 to @x2, both included. */
static void rank_runs(struct monolcd_auto *conv, int x1, int x2, int y)
{
	u32 *row = dots_row(conv, y), *row_end = row + conv->width, *start, *at, *rough;
	/* A run that reaches this far from the change is wide in any case, so look no further. */
	const u32 *left = row + max(x1 - WIDE_RUN, 0), *right = min(row + x2 + WIDE_RUN, row_end);
	u32 old_left = row[x1], old_right = row[x2], *last = row + x2;
	long pitch = conv->pitch;

	/* The run at the left end is usually long, so pass over four dots at a time at first. */
	for (start = row + x1 - 4; start >= left && four_dots_are(start, old_left); start -= 4)
		;
	start = start_of_run(start + 4, left, pitch);

	/* The dots from @rough to @at are in no flat run. */
	for (at = start, rough = start; at <= last; ) {
		u32 *probe = at + FLAT_RUN - 1;

		if (probe >= row_end) {
			at = row_end;
			break;
		}

		/*
		 * Test a possible run from its far end. In text, that skips up to 7 dots at
		 * once.
		 */
		probe = start_of_run(probe, at, pitch);
		if (probe > at) {
			at = probe;
			continue;
		}

		set_rank(rough, at, 0);
		rough = rank_run(at, right, pitch);
		if (at > left)
			at[-1] |= DOT_EDGE;
		if (rough < right)
			*rough |= DOT_EDGE;
		at = rough;
	}
	set_rank(rough, at, 0);

	/* If the run at either end has changed its rank, all of that run counts as changed. */
	if ((row[x1] ^ old_left) & DOT_RANK)
		conv->changed.x1 = min_t(int, conv->changed.x1, start - row);
	if ((row[x2] ^ old_right) & DOT_RANK)
		conv->changed.x2 = max_t(int, conv->changed.x2, at - row);
}

/* Updates the ranks that a change may have affected, and grows the changed area to hold them. */
void monolcd_find_flat_runs(struct monolcd_auto *conv)
{
	struct drm_rect *changed = &conv->changed;
	int x1, x2, y;

	/* Whether a dot continues a run depends on its neighbours and on the row above. */
	changed->x1 = max(changed->x1 - 1, 0);
	changed->x2 = min(changed->x2 + 1, conv->width);
	changed->y2 = min(changed->y2 + 1, conv->height);

	x1 = max(changed->x1 - 1, 0);
	x2 = min(changed->x2, conv->width - 1);
	for (y = changed->y1; y < changed->y2; y++)
		rank_runs(conv, x1, x2, y);
}
