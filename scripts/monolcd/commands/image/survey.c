// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling art from photographs, and finding a picture's ground.
 *
 * Art has a few flat colours, and they reach right up to its edges. So even a small patch with an
 * edge in it has pixels of those colours. A photograph may have a flat sky or a white surround, but
 * most of its detail lies away from them. This is judged on a thumbnail, to average noise away.
 * The thresholds were chosen on Debian's icon themes and logos, screenshots, and photographs.
 */
#include "survey.h"
#include "util.h"

#define THUMBNAIL	240	/* pixels along the longer side */
#define SPRITE		32	/* up to this size, a single pixel counts as a flat area */
#define PATCH		5	/* pixels a side; neighbours share a row or a column */
#define PALETTE		12	/* the most flat colours that are looked for */
#define FEW		6	/* and the most that a logo usually has */
#define MIN_SHARE	300	/* a flat colour covers at least one pixel in this many */

/* Differences of colour, in levels of 0 to 255 */
#define FLAT		2	/* at most this within a flat area */
#define SAME		4	/* at most this between two areas of one colour */
#define SAME_GROUND	16	/* SAME for the picture's border, where JPEG leaves ripples */
#define EDGE		20	/* at least this within a patch that has an edge */
#define NEARLY		48	/* a colour this close to black or white counts as such */

/* Thresholds, in per cent */
#define GROUND_SHARE	90	/* a ground covers at least this much of the picture's border */
#define FLAT_SHARE	35	/* art without a ground has at least this many flat pixels */
#define SHADED_SHARE	50	/* in art, fewer of the detailed patches lack its flat colours */
#define SKY_SHARE	15	/* SHADED_SHARE for pictures with many flat colours, few edges */
#define HALFTONE_SHARE	25	/* in a halftone, more of the pixels are unlike the next one */
#define BUSY_SHARE	25	/* in a screenshot, at least this many patches have an edge */

enum patch { PATCH_FLAT, PATCH_EDGE, PATCH_SHADED, PATCH_KINDS };

struct palette {
	struct pixel colours[PALETTE];
	int count;
	int share;		/* per cent of the picture that is flat in these colours */
};

static bool is_clear(const struct picture *picture, int x, int y)
{
	return picture_at(picture, x, y)->alpha <= WHITE / 2;
}

static bool is_nearly(struct pixel colour, int grey)
{
	return pixel_distance(colour, pixel_of_grey(grey)) < NEARLY;
}

/* Choose the tone that hides less of the outline. On a tie, contrast with the mean brightness. */
int survey_background(const struct picture *picture)
{
	int64_t light = 0, cover = 0;
	int outline = 0, lost_on_black = 0, lost_on_white = 0;
	bool transparent = false;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			struct pixel p = *picture_at(picture, x, y);

			light += pixel_grey(p) * p.alpha;
			cover += p.alpha;
			if (is_clear(picture, x, y)) {
				transparent = true;
			} else if (transparent && x && is_clear(picture, x - 1, y)) {
				outline++;
				lost_on_black += is_nearly(p, 0);
				lost_on_white += is_nearly(p, WHITE);
			}
		}
	}
	if (!transparent)
		return -1;
	if (abs(lost_on_black - lost_on_white) > outline / 8)
		return lost_on_black > lost_on_white ? WHITE : 0;
	return 2 * light < cover * WHITE ? WHITE : 0;
}

static void find_ground(struct survey *survey, const struct picture *picture)
{
	int length = 2 * (picture->width + picture->height);
	struct pixel *edge = allocate(length * sizeof(*edge)), *end = edge;
	struct colour_sum sum;

	for (int x = 0; x < picture->width; x++) {
		*end++ = *picture_at(picture, x, 0);
		*end++ = *picture_at(picture, x, picture->height - 1);
	}
	for (int y = 0; y < picture->height; y++) {
		*end++ = *picture_at(picture, 0, y);
		*end++ = *picture_at(picture, picture->width - 1, y);
	}
	sum = colour_commonest(edge, length, SAME_GROUND);
	survey->ground = colour_mean(&sum);
	survey->has_ground = 100 * (int)sum.count >= GROUND_SHARE * length;
}

/* To be quick, this looks only at a grid of places. */
static void find_palette(struct palette *palette, const struct picture *picture)
{
	int step = 1 + MAX(picture->width, picture->height) / 64, places = 0, count = 0;
	int covered = 0;
	struct pixel *flat = allocate(picture->width * picture->height * sizeof(*flat));

	for (int y = 0; y + 3 <= picture->height; y += step)
		for (int x = 0; x + 3 <= picture->width; x += step, places++)
			if (picture_range(picture, x, y, 3) <= FLAT)
				flat[count++] = *picture_at(picture, x + 1, y + 1);

	while (count && palette->count < PALETTE) {
		struct colour_sum sum = colour_commonest(flat, count, SAME);
		struct pixel colour = colour_mean(&sum);
		int kept = 0;

		if ((int)sum.count * MIN_SHARE < places)
			return;
		covered += sum.count;
		palette->share = 100 * covered / places;
		palette->colours[palette->count++] = colour;
		for (int i = 0; i < count; i++)
			if (pixel_distance(flat[i], colour) > SAME)
				flat[kept++] = flat[i];
		count = kept;
	}
}

/* JPEG keeps the brightness far better than the hue. */
static bool is_in_palette(const struct palette *palette, struct pixel p, int tolerance)
{
	for (int i = 0; i < palette->count; i++)
		if (abs(pixel_grey(p) - pixel_grey(palette->colours[i])) <= tolerance &&
		    pixel_distance(p, palette->colours[i]) <= 3 * tolerance)
			return true;
	return false;
}

/* The stronger an edge is, the more JPEG disturbs the colours beside it. */
static enum patch judge_patch(const struct picture *picture, const struct palette *palette,
			      int left, int top)
{
	int range = picture_range(picture, left, top, PATCH), all = 0, known = 0;

	for (int y = top; y < MIN(top + PATCH, picture->height); y++)
		for (int x = left; x < MIN(left + PATCH, picture->width); x++, all++)
			known += is_in_palette(palette, *picture_at(picture, x, y),
					       MAX(FLAT, range / 10));
	if (range < EDGE)
		return 2 * known > all ? PATCH_FLAT : PATCH_SHADED;
	return 5 * known > all ? PATCH_EDGE : PATCH_SHADED;
}

static void judge_kind(struct survey *survey, const struct picture *picture,
		       const struct palette *palette)
{
	int count[PATCH_KINDS] = {}, all = 0, allowed;

	for (int y = 0; y < picture->height; y += PATCH - 1)
		for (int x = 0; x < picture->width; x += PATCH - 1, all++)
			count[judge_patch(picture, palette, x, y)]++;
	survey->busy = palette->share >= FLAT_SHARE && 100 * count[PATCH_EDGE] >= BUSY_SHARE * all;

	/* A smooth sky yields a whole series of flat colours, which then prove little. */
	allowed = palette->count > FEW && !survey->busy ? SKY_SHARE : SHADED_SHARE;
	survey->art = (survey->has_ground || palette->share >= FLAT_SHARE) &&
		      100 * count[PATCH_SHADED] < allowed * (all - count[PATCH_FLAT]);
}

/* A halftone has flat colours too, but is nearly all edges. Some of its rows are enough to tell. */
static bool is_halftone(const struct picture *picture)
{
	int edges = 0, all = 0;

	for (int y = 0; y < picture->height; y += 1 + picture->height / 64 * 2)
		for (int x = 1; x < picture->width; x++, all++)
			edges += abs(picture_grey(picture, x, y) -
				     picture_grey(picture, x - 1, y)) > WHITE / 2;
	return 100 * (int64_t)edges > HALFTONE_SHARE * (int64_t)all;
}

struct survey survey_picture(const struct picture *picture, bool transparent)
{
	const void *mark = memory_mark();
	int side = MAX(picture->width, picture->height);
	struct picture small = picture_scaled(picture, side <= SPRITE ? 3 :
						       MIN(1, (double)THUMBNAIL / side));
	struct survey survey = { pixel_of_grey(picture->background), true };
	struct palette palette = {};

	if (!transparent)
		find_ground(&survey, &small);
	find_palette(&palette, &small);
	survey.blank = picture_range(&small, 0, 0, THUMBNAIL) <= FLAT;
	judge_kind(&survey, &small, &palette);
	survey.art &= side <= SPRITE || !is_halftone(picture);
	survey.busy &= !transparent && side > SPRITE;

	survey.black_and_white = survey.art;
	for (int i = 0; i < palette.count; i++)
		if (!is_nearly(palette.colours[i], 0) && !is_nearly(palette.colours[i], WHITE))
			survey.black_and_white = false;
	memory_release(mark);
	return survey;
}
