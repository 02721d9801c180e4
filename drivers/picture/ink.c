// SPDX-License-Identifier: GPL-2.0-only
/*
 * Step 4 of the automatic conversion takes one column whose bands have their tones, and paints
 * it: it sets DOT_FLIPPED and DOT_STROKE in each dot. Flat dots get the tone of their band. In
 * details and gaps, ink gets the opposite tone of the ground, and other dots get the ground's
 * tone. That makes text legible in any colour. Parts of photographs are recognised, and keep
 * their own tones.
 */

#include "dots.h"

/*
 * A stroke of more than TEXT_ROWS is taken for part of a photograph if its colour changes more
 * than MAX_CHANGES times, or more than MAX_SOFT_CHANGES times by less than SOFT_CHANGE.
 */
#define TEXT_ROWS	14
#define MAX_CHANGES	14
#define MAX_SOFT_CHANGES 3
#define SOFT_CHANGE	grey_step(14)

/* A dot with half of the greatest possible contrast is ink, since nothing can outshine it. */
#define SURE_INK_CONTRAST	grey_step(128)

/**
 * struct ground - what some dots of a column are drawn on
 * @above: the ground's colour above the dots
 * @below: its colour below them, which differs if the ground is a gradient
 * @bright: the tone in which the ground is shown
 * @encloses: the dots are a detail and not a gap. A stroke then ends at the band's next flat
 *	dot at the latest, which saves some checks.
 */
struct ground {
	u32 above;
	u32 below;
	bool bright;
	bool encloses;
};

static __always_inline u32 contrast_with(struct ground ground, u32 dot)
{
	u32 contrast = colour_difference(dot, ground.above);

	if (ground.below != ground.above)
		contrast = min(contrast, colour_difference(dot, ground.below));

	return contrast;
}

/*
 * Antialiased text has a faint fringe, which must not become ink. A fixed threshold would lose
 * thin or dim text, so a dot counts as fringe if a neighbour has more than twice its contrast.
 * Contrasts are squared, which makes the factor 4.
 */
static __always_inline bool outshines(u32 neighbour_contrast, u32 contrast)
{
	return neighbour_contrast > 4 * contrast;
}

/*
 * Whether the dot at one side outshines ours. A wide area does not count, because it is no
 * stroke. If it counted, the edge between it and our dot would be lost.
 */
static __always_inline bool side_outshines(struct ground ground, u32 side, u32 contrast)
{
	return !(side & DOT_WIDE) && !same_colour(side, ground.above) &&
	       outshines(contrast_with(ground, side), contrast);
}

/*
 * Whether @dot is the drop shadow of the stronger dot @letter. It is if their colours lie on
 * opposite sides of the ground's, as with a black shadow under white text on grey.
 */
static __always_inline bool is_shadow(u32 dot, u32 contrast, u32 letter, u32 letter_contrast)
{
	return letter_contrast > contrast &&
	       colour_difference(dot, letter) > contrast + letter_contrast;
}

/* Whether a tall stroke changes its colour too often to be text or a line. */
static bool is_shaded(const u32 *dot, const u32 *end, long pitch)
{
	int changes = 0, soft = 0;

	for (dot += pitch; dot < end; dot += pitch) {
		if (same_colour(*dot, dot[-pitch]))
			continue;
		soft += colour_difference(*dot, dot[-pitch]) < SOFT_CHANGE;
		if (++changes > MAX_CHANGES || soft > MAX_SOFT_CHANGES)
			return true;
	}

	return false;
}

/* Whether a stroke has no sharp edge between its end @inside and the next dot, @outside. */
static bool fades(struct ground ground, u32 inside, u32 outside)
{
	u32 contrast = contrast_with(ground, outside);

	return outside & DOT_OUTSIDE ||
	       (contrast < MIN_CONTRAST && 2 * contrast > contrast_with(ground, inside));
}

/* Text and lines have a sharp edge above or below. A patch of a photograph may have neither. */
static bool is_blurred(const u32 *top, const u32 *end, long pitch, struct ground ground)
{
	return fades(ground, *top, top[-pitch]) && fades(ground, end[-pitch], *end);
}

static void keep_own_tones(u32 *dot, const u32 *end, long pitch)
{
	for (; dot < end; dot += pitch)
		*dot &= ~DOT_PAINTED;
}

/* Gives @dot the @flags that a dark dot would need, and corrects them if it is bright. */
static __always_inline u32 painted(u32 dot, u32 flags)
{
	dot = (dot & ~DOT_PAINTED) | flags;

	return is_bright(dot) ? dot ^ DOT_FLIPPED : dot;
}

/*
 * Paints the stroke that begins at @at, and returns the dot after it. @here is the contrast of
 * @at with the ground, and @above is that of the dot above it.
 */
static __always_inline u32 *paint_stroke(u32 *at, const u32 *end, long pitch, struct ground ground,
					 u32 above, u32 here)
{
	/* On near-black, any dot that "max" shows bright is ink, even beside a far brighter one. */
	u32 sure_ink = ground.above & 0xe0e0e0 ? 0 : DOT_BRIGHT;
	u32 as_ground = DOT_STROKE | flip_for(0, ground.bright), as_ink = as_ground ^ DOT_FLIPPED;
	u32 *top = at;

	do {
		u32 dot = *at, next = at[pitch];
		bool outside = !ground.encloses && next & DOT_OUTSIDE;
		u32 below = outside ? 0 : contrast_with(ground, next);
		bool ink = here >= SURE_INK_CONTRAST || dot & sure_ink ||
			   (!outshines(max(above, below), here) &&
			    !is_shadow(dot, here, next, below) &&
			    !side_outshines(ground, at[-1], here) &&
			    !side_outshines(ground, at[1], here));

		*at = painted(dot, ink ? as_ink : as_ground);
		above = here;
		here = below;
		at += pitch;
	} while (here >= MIN_CONTRAST && (ground.encloses || at < end));

	/* A part of a photograph keeps the tones of its own colours. */
	if ((at - top > TEXT_ROWS * pitch && is_shaded(top, at, pitch)) ||
	    (!ground.encloses && is_blurred(top, at, pitch, ground)))
		keep_own_tones(top, at, pitch);

	return at;
}

/* Paints a detail or a gap, from @at up to @end. @above is the contrast of the dot above @at. */
static __always_inline void paint_ink(u32 *at, const u32 *end, long pitch, struct ground ground,
				      u32 above)
{
	u32 plain = (ground.above & DOT_COLOUR) | flip_for(ground.above, ground.bright);

	for (;; above = 0) {
		u32 dot, contrast;

		/* Pass over the space between letters. The dot at @end is flat, and stops this. */
		for (dot = *at; dot == plain; dot = *at) {
			at += pitch;
			above = 0;
		}
		if (at >= end)
			return;

		contrast = contrast_with(ground, dot);
		if (contrast >= MIN_CONTRAST) {
			at = paint_stroke(at, end, pitch, ground, above, contrast);
		} else {
			*at = painted(dot, flip_for(0, ground.bright));
			at += pitch;
		}
	}
}

/* Paints a whole band, details included, in its tone. Returns false if that was not needed. */
static __always_inline bool paint_ground(struct column *column, const struct monolcd_band *band)
{
	u32 flip = flip_for(band->dot, band->bright), *dot;
	const u32 *end = band->end;
	long pitch = column->pitch;

	if (!(((band->dot ^ flip) | band->mixed) & DOT_PAINTED))
		return false;

	for (dot = band->top; dot < end; dot += pitch)
		*dot = (*dot & ~DOT_PAINTED) | flip;
	note_painted(column, band->top, band->end);

	return true;
}

/* Paints one or more details, which lie on a band that has the colour of @dot. */
static __always_inline void paint_details(struct column *column,
					  const struct monolcd_detail *detail,
					  const struct monolcd_detail *end, u32 dot, bool bright)
{
	struct ground ground = { dot, dot, bright, true };
	long pitch = column->pitch;

	note_painted(column, detail->top, end[-1].end);
	for (; detail < end; detail++)
		paint_ink(detail->top, detail->end, pitch, ground, 0);
}

static __always_inline void paint_band(struct column *column, const struct monolcd_band *band)
{
	const struct monolcd_detail *detail = band->details, *end = band->details_end;
	bool all = paint_ground(column, band);

	/* Unless paint_ground() has painted over all details, skip those that did not change. */
	while (!all && detail < end && detail->end < column->changed_top)
		detail++;
	while (!all && detail < end && end[-1].top > column->changed_end)
		end--;
	if (detail < end)
		paint_details(column, detail, end, band->dot, band->bright);
}

/*
 * Whether @band, rather than @other, is the ground of the gap between them. A wide band wins
 * over a narrow one. Otherwise @band wins if @other has been flipped, and so is a shape.
 */
static bool is_ground(const struct monolcd_band *band, const struct monolcd_band *other)
{
	if ((band->dot ^ other->dot) & DOT_WIDE)
		return band->dot & DOT_WIDE;

	return other->bright != is_bright(other->dot);
}

/* @above and @below are the bands round the gap. Each is NULL at the edge of the picture. */
static void paint_gap(struct column *column, const struct monolcd_band *above,
		      const struct monolcd_band *below)
{
	u32 *top = above ? above->end : column->top, *end = below ? below->top : column->end;
	long pitch = column->pitch;
	struct ground ground;

	note_painted(column, top, end);
	if (!above && !below) {
		keep_own_tones(top, end, pitch);
		return;
	}

	if (!above || (below && above->bright != below->bright && is_ground(below, above)))
		above = below;
	else if (!below || above->bright != below->bright)
		below = above;

	ground = (struct ground) { above->dot, below->dot, above->bright, false };
	paint_ink(top, end, pitch, ground,
		  top == column->top ? 0 : contrast_with(ground, top[-pitch]));
}

/* Draws one dot of a horizontal outline, if @lower and the dot above it would merge. */
static __always_inline void draw_outline(struct column *column, u32 *lower)
{
	u32 *upper = lower - column->pitch, *front;

	if (!would_merge(*upper, *lower))
		return;

	front = is_behind(*upper, *lower) ? lower : upper;
	*front ^= DOT_STROKE | DOT_FLIPPED;
	note_painted(column, front, front + column->pitch);
}

/* Paints the column's details up to @end. They lie on the band of @dot, which is painted. */
void monolcd_paint_details(struct column *column, const struct monolcd_detail *end, u32 dot)
{
	paint_details(column, column->details, end, dot, shows_bright(dot));
}

/* Paints the gaps and outlines of @column, and whatever has changed in its bands. */
void monolcd_paint_column(struct column *column)
{
	const struct monolcd_band *band, *above = NULL;

	for (band = column->bands; band < column->bands_end; above = band++) {
		u32 *gap = above ? above->end : column->top;

		paint_band(column, band);
		if (gap != band->top) {
			paint_gap(column, above, band);
			if (above)
				draw_outline(column, gap);
		}
		if (band->top != column->top)
			draw_outline(column, band->top);
	}

	if (!above || above->end != column->end) {
		paint_gap(column, above, NULL);
		if (above)
			draw_outline(column, above->end);
	}
}
