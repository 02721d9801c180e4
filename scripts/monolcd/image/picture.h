/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdint.h>

#define WHITE	255

struct pixel {
	uint8_t grey, alpha;
};

/* The steps turn, mirror or thin out a picture where it lies. */
struct picture {
	int width, height;
	struct pixel *pixels;	/* the top left one */
	int step_x, step_y;
	int background;		/* what shows through */
};

static inline struct pixel *picture_at(const struct picture *picture, int x, int y)
{
	return picture->pixels + x * picture->step_x + y * picture->step_y;
}

static inline int picture_grey(const struct picture *picture, int x, int y)
{
	const struct pixel *p = picture_at(picture, x, y);

	return (p->grey * p->alpha + picture->background * (WHITE - p->alpha)) / WHITE;
}

/* With libpng's weights, so that the format makes no difference. */
static inline struct pixel pixel_of(int red, int green, int blue)
{
	return (struct pixel){ (6968 * red + 23434 * green + 2366 * blue) >> 15, WHITE };
}

#endif
