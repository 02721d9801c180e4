// SPDX-License-Identifier: GPL-2.0-only
/*
 * Step 3 of the automatic conversion takes the bands of one column, and chooses the tone of each.
 * A band keeps its own tone unless it is a shape, that is, unless the same ground lies above and
 * below it. A shape gets the opposite tone of its ground, so that it cannot vanish into it. For
 * example, a column through a blue button on a white window has three bands:
 *
 *	window	bright, which is its own tone
 *	button	dark, although its own tone is bright too
 *	window	bright
 *
 * The button's label is detail within its band, and is left to ink.c.
 */

#include "dots.h"

/* A taller shape is not filled. It keeps its own tone, and gets an outline if it needs one. */
#define MAX_SHAPE_ROWS	64
/* A shape with less contrast is not filled either, so that a bar differs from its trough. */
#define SOLID_CONTRAST	grey_step(42)
/* A large glyph has at most this many bands in a column, each of at most this many rows. */
#define MAX_STROKES	8
#define MAX_STROKE_ROWS	12
/* The height of a character panel's letters. */
#define LETTER_ROWS	7

/* Gives @band its tone on @ground. Returns false if the two have nearly the same colour. */
static __always_inline bool set_tone_against(struct monolcd_band *band,
					     const struct monolcd_band *ground)
{
	u32 contrast = colour_difference(band->dot, ground->dot);

	if (contrast >= SOLID_CONTRAST)
		band->bright = !ground->bright;
	else if (contrast < MIN_CONTRAST)
		band->bright = ground->bright;

	return contrast >= MIN_CONTRAST;
}

/*
 * Whether @band is really the background of the supposed @ground. A white band between a blue
 * title bar and a blue button is the window behind both, and not a white shape on blue. But if
 * @ground is already known to be a shape, a white band within it does lie on it.
 */
static bool is_background_of(const struct monolcd_band *band, const struct monolcd_band *ground)
{
	return !ground->ground_below && is_background_colour(band->dot) &&
	       is_behind(band->dot, ground->dot);
}

/*
 * Finds the band further down at which @ground continues, so that all bands in between are
 * shapes on it. Returns NULL if there is none, or if a band in between looks more like a ground
 * than @ground does. A match of lower rank may be only the hole in a large glyph such as "0",
 * so the search goes on for a better one.
 */
static struct monolcd_band *find_ground_below(const struct column *column,
					      struct monolcd_band *ground)
{
	struct monolcd_band *band, *found = NULL;
	struct monolcd_band *limit = ground->ground_below ?: column->bands_end;
	u32 rank = ground->dot & DOT_RANK;

	for (band = ground + 1; band < limit; band++) {
		u32 its_rank = band->dot & DOT_RANK;

		if (band->top - ground->end > MAX_SHAPE_ROWS * column->pitch)
			break;

		if (same_colour(band->dot, ground->dot) || !contrasts(band->dot, ground->dot)) {
			found = band;
			if (its_rank >= rank)
				break;
		} else if (its_rank > rank ||
			   (its_rank == rank && is_background_of(band, ground))) {
			break;
		}
	}

	return found;
}

/*
 * Sets the tones of the shapes on @ground. A shape on one of those shapes is corrected later,
 * when the caller tries that shape as a ground. @ground_below bounds that later search.
 * Otherwise the window between two buttons could be taken for a shape that lies on the buttons.
 */
static void fill_shapes_on(const struct column *column, struct monolcd_band *ground)
{
	struct monolcd_band *limit = find_ground_below(column, ground), *band;

	if (!limit)
		return;

	for (band = limit - 1; band > ground; band--) {
		band->ground_below = limit;
		if (!set_tone_against(band, ground))
			limit = band;
	}
}

/* Whether a band begins with more flat rows than the stroke of a large glyph has. */
static bool is_thicker_than_stroke(const struct monolcd_band *band, long pitch)
{
	const u32 *dot = band->top;

	while (dot < band->end && *dot & DOT_FLAT)
		dot += pitch;

	return dot - band->top > MAX_STROKE_ROWS * pitch;
}

/*
 * A large glyph that touches the top or the bottom of the picture has its ground on one side
 * only, so fill_shapes_on() misses it. The bands from @first up to @end lie between @ground and
 * that edge. @length is the height of that space, in rows times the pitch.
 */
static void fill_glyph_at_edge(struct column *column, const struct monolcd_band *ground,
			       struct monolcd_band *first, const struct monolcd_band *end,
			       long length)
{
	if (end - first > MAX_STROKES || length > MAX_SHAPE_ROWS * column->pitch)
		return;

	for (; first < end; first++) {
		/* This looks into the band, where the next column may differ. */
		column->has_tones = false;
		if (!is_thicker_than_stroke(first, column->pitch))
			set_tone_against(first, ground);
	}
}

static __always_inline struct monolcd_band *next_wide(struct monolcd_band *band,
						      const struct monolcd_band *end)
{
	while (band < end && !(band->dot & DOT_WIDE))
		band++;

	return band;
}

/*
 * Finds the topmost wide band that is a ground. On a character panel letters touch, so their
 * strokes can form a wide band too. So a band no taller than those letters is skipped if the
 * next wide band looks like its background.
 */
static struct monolcd_band *first_wide_ground(const struct column *column)
{
	struct monolcd_band *end = column->bands_end, *band = next_wide(column->bands, end), *next;

	for (; band < end && band->end - band->top <= LETTER_ROWS * column->pitch; band = next) {
		next = next_wide(band + 1, end);
		if (next == end || !is_background_of(next, band))
			break;
	}

	return band;
}

/* Chooses the tone of each band of @column. */
void monolcd_fill_shapes(struct column *column)
{
	struct monolcd_band *first = column->bands, *end = column->bands_end, *band;
	struct monolcd_band *first_wide, *last_wide = end - 1;

	for (band = first; band < end; band++) {
		band->ground_below = NULL;
		band->bright = is_bright(band->dot);
	}
	column->has_tones = true;

	/* A shape needs another band as its ground. */
	if (end - first < 2)
		return;

	first_wide = first_wide_ground(column);
	if (first_wide < end) {
		while (!(last_wide->dot & DOT_WIDE))
			last_wide--;
		fill_glyph_at_edge(column, first_wide, first, first_wide,
				   first_wide->top - column->top);
	}

	for (band = first; band < end - 1; band++) {
		if (band == last_wide)
			fill_glyph_at_edge(column, band, band + 1, end, column->end - band->end);
		else
			fill_shapes_on(column, band);
	}
}
