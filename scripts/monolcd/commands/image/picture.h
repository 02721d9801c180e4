/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdint.h>
#include <stdlib.h>
#include <sys/param.h>

#define WHITE	255

struct pixel {
	uint8_t red, green, blue, alpha;
};

/* Changing @step_x and @step_y turns, mirrors or subsamples a picture without copying it. */
struct picture {
	int width, height;
	struct pixel *pixels;	/* the top left one */
	int step_x, step_y;	/* from one pixel to the next, and from one row to the next */
	int background;		/* the grey behind transparent parts: 0 or WHITE */
};

static inline struct pixel pixel_of(int red, int green, int blue)
{
	return (struct pixel){ red, green, blue, WHITE };
}

static inline struct pixel pixel_of_grey(int grey)
{
	return pixel_of(grey, grey, grey);
}

/* With the weights of sRGB. */
static inline int pixel_grey(struct pixel p)
{
	return (6968 * p.red + 23434 * p.green + 2366 * p.blue) >> 15;
}

/* The largest difference in any channel. */
static inline int pixel_distance(struct pixel a, struct pixel b)
{
	return MAX(MAX(abs(a.red - b.red), abs(a.green - b.green)), abs(a.blue - b.blue));
}

static inline struct pixel *picture_at(const struct picture *picture, int x, int y)
{
	return picture->pixels + x * picture->step_x + y * picture->step_y;
}

/* A pixel as it looks in front of the background. */
static inline struct pixel picture_colour(const struct picture *picture, int x, int y)
{
	struct pixel p = *picture_at(picture, x, y);
	int behind = picture->background * (WHITE - p.alpha);

	if (p.alpha == WHITE)
		return p;
	return pixel_of((p.red * p.alpha + behind) / WHITE, (p.green * p.alpha + behind) / WHITE,
			(p.blue * p.alpha + behind) / WHITE);
}

static inline int picture_grey(const struct picture *picture, int x, int y)
{
	return pixel_grey(picture_colour(picture, x, y));
}

/* For the mean of some colours. */
struct colour_sum {
	uint32_t red, green, blue, count;
};

static inline void colour_add(struct colour_sum *sum, struct pixel p)
{
	sum->red += p.red;
	sum->green += p.green;
	sum->blue += p.blue;
	sum->count++;
}

static inline struct pixel colour_mean(const struct colour_sum *sum)
{
	return pixel_of(sum->red / sum->count, sum->green / sum->count, sum->blue / sum->count);
}

/* The largest group of @colours that are within @tolerance of one of them. */
struct colour_sum colour_commonest(const struct pixel *colours, int count, int tolerance);

static inline int scaled_side(int side, double scale)
{
	return MAX(1, (int)(side * scale + 0.5));
}

/* A new picture, all transparent. */
struct picture picture_create(int width, int height);

/* An opaque copy at @scale, in which each pixel is the mean of what lies under it. */
struct picture picture_scaled(const struct picture *picture, double scale);

/* The largest difference in any channel within a square, which is clipped to the picture. */
int picture_range(const struct picture *picture, int left, int top, int side);

#endif
