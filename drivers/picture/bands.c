// SPDX-License-Identifier: GPL-2.0-only
/*
 * The second step of the automatic conversion: lists the bands of a column.
 */

#include <linux/bitmap.h>

#include "dots.h"

/* A band of up to this many rows can be a line. */
#define MAX_LINE_ROWS	2

/*
 * Fills in the band that begins at @at, though not far beyond @last, and returns the next flat
 * dot. The margin is flat and differs from every dot, so it ends all these loops.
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
	band->limit = NULL;
	band->dot = any;
	band->mixed = any ^ all;
	band->bright = is_bright(dot);

	return at;
}

/*
 * A rule, an underline or the smoothed edge of a shape is flat, but nothing is drawn on it.
 * Two thin bands are grounds all the same: a wide one between two lines of text, and the
 * padding round a label, whose colour comes again on the label's other side.
 */
static bool is_line(const struct column *column, const struct monolcd_band *band)
{
	u32 dot = band->dot, above = band->top[-column->pitch], below = *band->end;

	if (band->end - band->top > MAX_LINE_ROWS * column->pitch || (above | below) & DOT_OUTSIDE)
		return false;

	/* Where letters touch, as on a character module, their strokes can be flat too. */
	if (dot & DOT_WIDE && (!((above | below) & DOT_FLAT) || same_colour(dot, 0)))
		return false;

	return contrasts(dot, above) && contrasts(dot, below) &&
	       (band == column->bands || contrasts(dot, band[-1].dot)) &&
	       (band + 1 == column->bands_end || contrasts(dot, band[1].dot));
}

/* Lines become part of the gaps between the other bands. */
static void drop_lines(struct column *column)
{
	struct monolcd_band *band, *kept = column->bands;

	for (band = column->bands; band < column->bands_end; band++)
		if (!is_line(column, band))
			*kept++ = *band;
	column->bands_end = kept;
}

/**
 * monolcd_find_bands - list all bands of a column
 * @column: the column
 * @height: its rows
 */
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

/**
 * monolcd_find_changed_band - look for the usual case, in which only text has changed
 * @column: the column
 * @y1: first row of its changed part
 * @y2: row after the last
 *
 * If the change lies between two wide dots that were of one band and still are, then
 * no band of the column has another extent, rank or tone than before.
 *
 * Return: whether that is so. The column's first band is then the part between those dots.
 */
bool monolcd_find_changed_band(struct column *column, int y1, int y2)
{
	u32 *top = column->changed_top - column->pitch, *last = column->changed_end;
	struct monolcd_band *band = column->bands;
	long pitch = column->pitch;

	/* The margin is wide, and counts as a stroke. */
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
