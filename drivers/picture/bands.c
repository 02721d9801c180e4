// SPDX-License-Identifier: GPL-2.0-only
/*
 * Step 2 of the automatic conversion takes one column of ranked dots, and lists its bands from
 * top to bottom, each with its details. This reduces the column to the few surfaces that it
 * crosses, such as window, button, window, so that step 3 can decide which lies on which.
 */

#include <linux/bitmap.h>

#include "dots.h"

/* A band of up to this many rows may be just a horizontal line; see is_line(). */
#define MAX_LINE_ROWS	2

/*
 * Fills in @band, which begins at @at, and returns the next flat dot after it. If @last is
 * given, it stops early once it has passed that dot. The margin is flat and differs from every
 * dot of the picture, so it ends all these loops.
 */
static __always_inline u32 *read_band(struct monolcd_band *band, struct monolcd_detail *detail,
				      u32 *at, const u32 *last, long pitch)
{
	u32 dot = *at, any = 0, all = ~0U, *end;

	band->top = at;
	band->details = detail;
	for (;; dot = *at) {
		any |= dot;
		all &= dot;
		do
			at += pitch;
		while (*at == dot);

		for (end = at; !(*at & DOT_FLAT); at += pitch)
			;
		if ((*at ^ dot) & (DOT_COLOUR | DOT_OUTSIDE) || (last && at > last))
			break;
		if (at != end)
			*detail++ = (struct monolcd_detail) { end, at };
	}
	band->end = end;
	band->details_end = detail;
	band->ground_below = NULL;
	band->dot = any;
	band->mixed = any ^ all;
	band->bright = is_bright(dot);

	return at;
}

/*
 * Whether a band is only a line: a rule, an underline or the smoothed edge of a shape. Those
 * are flat, but nothing is drawn on them. Two kinds of thin band are real grounds: a wide band
 * between two lines of text, and the padding on one side of a label, whose colour comes again
 * in the band on the label's other side.
 */
static bool is_line(const struct column *column, const struct monolcd_band *band)
{
	u32 dot = band->dot, above = band->top[-column->pitch], below = *band->end;

	if (band->end - band->top > MAX_LINE_ROWS * column->pitch || (above | below) & DOT_OUTSIDE)
		return false;

	/*
	 * A wide band between text is a ground. On a character panel letters touch, so text can
	 * be flat too. For that case, a wide black band is always a ground.
	 */
	if (dot & DOT_WIDE && (!((above | below) & DOT_FLAT) || same_colour(dot, 0)))
		return false;

	return contrasts(dot, above) && contrasts(dot, below) &&
	       (band == column->bands || contrasts(dot, band[-1].dot)) &&
	       (band + 1 == column->bands_end || contrasts(dot, band[1].dot));
}

/* Removes lines from the list. They become part of the gaps, and are painted as ink. */
static void drop_lines(struct column *column)
{
	struct monolcd_band *band, *kept = column->bands;

	for (band = column->bands; band < column->bands_end; band++)
		if (!is_line(column, band))
			*kept++ = *band;
	column->bands_end = kept;
}

/* Lists all bands of a column that has @height rows. */
void monolcd_find_bands(struct column *column, int height)
{
	struct monolcd_detail *details = column->details;
	struct monolcd_band *band = column->bands;
	long pitch = column->pitch;
	u32 *at = column->top;
	bool thin = false;
	int i;

	for (i = 0; i < (int)BITS_TO_LONGS(height); i++)
		column->band_tops[i] = 0;

	while (!(*at & DOT_FLAT))
		at += pitch;

	for (; at < column->end; details = band++->details_end) {
		__set_bit((at - column->top) / pitch, column->band_tops);
		at = read_band(band, details, at, NULL, pitch);
		thin |= band->end - band->top <= MAX_LINE_ROWS * pitch;
	}
	column->bands_end = band;

	if (thin)
		drop_lines(column);
}

/*
 * Tries the fast path, for a change in rows @y1 to @y2 - 1 that lies within one band.
 *
 * Usually only some text has changed. If the nearest wide dots above and below the change
 * belonged to one band and still do, then every band of the column keeps its extent, rank and
 * tone. Step 3 can then be skipped, and only the part between those two dots has to be painted.
 *
 * Returns true if the fast path applies. The column's first band then describes that part.
 */
bool monolcd_find_changed_band(struct column *column, int y1, int y2)
{
	u32 *top = column->changed_top - column->pitch, *last = column->changed_end;
	struct monolcd_band *band = column->bands;
	long pitch = column->pitch;

	/* The margin's DOT_WIDE ends these loops, and its DOT_STROKE fails the test below. */
	for (; !(*top & DOT_WIDE); top -= pitch)
		y1--;
	for (; !(*last & DOT_WIDE); last += pitch)
		y2++;
	if ((*top | *last) & DOT_STROKE ||
	    (int)find_next_bit(column->band_tops, y2 + 1, y1) <= y2)
		return false;

	read_band(band, column->details, top, last, pitch);
	band->bright = shows_bright(*top);

	return band->end > last;
}
