// SPDX-License-Identifier: GPL-2.0-only
/*
 * The third step of the automatic conversion: chooses the tone of each band of a
 * column. One that goes through a button has three bands:
 *
 *	page	keeps the tone of its own colour
 *	button	has the page above and below it, and so is the opposite of the page
 *	page
 *
 * The button's label is detail within its band, and is left to ink.c.
 */

#include "dots.h"

/* A shape of up to this many rows is filled. A higher one is left to get an outline. */
#define MAX_SHAPE_ROWS	64
/* So is a fainter one, which keeps a bar apart from its trough. */
#define SOLID_CONTRAST	grey_step(42)
/* A large figure has at most this many bands in a column, of at most this many rows. */
#define MAX_STROKES	8
#define MAX_STROKE_ROWS	12
/* The height of a character module's letters. */
#define LETTER_ROWS	7

/* Gives @band the tone that it needs on @ground. Returns false if it has that colour. */
static __always_inline bool set_against(struct monolcd_band *band,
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
 * A white band between a blue title bar and a blue button is the page, and not a shape on
 * them. That doubt does not arise where @ground is itself known to lie on another band.
 */
static bool is_page_behind(const struct monolcd_band *band, const struct monolcd_band *ground)
{
	return !ground->limit && is_page_colour(band->dot) && is_behind(band->dot, ground->dot);
}

/*
 * The band at which @ground shows again, if all before that can lie on it; or NULL. One of
 * a lower rank may be only the hole in a figure, so the search goes on past it.
 */
static struct monolcd_band *find_return(const struct column *column, struct monolcd_band *ground)
{
	struct monolcd_band *band, *found = NULL, *limit = ground->limit ?: column->bands_end;
	u32 rank = ground->dot & DOT_RANK;

	for (band = ground + 1; band < limit; band++) {
		u32 its_rank = band->dot & DOT_RANK;

		if (band->top - ground->end > MAX_SHAPE_ROWS * column->pitch)
			break;

		if (same_colour(band->dot, ground->dot) || !contrasts(band->dot, ground->dot)) {
			found = band;
			if (its_rank >= rank)
				break;
		} else if (its_rank > rank || (its_rank == rank && is_page_behind(band, ground))) {
			break;
		}
	}

	return found;
}

/*
 * A shape on a shape comes later in the column, and is set again when that has its turn as a
 * ground. The limit keeps a shape from being the ground of the page that it lies on.
 */
static void fill_shapes_on(const struct column *column, struct monolcd_band *ground)
{
	struct monolcd_band *limit = find_return(column, ground), *band;

	if (!limit)
		return;

	for (band = limit - 1; band > ground; band--) {
		band->limit = limit;
		if (!set_against(band, ground))
			limit = band;
	}
}

/* Whether a band begins with more flat rows than the stroke of a figure has. */
static bool is_slab(const struct monolcd_band *band, long pitch)
{
	const u32 *dot = band->top;

	while (dot < band->end && *dot & DOT_FLAT)
		dot += pitch;

	return dot - band->top > MAX_STROKE_ROWS * pitch;
}

/*
 * A large figure that touches the top or the bottom of the picture has its ground on one
 * side only. The bands from @first to @end lie between @ground and that edge, which
 * are @length dots apart in memory.
 */
static void fill_cut_figure(const struct column *column, const struct monolcd_band *ground,
			    struct monolcd_band *first, const struct monolcd_band *end, long length)
{
	if (end - first > MAX_STROKES || length > MAX_SHAPE_ROWS * column->pitch)
		return;

	for (; first < end; first++)
		if (!is_slab(first, column->pitch))
			set_against(first, ground);
}

static __always_inline struct monolcd_band *next_wide(struct monolcd_band *band,
						      const struct monolcd_band *end)
{
	while (band < end && !(band->dot & DOT_WIDE))
		band++;

	return band;
}

/* Where letters touch, as on a character module, a stroke can be as wide as the page below it. */
static struct monolcd_band *first_wide_ground(const struct column *column)
{
	struct monolcd_band *end = column->bands_end, *band = next_wide(column->bands, end), *next;

	for (; band < end && band->end - band->top <= LETTER_ROWS * column->pitch; band = next) {
		next = next_wide(band + 1, end);
		if (next == end || !is_page_behind(next, band))
			break;
	}

	return band;
}

/* Chooses the tone of each band of @column. */
void monolcd_fill_shapes(const struct column *column)
{
	struct monolcd_band *first = column->bands, *end = column->bands_end, *band;
	struct monolcd_band *first_wide, *last_wide = end - 1;

	/* A shape needs another band as its ground. */
	if (end - first < 2)
		return;

	first_wide = first_wide_ground(column);
	if (first_wide < end) {
		while (!(last_wide->dot & DOT_WIDE))
			last_wide--;
		fill_cut_figure(column, first_wide, first, first_wide,
				first_wide->top - column->top);
	}

	for (band = first; band < end - 1; band++) {
		if (band == last_wide)
			fill_cut_figure(column, band, band + 1, end, column->end - band->end);
		else
			fill_shapes_on(column, band);
	}
}
