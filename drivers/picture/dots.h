/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The data that the steps of the automatic conversion share; auto.h describes the steps. They
 * work on the colour copy, which has a u32 for each dot: its pixel's colour in the low 24 bits,
 * and the DOT_ flags above. They use these terms:
 *
 * tone    Bright or dark. A dot's own tone is the one that the conversion "max" gives it.
 * flat    A dot is flat if it lies in a horizontal run of 8 or more dots of nearly one colour.
 * wide    A flat dot is also wide if its run has 28 or more dots, too many for part of a letter.
 * rank    Not flat, flat or wide, in rising order. A higher rank is more likely a background.
 * band    Successive flat dots of one colour in a column, and any dots between them that are
 *         not flat.
 * detail  A series of dots within a band that are not flat, as where a column crosses text.
 * gap     The dots of a column between two bands, or between a band and the picture's edge.
 * ground  The band on which something is drawn.
 * shape   A band that lies on a ground, such as a button or a bar.
 * stroke  Successive dots of a detail or a gap that contrast with their ground.
 * ink     The dots of a stroke that get the opposite tone of the ground.
 */

#ifndef MONOLCD_DOTS_H
#define MONOLCD_DOTS_H

#include "auto.h"

#define DOT_COLOUR	0x00ffffffU
/* Part of a flat run of its row. */
#define DOT_FLAT	0x01000000U
/* Part of a flat run that is wider than a large letter. */
#define DOT_WIDE	0x02000000U
/* Part of the margin around the picture, which ends loops without a check of their bounds. */
#define DOT_OUTSIDE	0x04000000U
/* Directly left or right of a flat run, so it may become an outline. */
#define DOT_EDGE	0x08000000U
/* Part of a stroke, of its smoothed edge or of an outline, and so not of an area. */
#define DOT_STROKE	0x10000000U
/* Shown in the opposite of its own tone. */
#define DOT_FLIPPED	0x80000000U

/* The top bit of each channel. */
#define DOT_BRIGHT	0x00808080U

#define DOT_RANK	(DOT_FLAT | DOT_WIDE)
/* The flags that ink.c sets when it paints a dot. */
#define DOT_PAINTED	(DOT_STROKE | DOT_FLIPPED)

/* Colours are compared by squared distance in RGB. This is that of two greys @levels apart. */
static __always_inline u32 grey_step(u32 levels)
{
	return 3 * levels * levels;
}

/* A smaller difference is taken for noise, a drop shadow or a tint, and is not shown. */
#define MIN_CONTRAST	grey_step(24)

static __always_inline u32 colour_difference(u32 a, u32 b)
{
	int red = (a >> 16 & 0xff) - (b >> 16 & 0xff);
	int green = (a >> 8 & 0xff) - (b >> 8 & 0xff);
	int blue = (a & 0xff) - (b & 0xff);

	return red * red + green * green + blue * blue;
}

static __always_inline bool same_colour(u32 a, u32 b)
{
	return !((a ^ b) & DOT_COLOUR);
}

static __always_inline bool contrasts(u32 a, u32 b)
{
	return colour_difference(a, b) >= MIN_CONTRAST;
}

/* A colour's own tone, which is that of the conversion "max". */
static __always_inline bool is_bright(u32 dot)
{
	return dot & DOT_BRIGHT;
}

static __always_inline bool shows_bright(u32 dot)
{
	return is_bright(dot) != !!(dot & DOT_FLIPPED);
}

/* Returns DOT_FLIPPED if @dot needs that flag to be shown in the tone @bright, else 0. */
static __always_inline u32 flip_for(u32 dot, bool bright)
{
	return is_bright(dot) == bright ? 0 : DOT_FLIPPED;
}

/* Near white or near black, which are the colours that themes use for their backgrounds. */
static __always_inline bool is_background_colour(u32 dot)
{
	return !(dot & 0xc0c0c0) || !(~dot & 0xc0c0c0);
}

static __always_inline int distance_from_mid_grey(u32 dot)
{
	return abs((int)((dot >> 16 & 0xff) + (dot >> 8 & 0xff) + (dot & 0xff)) - 3 * 0x80);
}

/* Guesses whether @dot is the background of @other: it is if it is nearer to white or black. */
static __always_inline bool is_behind(u32 dot, u32 other)
{
	return distance_from_mid_grey(dot) > distance_from_mid_grey(other);
}

/* Whether two neighbours belong to areas of different colour that would look like one. */
static __always_inline bool would_merge(u32 a, u32 b)
{
	return !((a | b) & DOT_STROKE) && shows_bright(a) == shows_bright(b) && contrasts(a, b);
}

/* Two dots as one word, with the left one in its low half. The compiler makes that one load. */
static __always_inline u64 pair_at(const u32 *dots, int i)
{
	return (u64)dots[2 * i + 1] << 32 | dots[2 * i];
}

static inline u32 *dots_row(const struct monolcd_auto *conv, int y)
{
	return conv->dots + y * conv->pitch;
}

/* Successive dots within a band that are not flat. @end is the dot below the last of them. */
struct monolcd_detail {
	u32 *top;
	u32 *end;
};

/**
 * struct monolcd_band - flat dots of one colour in a column, and any detail between them
 * @top: the first dot
 * @end: the dot below the last
 * @ground_below: if this band is a shape, the band below it at which its ground continues;
 *	otherwise NULL
 * @details: the first of its details
 * @details_end: the detail after its last
 * @dot: the band's colour, with the OR of the flags of its flat dots
 * @mixed: the flags that some of its flat dots have and others lack
 * @bright: the tone in which the band is to be shown
 */
struct monolcd_band {
	u32 *top;
	u32 *end;
	struct monolcd_band *ground_below;
	struct monolcd_detail *details;
	struct monolcd_detail *details_end;
	u32 dot;
	u32 mixed;
	bool bright;
};

/**
 * struct column - the column that is being converted
 * @top: its first dot
 * @end: the dot below its last
 * @pitch: dots from one row to the next
 * @reciprocal: 2^32 / @pitch, rounded up, with which a dot's row is found without a division
 * @changed_top: the first dot whose colour or rank may have changed
 * @changed_end: the dot below the last such dot
 * @painted_top: the topmost dot that has been painted, in this column or an earlier one
 * @painted_end: the dot below the lowest such dot
 * @bands: its bands, from the top
 * @bands_end: the one after the last
 * @has_tones: the tones in @bands are right for any column that has the same bands
 * @band_tops: its part of &monolcd_auto.band_tops
 * @details: room for the details of its bands
 */
struct column {
	u32 *top;
	u32 *end;
	long pitch;
	u32 reciprocal;
	u32 *changed_top;
	u32 *changed_end;
	u32 *painted_top;
	u32 *painted_end;
	struct monolcd_band *bands;
	struct monolcd_band *bands_end;
	bool has_tones;
	unsigned long *band_tops;
	struct monolcd_detail *details;
};

static inline void note_painted(struct column *column, u32 *top, u32 *end)
{
	column->painted_top = min(column->painted_top, top);
	column->painted_end = max(column->painted_end, end);
}

void monolcd_find_flat_runs(struct monolcd_auto *conv);
void monolcd_convert_columns(struct monolcd_auto *conv, struct drm_rect *area);
void monolcd_find_bands(struct column *column, int height);
void monolcd_fill_shapes(struct column *column);
void monolcd_paint_details(struct column *column, const struct monolcd_detail *end, u32 dot);
void monolcd_paint_column(struct column *column);
void monolcd_write_frame(const struct monolcd_auto *conv, struct drm_rect *area);

#endif
