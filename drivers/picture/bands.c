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

/* A Pi Zero has no instruction that divides. For whole rows, this product is exact. */
static __always_inline unsigned int row_of(const struct column *column, const u32 *dot)
{
	return (u64)(u32)(dot - column->top) * column->reciprocal >> 32;
}

/*
 * Fills in @band, which begins at @at, and returns the next flat dot after it. The margin is flat
 * and differs from every dot of the picture, so it ends all these loops.
 */
static __always_inline u32 *read_band(struct monolcd_band *band, struct monolcd_detail *detail,
				      u32 *at, long pitch)
{
	u32 dot = *at, any = dot, all = dot, next, *end;

	band->top = at;
	band->details = detail;
	for (;;) {
		do {
			at += pitch;
			next = *at;
		} while (next == dot);

		for (end = at; !(next & DOT_FLAT); next = *at)
			at += pitch;
		if ((next ^ dot) & (DOT_COLOUR | DOT_OUTSIDE))
			break;
		if (at != end)
			*detail++ = (struct monolcd_detail) { end, at };

		dot = next;
		any |= dot;
		all &= dot;
	}
	band->end = end;
	band->details_end = detail;
	band->dot = any;
	band->mixed = any ^ all;

	return at;
}

/* A band at the edge of the picture does not count, as it may go on beyond it. */
static __always_inline bool is_thin(const struct column *column, const struct monolcd_band *band)
{
	return band->end - band->top <= MAX_LINE_ROWS * column->pitch &&
	       band->top != column->top && band->end != column->end;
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

	if (!is_thin(column, band))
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

/* Whether @band only continues @left, which is in the previous column. */
static __always_inline bool continues(const struct monolcd_band *band,
				      const struct monolcd_band *left)
{
	return band->top == left->top + 1 && band->end == left->end + 1 &&
	       !((band->dot ^ left->dot) & (DOT_COLOUR | DOT_RANK));
}

/*
 * Lists all bands of a column that has @height rows, in place of those of the previous column.
 * Clears &column.has_tones unless the two columns have the same bands.
 */
void monolcd_find_bands(struct column *column, int height)
{
	struct monolcd_detail *details = column->details;
	struct monolcd_band *band = column->bands;
	bool thin = false, same = column->has_tones;
	long pitch = column->pitch;
	u32 *at = column->top;
	int i;

	for (i = 0; i < (int)BITS_TO_LONGS(height); i++)
		column->band_tops[i] = 0;

	while (!(*at & DOT_FLAT))
		at += pitch;

	for (; at < column->end; details = band++->details_end) {
		struct monolcd_band left = *band;

		__set_bit(row_of(column, at), column->band_tops);
		at = read_band(band, details, at, pitch);
		if (!continues(band, &left))
			same = false;
		if (is_thin(column, band))
			thin = true;
	}
	column->has_tones = same && !thin && band == column->bands_end;
	column->bands_end = band;

	if (thin)
		drop_lines(column);
}
