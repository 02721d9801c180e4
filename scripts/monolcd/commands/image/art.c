// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing art (logos, icons and screenshots) in solid tones, without dithering.
 *
 * The ground is the colour on which something is drawn, and a tone is bright or dark. A shape is a
 * connected area that differs from its ground. It is drawn solid, in the opposite tone, however
 * large it is. If a shape has several colours, its commonest is the ground for shapes inside it.
 *
 * The drivers' automatic conversion cannot fill large shapes, since it sees only a pixel's
 * surroundings. But it is better at small letters, faint borders and shaded buttons, so
 * screenshots are drawn by that conversion.
 */
#include "art.h"
#include "automatic.h"
#include "dither.h"
#include "util.h"

/* Differences of colour, in levels of 0 to 255 */
#define FAINT		28	/* the least difference in grey between a shape and its ground */
#define FAINTEST	12	/* shrinking weakens lines, so it lowers FAINT down to this */
#define FLAT		12	/* at most this within a flat area */
#define OTHER_SHADE	40	/* from this on, two colours differ whatever their greys */
#define OTHER_HUE	80	/* a pixel further than this from any blend is a third colour */
#define MIDDLING	64	/* a ground this close to middle grey may take either tone */

#define STRAY		3	/* pixels of another colour that a shape may have by chance */
#define MAX_DEPTH	3	/* of shapes within shapes */
#define SPECK		32	/* pixels up to which a faint shape is noise */
#define MANY_SHAPES	14	/* more than most logos have */
#define TINY		12	/* pixels a side up to which a picture has no room for smoothing */
#define FINISHED	UINT8_MAX

/* What is known of a pixel. */
struct dot {
	uint8_t depth;		/* how many shapes have been found to hold it, or FINISHED */
	bool opposite;		/* its tone is not that of the picture's ground */
};

struct shape {
	int *pixels, size;	/* as indices into the picture */
	int depth;		/* 1 for one that lies on the picture's ground */
	struct pixel ground;
};

struct art {
	struct picture picture;
	struct dot *dots;
	struct fitted cover;	/* how much of each pixel the shape at hand covers */
	int *room[MAX_DEPTH];	/* for the pixels of a shape at each depth */
	int faint, line_contrast;
	int shapes;		/* how many there are, at any depth */
	int64_t brightness;	/* positive if the shapes are brighter than the ground */
};

static struct pixel colour_of(const struct art *art, const struct shape *shape, int n)
{
	return art->picture.pixels[shape->pixels[n]];
}

/* Only on the picture's own ground can a faint line be told from shading and smoothed edges. */
static bool stands_out(const struct art *art, const struct shape *shape, struct pixel p)
{
	return pixel_distance(p, shape->ground) >= OTHER_SHADE ||
	       (shape->depth == 1 && abs(pixel_grey(p) - pixel_grey(shape->ground)) >= art->faint);
}

static void try_pixel(struct art *art, struct shape *shape, int i)
{
	if (art->dots[i].depth == shape->depth - 1 &&
	    stands_out(art, shape, art->picture.pixels[i])) {
		art->dots[i].depth++;
		shape->pixels[shape->size++] = i;
	}
}

static void gather_shape(struct art *art, struct shape *shape, int first)
{
	int width = art->picture.width, height = art->picture.height;

	try_pixel(art, shape, first);
	for (int done = 0; done < shape->size; done++) {
		int x = shape->pixels[done] % width, y = shape->pixels[done] / width;

		for (int row = MAX(y - 1, 0); row <= MIN(y + 1, height - 1); row++)
			for (int column = MAX(x - 1, 0); column <= MIN(x + 1, width - 1); column++)
				try_pixel(art, shape, row * width + column);
	}
}

/* Whether a pixel of @shape lies beside its ground. */
static bool is_rim(const struct art *art, const struct shape *shape, int n)
{
	int width = art->picture.width, x = shape->pixels[n] % width, y = shape->pixels[n] / width;
	const struct dot *dot = &art->dots[shape->pixels[n]];

	return (x > 0 && dot[-1].depth < shape->depth) ||
	       (x < width - 1 && dot[1].depth < shape->depth) ||
	       (y > 0 && dot[-width].depth < shape->depth) ||
	       (y < art->picture.height - 1 && dot[width].depth < shape->depth);
}

/* A shape's ink is the mean colour of the pixels that are least blended with the ground. */
static struct pixel find_ink(const struct art *art, const struct shape *shape)
{
	struct colour_sum sum = {};
	int most = 0;

	for (int n = 0; n < shape->size; n++)
		most = MAX(most, pixel_distance(colour_of(art, shape, n), shape->ground));
	for (int n = 0; n < shape->size; n++)
		if (4 * pixel_distance(colour_of(art, shape, n), shape->ground) >= 3 * most)
			colour_add(&sum, colour_of(art, shape, n));
	return colour_mean(&sum);
}

/* Take @p as a blend of @ground and @ink, and return the share of @ink, from 0 to WHITE. */
static int share_of(struct pixel ink, struct pixel ground, struct pixel p)
{
	int red = ink.red - ground.red, green = ink.green - ground.green;
	int blue = ink.blue - ground.blue;
	int along = red * (p.red - ground.red) + green * (p.green - ground.green) +
		    blue * (p.blue - ground.blue);

	return MIN(MAX(along, 0) * WHITE / MAX(red * red + green * green + blue * blue, 1), WHITE);
}

/* Whether @p is what a smoothed edge between @ink and @ground could have. */
static bool is_blend(struct pixel ink, struct pixel ground, struct pixel p)
{
	int share = share_of(ink, ground, p);
	struct pixel blend = pixel_of(ground.red + (ink.red - ground.red) * share / WHITE,
				      ground.green + (ink.green - ground.green) * share / WHITE,
				      ground.blue + (ink.blue - ground.blue) * share / WHITE);

	return pixel_distance(p, blend) <= OTHER_HUE;
}

/* Whether something within two pixels of pixel @i is far more like @colour than like @other. */
static bool is_near(const struct picture *picture, int i, struct pixel colour, struct pixel other)
{
	int x = i % picture->width, y = i / picture->width;

	for (int row = MAX(y - 2, 0); row <= MIN(y + 2, picture->height - 1); row++)
		for (int column = MAX(x - 2, 0); column <= MIN(x + 2, picture->width - 1); column++)
			if (4 * pixel_distance(*picture_at(picture, column, row), colour) <
			    pixel_distance(other, colour))
				return true;
	return false;
}

/* Whether @shape has only @ink, and at its smoothed edges blends of that with the ground. */
static bool is_plain(const struct art *art, const struct shape *shape, struct pixel ink)
{
	const struct picture *picture = &art->picture;
	int others = 0;

	for (int n = 0; n < shape->size && others <= STRAY; n++) {
		int i = shape->pixels[n], x = i % picture->width, y = i / picture->width;
		struct pixel p = picture->pixels[i];

		if (pixel_distance(p, ink) > OTHER_SHADE && !is_rim(art, shape, n))
			others += !is_blend(ink, shape->ground, p) ||
				  !is_near(picture, i, shape->ground, ink) ||
				  picture_range(picture, x - 1, y - 1, 3) <= FLAT;
	}
	return others <= STRAY;
}

static void draw_plain(struct art *art, const struct shape *shape, struct pixel ink)
{
	int width = art->picture.width;
	const int *end = shape->pixels + shape->size;

	for (const int *i = shape->pixels; i < end; i++)
		art->cover.grey[*i] = share_of(ink, shape->ground, art->picture.pixels[*i]);
	for (const int *i = shape->pixels; i < end; i++)
		art->dots[*i].opposite ^= dither_cut(&art->cover, *i % width, *i / width,
						     art->line_contrast);
	for (const int *i = shape->pixels; i < end; i++)
		art->cover.grey[*i] = 0;
}

/* The commonest colour inside a shape that is not plain, or its @ink if it is all blurred. */
static struct pixel find_body(const struct art *art, const struct shape *shape, struct pixel ink)
{
	const void *mark = memory_mark();
	struct pixel *inside = allocate(shape->size * sizeof(*inside));
	struct colour_sum sum;
	int count = 0;

	for (int n = 0; n < shape->size; n++)
		if (!is_rim(art, shape, n))
			inside[count++] = colour_of(art, shape, n);
	sum = colour_commonest(inside, count, FLAT);
	memory_release(mark);
	return 4 * (int)sum.count >= count ? colour_mean(&sum) : ink;
}

/* Fill @shape. Its rim and smoothed edge are marked, so that inner shapes leave an outline. */
static void draw_body(struct art *art, const struct shape *shape, struct pixel body)
{
	for (int n = 0; n < shape->size; n++) {
		int i = shape->pixels[n];
		struct pixel p = art->picture.pixels[i];
		bool edge = is_near(&art->picture, i, shape->ground, body) &&
			    is_near(&art->picture, i, body, shape->ground) &&
			    is_blend(body, shape->ground, p);

		art->dots[i].opposite ^= !edge || share_of(body, shape->ground, p) > WHITE / 2;
		if (edge || is_rim(art, shape, n))
			art->dots[i].depth = FINISHED;
	}
}

/* Draw the shape that starts at pixel @first, if one of this @depth does, and those inside it. */
static void draw_shape(struct art *art, int first, int depth, struct pixel ground)
{
	struct shape shape = { art->room[depth - 1], 0, depth, ground };
	struct pixel ink, body;

	gather_shape(art, &shape, first);
	if (!shape.size)
		return;
	ink = find_ink(art, &shape);
	if (shape.size <= SPECK && pixel_distance(ink, ground) < 2 * art->faint)
		return;
	art->shapes++;
	if (depth == 1)
		art->brightness += shape.size * (pixel_grey(ink) - pixel_grey(ground));
	if (depth == MAX_DEPTH || is_plain(art, &shape, ink)) {
		draw_plain(art, &shape, ink);
		return;
	}

	body = find_body(art, &shape, ink);
	draw_body(art, &shape, body);
	for (int n = 0; n < shape.size; n++)
		draw_shape(art, shape.pixels[n], depth + 1, body);
}

/* Redraw all by the drivers' conversion. Return whether most of the first row is bright. */
static bool draw_screenshot(struct art *art)
{
	int width = art->picture.width, height = art->picture.height, pitch = roundup(width, 8);
	uint32_t *pixels = allocate(pitch * height * sizeof(*pixels));
	int bright = 0;

	for (int i = 0; i < width * height; i++) {
		struct pixel p = art->picture.pixels[i];

		pixels[i / width * pitch + i % width] = p.red << 16 | p.green << 8 | p.blue;
	}
	convert_automatically(pixels, width, height);

	for (int x = 0; x < width; x++)
		bright += pixels[x] ? 1 : -1;
	for (int i = 0; i < width * height; i++)
		art->dots[i].opposite = !pixels[i / width * pitch + i % width] == (bright > 0);
	return bright > 0;
}

/* Art is drawn first and enlarged afterwards, so that a smoothed edge is still one pixel wide. */
void art_draw(struct fitted *fitted, const struct picture *picture, double scale)
{
	int factor = MAX(picture->width, picture->height) <= TINY ? 1 : MAX(scale, 1);
	int width = fitted->width / factor, height = fitted->height / factor;
	struct pixel ground = fitted->survey.ground;
	struct art art = {
		.cover = { width, height },
		.faint = MAX(FAINT * MIN(scale, 1), FAINTEST),
		.line_contrast = MAX(WHITE / 2 * MIN(scale, 1), FAINT_LINE),
	};
	bool bright_ground = fitted->bright_margin;
	const void *mark;

	fitted->art = allocate(howmany(fitted->width * fitted->height, NBBY));
	mark = memory_mark();
	art.picture = picture_scaled(picture, scale / factor);
	art.dots = allocate(width * height * sizeof(*art.dots));
	art.cover.grey = allocate(width * height);
	for (int depth = 0; depth < MAX_DEPTH; depth++)
		art.room[depth] = allocate(width * height * sizeof(int));
	for (int i = 0; i < width * height; i++)
		draw_shape(&art, i, 1, ground);

	/* On a middling ground, the shapes choose the tones: white on orange stays white. */
	if (art.brightness && abs(pixel_grey(ground) - WHITE / 2) < MIDDLING)
		bright_ground = art.brightness < 0;
	if (fitted->survey.busy && scale >= 1 && art.shapes > MANY_SHAPES)
		bright_ground = draw_screenshot(&art);

	for (int y = 0; y < fitted->height; y++)
		for (int x = 0; x < fitted->width; x++)
			if (art.dots[y / factor * width + x / factor].opposite != bright_ground)
				setbit(fitted->art, y * fitted->width + x);
	fitted->bright_art_margin = bright_ground;
	memory_release(mark);
}
