// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd image: scale and dither a picture.
 */
#include <sys/param.h>

#include "canvas.h"
#include "command.h"
#include "picture.h"
#include "util.h"

/* What contrasts with a picture that has transparent parts; @usual for any other. */
static int choose_background(const struct picture *picture, int usual)
{
	int count = picture->width * picture->height;
	uint64_t light = 0, cover = 0;
	bool transparent = false;

	for (const struct pixel *p = picture->pixels; p < picture->pixels + count; p++) {
		light += p->grey * p->alpha;
		cover += p->alpha;
		transparent |= p->alpha <= WHITE / 2;
	}
	if (!transparent)
		return usual;
	return 2 * light < cover * WHITE ? WHITE : 0;
}

/* The mean grey of what lies under (@x, @y) when the picture is scaled to @width x @height. */
static int sample(const struct picture *picture, int background, int x, int y,
		  int width, int height)
{
	int left = x * picture->width / width, top = y * picture->height / height;
	int right = MAX(left + 1, (x + 1) * picture->width / width);
	int bottom = MAX(top + 1, (y + 1) * picture->height / height);
	uint64_t sum = 0;

	for (int row = top; row < bottom; row++) {
		for (int column = left; column < right; column++) {
			const struct pixel *p = &picture->pixels[row * picture->width + column];

			sum += p->grey * p->alpha + background * (WHITE - p->alpha);
		}
	}
	return sum / WHITE / ((right - left) * (bottom - top));
}

/* Keep the shape, and enlarge only by whole factors, which leaves icons sharp. */
static void choose_size(const struct picture *picture, const struct canvas *canvas,
			int *width, int *height)
{
	double scale = MIN((double)canvas->width / picture->width,
			   (double)canvas->height / picture->height);

	if (scale > 1)
		scale = (int)scale;
	*width = MAX(1, (int)(picture->width * scale + 0.5));
	*height = MAX(1, (int)(picture->height * scale + 0.5));
}

void image_command(char **operands)
{
	struct canvas *canvas = canvas_open();
	struct picture picture = picture_read_png(operands[0]);
	int background = choose_background(&picture, canvas->bright[0] ? WHITE : 0);
	int width, height, pitch, *error;
	bool *bright;

	choose_size(&picture, canvas, &width, &height);
	memset(canvas->bright, background == WHITE, canvas->width * canvas->height);
	bright = canvas->bright + (canvas->height - height) / 2 * canvas->width +
		 (canvas->width - width) / 2;

	/* Floyd-Steinberg, in sixteenths, with a margin to take what falls off the edges. */
	pitch = width + 2;
	error = allocate(pitch * (height + 1) * sizeof(*error));
	for (int y = 0; y < height; y++, bright += canvas->width) {
		for (int x = 0; x < width; x++) {
			int grey = sample(&picture, background, x, y, width, height);
			int *here = &error[y * pitch + x + 1];

			grey += *here / 16;
			bright[x] = grey > WHITE / 2;
			grey -= bright[x] * WHITE;
			here[1] += 7 * grey;
			here[pitch - 1] += 3 * grey;
			here[pitch] += 5 * grey;
			here[pitch + 1] += grey;
		}
	}
	canvas_show(canvas);
}
