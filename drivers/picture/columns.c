// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs steps 2 to 4 of the automatic conversion on each column that a change touches. Most columns
 * need only a part of that work: a small change seldom alters the bands, and a column usually has
 * the same bands as the one before it.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>

#include "dots.h"

/*
 * Tries the fast path, for a change in rows @y1 to @y2 - 1 that lies within one band.
 *
 * Usually only some text has changed. If the nearest wide dots above and below the change
 * belonged to one band and still do, then every band of the column keeps its extent, rank and
 * tone. Steps 2 and 3 can be skipped, and only the part between those two dots is painted.
 *
 * Returns true if the fast path applies, and has painted that part.
 */
static bool repaint_within_band(struct column *column, int y1, int y2)
{
	u32 *top = column->changed_top - column->pitch, *last = column->changed_end, *at, ground;
	struct monolcd_detail *detail = column->details;
	long pitch = column->pitch;

	/* The margin's DOT_WIDE ends these loops, and its DOT_STROKE fails the test below. */
	for (; !(*top & DOT_WIDE); top -= pitch)
		y1--;
	for (; !(*last & DOT_WIDE); last += pitch)
		y2++;
	if ((*top | *last) & DOT_STROKE ||
	    (int)find_next_bit(column->band_tops, y2 + 1, y1) <= y2)
		return false;

	/* Paint the flat dots in between, and list the details. */
	ground = *top;
	for (at = top + pitch; at < last; at += pitch) {
		if ((*at | DOT_WIDE) == ground)
			continue;

		if (!(*at & DOT_FLAT)) {
			detail->top = at;
			do
				at += pitch;
			while (!(*at & DOT_FLAT));
			detail++->end = at;
		}
		if (!same_colour(*at, ground))
			return false;
		*at = (*at & ~DOT_PAINTED) | (ground & DOT_FLIPPED);
	}

	if (detail > column->details)
		monolcd_paint_details(column, detail, ground);

	return true;
}

/* Converts @area, where colours or ranks changed. Grows it to all that was painted. */
void monolcd_convert_columns(struct monolcd_auto *conv, struct drm_rect *area)
{
	/* Whether a dot is ink depends on those beside it. */
	int x1 = max(area->x1 - 1, 0), x2 = min(area->x2 + 1, conv->width), x;
	unsigned int longs = BITS_TO_LONGS(conv->height);
	struct column column = {
		.top = dots_row(conv, 0) + x1,
		.end = dots_row(conv, conv->height) + x1,
		.pitch = conv->pitch,
		.reciprocal = U32_MAX / (u32)conv->pitch + 1,
		.changed_top = dots_row(conv, area->y1) + x1,
		.changed_end = dots_row(conv, area->y2) + x1,
		.painted_top = dots_row(conv, area->y1),
		.painted_end = dots_row(conv, area->y2),
		.bands = conv->bands,
		.bands_end = conv->bands,
		.band_tops = conv->band_tops + x1 * longs,
		.details = conv->details,
	};

	for (x = x1; x < x2; x++) {
		if (!repaint_within_band(&column, area->y1, area->y2)) {
			monolcd_find_bands(&column, conv->height);
			if (!column.has_tones)
				monolcd_fill_shapes(&column);
			monolcd_paint_column(&column);
		}

		column.top++;
		column.end++;
		column.changed_top++;
		column.changed_end++;
		column.band_tops += longs;
	}

	area->x1 = x1;
	area->x2 = x2;
	area->y1 = (column.painted_top - conv->dots) / conv->pitch;
	area->y2 = (column.painted_end - conv->dots) / conv->pitch;
}
