// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making, scaling and measuring a picture.
 */
#include "picture.h"
#include "util.h"

struct picture picture_create(int width, int height)
{
	return (struct picture){
		width, height, allocate(width * height * sizeof(struct pixel)), 1, width,
	};
}

static struct pixel sample(const struct picture *picture, const struct picture *copy, int x, int y)
{
	int left = x * picture->width / copy->width, top = y * picture->height / copy->height;
	int right = MAX(left + 1, (x + 1) * picture->width / copy->width);
	int bottom = MAX(top + 1, (y + 1) * picture->height / copy->height);
	struct colour_sum sum = {};

	for (int row = top; row < bottom; row++)
		for (int column = left; column < right; column++)
			colour_add(&sum, picture_colour(picture, column, row));
	return colour_mean(&sum);
}

struct picture picture_scaled(const struct picture *picture, double scale)
{
	struct picture copy = picture_create(scaled_side(picture->width, scale),
					     scaled_side(picture->height, scale));

	for (int y = 0; y < copy.height; y++)
		for (int x = 0; x < copy.width; x++)
			*picture_at(&copy, x, y) = sample(picture, &copy, x, y);
	return copy;
}

int picture_range(const struct picture *picture, int left, int top, int side)
{
	struct pixel low = pixel_of_grey(WHITE), high = pixel_of_grey(0);

	for (int y = MAX(top, 0); y < MIN(top + side, picture->height); y++) {
		for (int x = MAX(left, 0); x < MIN(left + side, picture->width); x++) {
			struct pixel p = *picture_at(picture, x, y);

			low = pixel_of(MIN(low.red, p.red), MIN(low.green, p.green),
				       MIN(low.blue, p.blue));
			high = pixel_of(MAX(high.red, p.red), MAX(high.green, p.green),
					MAX(high.blue, p.blue));
		}
	}
	return pixel_distance(low, high);
}

/* To be quick, this tries only some of the colours as the middle of the group. */
struct colour_sum colour_commonest(const struct pixel *colours, int count, int tolerance)
{
	struct colour_sum best = {};

	for (int middle = 0; middle < count; middle += 1 + count / 32) {
		struct colour_sum sum = {};

		for (int i = 0; i < count; i++)
			if (pixel_distance(colours[i], colours[middle]) <= tolerance)
				colour_add(&sum, colours[i]);
		if (sum.count > best.count)
			best = sum;
	}
	return best;
}
