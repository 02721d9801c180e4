// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd image: decode, scale and dither a PNG.
 */
#include <png.h>
#include <sys/param.h>

#include "canvas.h"
#include "command.h"
#include "util.h"

/* A 12-megapixel photograph passes, and a Pi Zero has the memory for it. */
#define MAX_PIXELS	(4096 * 4096)
#define WHITE		255

struct pixel {
	uint8_t grey, alpha;
};

struct picture {
	int width, height;
	struct pixel *pixels;
};

static struct picture read_png(const char *path)
{
	FILE *file = streq(path, "-") ? stdin : fopen(path, "rb");
	png_image png = { .version = PNG_IMAGE_VERSION };
	const char *name = file == stdin ? "the input" : path;
	struct pixel *pixels;

	if (!file)
		fail_errno("cannot open %s", name);
	if (!png_image_begin_read_from_stdio(&png, file))
		fail("%s is not a PNG, or a damaged one (%s); save the picture as PNG",
		     name, png.message);
	if ((uint64_t)png.width * png.height > MAX_PIXELS) {
		png_image_free(&png);
		fail("%s is %ux%u, which is over %d pixels; scale it down first",
		     name, png.width, png.height, MAX_PIXELS);
	}

	png.format = PNG_FORMAT_GA;
	png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	pixels = allocate(PNG_IMAGE_SIZE(png));
	if (!png_image_finish_read(&png, NULL, pixels, 0, NULL))
		fail("%s is damaged or cut short (%s); save or copy it again", name, png.message);
	fclose(file);
	return (struct picture){ png.width, png.height, pixels };
}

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
	struct picture picture = read_png(operands[0]);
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
