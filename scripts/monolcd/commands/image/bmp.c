// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a BMP of Windows or OS/2. Debian has no small library that reads all their kinds.
 */
#include <sys/param.h>

#include "source.h"

#define FILE_HEADER	14
#define OS2_HEADER	12
#define INFO_HEADER	40
#define ALPHA_HEADER	56	/* the first with a mask for alpha */
#define MAX_GAP		0x100000

enum compression { RGB, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };
enum escape { END_OF_ROW, END_OF_PICTURE, MOVE };

struct bmp {
	struct source *source;
	uint32_t at;		/* bytes read */
	uint32_t depth, compression;
	uint32_t masks[4];	/* red, green, blue, alpha */
	struct pixel palette[256];
	bool top_down, has_alpha;
};

static uint32_t number(struct bmp *bmp, int size)
{
	uint32_t value = 0;

	for (int i = 0; i < size; i++, bmp->at++)
		value |= (uint32_t)source_byte(bmp->source) << 8 * i;
	return value;
}

static void skip_to(struct bmp *bmp, uint32_t offset)
{
	if (offset > bmp->at && offset - bmp->at > MAX_GAP)
		source_damaged(bmp->source, "its offsets are wrong");
	while (bmp->at < offset)
		number(bmp, 1);
}

static bool is_known_kind(uint32_t compression, uint32_t depth)
{
	switch (compression) {
	case RGB:
		return depth == 24 || (depth && depth <= 32 && powerof2(depth));
	case RLE8:
		return depth == 8;
	case RLE4:
		return depth == 4;
	case BIT_FIELDS:
	case ALPHA_BIT_FIELDS:
		return depth == 16 || depth == 32;
	default:
		return false;
	}
}

static void read_masks(struct bmp *bmp, uint32_t header)
{
	int bits = bmp->depth == 16 ? 5 : 8;
	int stored = bmp->compression == ALPHA_BIT_FIELDS ? 4 :
		     bmp->compression == BIT_FIELDS ? 3 + (header >= ALPHA_HEADER) : 0;

	for (int i = 0; i < 3; i++)
		bmp->masks[i] = ((1 << bits) - 1) << bits * (2 - i);
	for (int i = 0; i < stored; i++)
		bmp->masks[i] = number(bmp, 4);
}

static void read_header(struct bmp *bmp)
{
	uint32_t start, header, colours = 0;
	int64_t width, height;
	int field;

	skip_to(bmp, FILE_HEADER - 4);
	start = number(bmp, 4);
	header = number(bmp, 4);
	field = header == OS2_HEADER ? 2 : 4;
	width = (int32_t)number(bmp, field);
	height = (int32_t)number(bmp, field);
	number(bmp, 2);
	bmp->depth = number(bmp, 2);
	if (header >= INFO_HEADER) {
		bmp->compression = number(bmp, 4);
		skip_to(bmp, FILE_HEADER + INFO_HEADER - 8);
		colours = number(bmp, 4);
		number(bmp, 4);
	}
	if (!is_known_kind(bmp->compression, bmp->depth))
		fail("%s is a rare kind of BMP (%u bits, compression %u); save the picture as PNG",
		     bmp->source->name, bmp->depth, bmp->compression);
	bmp->top_down = height < 0;
	source_allocate(bmp->source, width, llabs(height));

	read_masks(bmp, header);
	skip_to(bmp, FILE_HEADER + header);
	for (uint32_t i = 0; bmp->depth <= 8 && i < 1U << bmp->depth; i++) {
		bool there = (!colours || i < colours) && bmp->at < start;
		uint32_t bgr = there ? number(bmp, header == OS2_HEADER ? 3 : 4) : 0;

		bmp->palette[i] = pixel_of(bgr >> 16 & 0xff, bgr >> 8 & 0xff, bgr & 0xff);
	}
	skip_to(bmp, start);
}

static int channel(uint32_t value, uint32_t mask)
{
	return mask ? ((uint64_t)(value & mask) * WHITE + mask / 2) / mask : 0;
}

static void put(struct bmp *bmp, int x, int y, uint32_t value)
{
	struct source *source = bmp->source;
	const uint32_t *masks = bmp->masks;
	struct pixel pixel;

	if (x >= source->width)
		return;
	if (bmp->depth <= 8)
		pixel = bmp->palette[value];
	else
		pixel = pixel_of(channel(value, masks[0]), channel(value, masks[1]),
				 channel(value, masks[2]));
	if (masks[3])
		pixel.alpha = channel(value, masks[3]);
	bmp->has_alpha |= pixel.alpha;
	source_put(source, x, bmp->top_down ? y : source->height - 1 - y, pixel);
}

/* Read @count pixels from the file or, if @run is not NULL, by repeating that byte. */
static void read_pixels(struct bmp *bmp, int x, int y, int count, const uint32_t *run)
{
	int bits = MAX(bmp->depth, 8), left = 0;
	uint32_t value = 0;

	for (int i = 0; i < count; i++) {
		if (!left) {
			value = run ? *run : number(bmp, bits / 8);
			left = bits;
		}
		left -= bmp->depth;
		put(bmp, x + i, y, (value >> left) & (UINT32_MAX >> (32 - bmp->depth)));
	}
}

/* What the runs leave out stays transparent. */
static void read_runs(struct bmp *bmp)
{
	const struct source *source = bmp->source;

	for (int x = 0, y = 0; y < source->height; x = MIN(x, source->width)) {
		uint32_t count = number(bmp, 1), code = number(bmp, 1), start = bmp->at;

		if (count) {
			read_pixels(bmp, x, y, count, &code);
			x += count;
		} else if (code == END_OF_ROW) {
			x = 0;
			y++;
		} else if (code == END_OF_PICTURE) {
			return;
		} else if (code == MOVE) {
			x += number(bmp, 1);
			y += number(bmp, 1);
		} else {
			read_pixels(bmp, x, y, code, NULL);
			x += code;
			number(bmp, (bmp->at - start) % 2);
		}
	}
}

void read_bmp(struct source *source)
{
	struct picture *picture = &source->picture;
	struct bmp bmp = { source };
	uint32_t start;

	read_header(&bmp);
	if (bmp.compression == RLE8 || bmp.compression == RLE4) {
		read_runs(&bmp);
		return;
	}

	start = bmp.at;
	for (int y = 0; y < source->height; y++) {
		skip_to(&bmp, start + roundup(bmp.at - start, 4));
		read_pixels(&bmp, 0, y, source->width, NULL);
	}

	/* Some programs declare alpha and leave it at 0. */
	for (int i = 0; !bmp.has_alpha && i < picture->width * picture->height; i++)
		picture->pixels[i].alpha = WHITE;
}
