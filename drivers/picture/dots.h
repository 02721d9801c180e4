/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the steps of the automatic conversion share: a copy of the picture in
 * which each dot has its colour, and flags for what is known about it.
 * auto.h describes the steps. They use these words:
 *
 * tone    bright or dark
 * flat    within a run of eight or more dots of a row that have nearly one colour
 * rank    whether a dot is flat, and whether its run is also wide
 * band    the flat dots of one colour that follow each other down a column
 * gap     the dots between two bands
 * ground  the band on which something is drawn
 */

#ifndef MONOLCD_DOTS_H
#define MONOLCD_DOTS_H

#include "auto.h"

#define DOT_COLOUR	0x00ffffffU
/* Part of a flat run of its row. */
#define DOT_FLAT	0x01000000U
/* Part of a flat run that is wider than a large letter. */
#define DOT_WIDE	0x02000000U
/* Part of the margin round the picture, which spares the loops their bounds checks. */
#define DOT_OUTSIDE	0x04000000U
/* Part of a stroke, of its smoothed edge or of an outline, and so not of an area. */
#define DOT_STROKE	0x08000000U
/* It lies just beyond a flat run, and so may become an outline. */
#define DOT_EDGE	0x40000000U
/* Shown in the opposite of its own tone. */
#define DOT_FLIPPED	0x80000000U

#define DOT_RANK	(DOT_FLAT | DOT_WIDE)
/* What painting decides. */
#define DOT_VERDICT	(DOT_STROKE | DOT_FLIPPED)

/* Differences of colour are squared distances in RGB. This is the one between two greys. */
static __always_inline u32 grey_step(u32 levels)
{
	return 3 * levels * levels;
}

/* Less than this is noise, a shadow or a tint, and is not shown. */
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
	return dot & 0x808080;
}

static __always_inline bool shows_bright(u32 dot)
{
	return is_bright(dot) != !!(dot & DOT_FLIPPED);
}

/* The flag with which @dot is shown in that tone. */
static __always_inline u32 flip_for(u32 dot, bool bright)
{
	return is_bright(dot) == bright ? 0 : DOT_FLIPPED;
}

/* Near white or near black. */
static __always_inline bool is_page_colour(u32 dot)
{
	return !(dot & 0xc0c0c0) || !(~dot & 0xc0c0c0);
}

/* How far a colour is from the middle between black and white. */
static __always_inline int extremity(u32 dot)
{
	return abs((int)((dot >> 16 & 0xff) + (dot >> 8 & 0xff) + (dot & 0xff)) - 3 * 0x80);
}

/* Themes keep near-white and near-black for their pages, so those lie behind other colours. */
static __always_inline bool is_behind(u32 dot, u32 other)
{
	return extremity(dot) > extremity(other);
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

/**
 * struct monolcd_detail - dots within a band that are not flat
 * @top: the first
 * @end: the dot below the last
 */
struct monolcd_detail {
	u32 *top;
	u32 *end;
};

/**
 * struct monolcd_band - flat dots of one colour in a column, and any detail between them
 * @top: the first
 * @end: the dot below the last
 * @limit: if it lies on another band, the one at which that shows again; else NULL
 * @details: the first of its details
 * @details_end: the one after the last
 * @dot: its colour, with each flag that any of its flat dots has
 * @mixed: the flags that only some of them have
 * @bright: the tone in which they are to be shown
 */
struct monolcd_band {
	u32 *top;
	u32 *end;
	struct monolcd_band *limit;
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
 * @changed_top: the first dot that may have changed in any way
 * @changed_end: the dot below the last of those
 * @painted_top: the first dot that was painted, in this column or in one before it
 * @painted_end: the dot below the last of those
 * @bands: its bands, from the top
 * @bands_end: the one after the last
 * @band_tops: its part of &monolcd_auto.band_tops
 * @details: room for the details of its bands
 */
struct column {
	u32 *top;
	u32 *end;
	long pitch;
	u32 *changed_top;
	u32 *changed_end;
	u32 *painted_top;
	u32 *painted_end;
	struct monolcd_band *bands;
	struct monolcd_band *bands_end;
	unsigned long *band_tops;
	struct monolcd_detail *details;
};

static inline void note_painted(struct column *column, u32 *top, u32 *end)
{
	column->painted_top = min(column->painted_top, top);
	column->painted_end = max(column->painted_end, end);
}

void monolcd_find_flat_runs(struct monolcd_auto *conv);
bool monolcd_find_changed_band(struct column *column, int y1, int y2);
void monolcd_find_bands(struct column *column, int height);
void monolcd_fill_shapes(const struct column *column);
void monolcd_paint_band(struct column *column);
void monolcd_paint_column(struct column *column);
void monolcd_draw_dots(const struct monolcd_auto *conv, struct drm_rect *area);

#endif
