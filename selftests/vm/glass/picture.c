// SPDX-License-Identifier: GPL-2.0-only
/* Glass as a PNG: each panel in a bezel above its caption, and all of them to one scale. */
#include <endian.h>
#include <err.h>
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "glass.h"

/* A pitch is rounded to whole pixels, against moire. At this scale all are within 8 %. */
#define PIXELS_PER_MM	11

#define BEZEL		22
#define GUTTER		36
#define CAPTION_SCALE	3
#define CAPTION_PITCH	(6 * CAPTION_SCALE)
#define CAPTION_GAP	14
#define CAPTION_HEIGHT	(CAPTION_GAP + 8 * CAPTION_SCALE)

#define PAGE_COLOUR	0x22252b
#define BEZEL_COLOUR	0x08090b
#define RIM_COLOUR	0x484d57
#define CAPTION_COLOUR	0xb4bac6

/* A PSF2 font of up to 8x8. */
struct font {
	uint32_t magic, version, header_size, flags, glyphs, glyph_size, height, width;
	uint8_t rows[128 * 8];
};

#define PSF2_MAGIC	0x864ab572

struct picture {
	int width, height;
	uint8_t *rgb;
	struct font font;
};

struct box {
	int x, y, width, height;
};

/* Lay @colour over a pixel, of which it covers the share @cover. */
static void paint(struct picture *picture, int x, int y, uint32_t colour, double cover)
{
	uint8_t *pixel;

	if (x < 0 || x >= picture->width || y < 0 || y >= picture->height)
		return;
	pixel = picture->rgb + 3 * ((size_t)y * picture->width + x);
	cover = fmin(fmax(cover, 0), 1);
	for (int i = 0; i < 3; i++)
		pixel[i] += lround(((int)(colour >> (16 - 8 * i) & 0xff) - pixel[i]) * cover);
}

static struct box inset(struct box box, int by)
{
	return (struct box){ box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by };
}

static void fill(struct picture *picture, struct box box, int radius, uint32_t colour)
{
	for (int y = 0; y < box.height; y++) {
		for (int x = 0; x < box.width; x++) {
			int dx = MAX(radius - MIN(x, box.width - 1 - x), 0);
			int dy = MAX(radius - MIN(y, box.height - 1 - y), 0);

			paint(picture, box.x + x, box.y + y, colour, radius + 1 - hypot(dx, dy));
		}
	}
}

static int pixels(double millimetres)
{
	return lround(millimetres * PIXELS_PER_MM);
}

static void draw_dot(struct picture *picture, const struct look *look, struct box box,
		     uint32_t colour)
{
	double width = box.width * look->dot[0] / look->pitch[0];
	double height = box.height * look->dot[1] / look->pitch[1];

	for (int y = 0; y < box.height; y++)
		for (int x = 0; x < box.width; x++)
			paint(picture, box.x + x, box.y + y, colour,
			      fmin(width - x, 1) * fmin(height - y, 1));
}

static uint32_t colour_at(const struct glass *glass, int x, int y)
{
	const uint8_t *rgb = glass->colours[y * glass->width + x];

	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static void draw_dots(struct picture *picture, const struct glass *glass, struct box window)
{
	const struct look *look = glass->look;
	struct box box = { .width = pixels(look->pitch[0]), .height = pixels(look->pitch[1]) };

	for (int y = 0; y < glass->height; y++) {
		for (int x = 0; x < glass->width; x++) {
			enum dot dot = glass_dot(glass, x, y);

			box.x = window.x + pixels(look->margin[0]) + x * box.width;
			box.y = window.y + pixels(look->margin[1]) + y * box.height;
			if (glass->colours)
				fill(picture, box, 0, colour_at(glass, x, y));
			else if (dot != DOT_NONE)
				draw_dot(picture, look, box,
					 dot == DOT_DRIVEN ? look->driven : look->idle);
		}
	}
}

static void draw_caption(struct picture *picture, const char *text, struct box module)
{
	int width = le32toh(picture->font.width), height = le32toh(picture->font.height);
	int left = module.x + (module.width - (int)strlen(text) * width * CAPTION_SCALE) / 2;
	struct box box = { .width = CAPTION_SCALE, .height = CAPTION_SCALE };

	for (; *text; text++, left += width * CAPTION_SCALE) {
		const uint8_t *rows = picture->font.rows + (*text & 0x80 ? '?' : *text) * height;

		for (int i = 0; i < width * height; i++) {
			box.x = left + i % width * CAPTION_SCALE;
			box.y = module.y + module.height + CAPTION_GAP + i / width * CAPTION_SCALE;
			if (rows[i / width] & (0x80 >> i % width))
				fill(picture, box, 0, CAPTION_COLOUR);
		}
	}
}

static void draw_module(struct picture *picture, const struct glass *glass, struct box box)
{
	fill(picture, box, 14, RIM_COLOUR);
	fill(picture, inset(box, 2), 12, BEZEL_COLOUR);
	fill(picture, inset(box, BEZEL), 5, glass->colours ? BEZEL_COLOUR : glass->look->ground);
	draw_dots(picture, glass, inset(box, BEZEL));
	draw_caption(picture, glass->caption, box);
}

static int module_size(const struct look *look, int axis, int dots)
{
	return dots * pixels(look->pitch[axis]) + 2 * (pixels(look->margin[axis]) + BEZEL);
}

/*
 * The picture is rows of stacks of panels. Each of the next three functions measures its part,
 * and, given a picture, also draws it in @room.
 */
static struct box place_stack(struct picture *picture, const struct glass **next,
			      const struct glass *end, struct box room)
{
	struct box used = {};

	do {
		const struct glass *glass = (*next)++;
		int caption = strlen(glass->caption) * CAPTION_PITCH;
		struct box box = {
			.y = room.y + used.height,
			.width = module_size(glass->look, 0, glass->width),
			.height = module_size(glass->look, 1, glass->height),
		};

		box.x = room.x + (room.width - GUTTER - box.width) / 2;
		if (picture)
			draw_module(picture, glass, box);
		used.width = MAX(used.width, MAX(box.width, caption) + GUTTER);
		used.height += box.height + CAPTION_HEIGHT + GUTTER;
	} while (*next < end && (*next)->under);
	return used;
}

static struct box place_row(struct picture *picture, const struct glass **next,
			    const struct glass *end, struct box room)
{
	struct box used = {};

	do {
		const struct glass *first = *next;
		struct box stack = place_stack(NULL, next, end, room);

		stack.x = room.x + used.width;
		stack.y = room.y + (room.height - stack.height) / 2;
		place_stack(picture, &first, end, stack);
		used.width += stack.width;
		used.height = MAX(used.height, stack.height);
	} while (*next < end && !(*next)->new_row);
	return used;
}

static struct box place_all(struct picture *picture, const struct glass *next,
			    const struct glass *end, struct box room)
{
	struct box used = { .height = GUTTER };

	while (next < end) {
		const struct glass *first = next;
		struct box row = place_row(NULL, &next, end, room);

		row.x = (room.width + GUTTER - row.width) / 2;
		row.y = used.height;
		place_row(picture, &first, end, row);
		used.width = MAX(used.width, row.width + GUTTER);
		used.height += row.height;
	}
	return used;
}

static void load_font(struct font *font, const char *path)
{
	FILE *file = fopen(path, "rb");

	if (!file)
		err(EXIT_FAILURE, "the captions need \"make fonts\": %s", path);
	if (fread(font, sizeof(*font), 1, file) != 1 || le32toh(font->magic) != PSF2_MAGIC ||
	    le32toh(font->width) > 8 || le32toh(font->height) > 8)
		errx(EXIT_FAILURE, "%s is not a PSF2 font of up to 8x8", path);
	fclose(file);
}

void glass_write_png(const struct glass *glasses, int count, const char *font, const char *path)
{
	struct box page = place_all(NULL, glasses, glasses + count, (struct box){});
	struct picture picture = { .width = page.width, .height = page.height };
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.format = PNG_FORMAT_RGB,
		.width = page.width,
		.height = page.height,
	};

	load_font(&picture.font, font);
	picture.rgb = allocate((size_t)page.width * page.height, 3);
	fill(&picture, page, 0, PAGE_COLOUR);
	place_all(&picture, glasses, glasses + count, page);
	if (!png_image_write_to_file(&png, path, 0, picture.rgb, 0, NULL))
		errx(EXIT_FAILURE, "%s: %s", path, png.message);
	free(picture.rgb);
}
