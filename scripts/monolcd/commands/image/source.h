/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SOURCE_H
#define SOURCE_H

#include "picture.h"
#include "util.h"

/* The fuzzer sets a lower limit. */
#ifndef MAX_PIXELS
#define MAX_PIXELS	40000000
#endif
#define MAX_FRAMES	1000

#define EXIF_HEADER	"Exif\0"

struct source {
	FILE *file;
	const char *name;
	int width, height;	/* as the file has it */
	bool halved;		/* @picture keeps only one pixel of four, to save memory */
	struct picture picture;

	/* Called for each frame of an animation. A still image is only left in @picture. */
	void (*take_frame)(struct source *source, int ms);
	int rounds;		/* how often it plays; 0 is for ever */
};

/* Read the picture in @source->file, of whichever format. */
void source_read(struct source *source);

/* The readers of each format, and the helpers that they share. */
void read_png(struct source *source);
void read_jpeg(struct source *source);
void read_gif(struct source *source);
void read_bmp(struct source *source);
void read_pnm(struct source *source);
void read_xbm(struct source *source);

noreturn void source_damaged(const struct source *source, const char *detail);

/* Fail unless a picture of this size has from 1 to @most pixels. */
void source_check_size(const struct source *source, int64_t width, int64_t height, int most);

/* Make @source->picture, all transparent. */
void source_allocate(struct source *source, int64_t width, int64_t height);

/*
 * Set a pixel by its coordinates in the file. In a halved picture, a hash chooses which pixel of
 * each 2x2 block is kept. Always keeping the same one could turn a halftone all black or all white.
 */
static inline void source_put(struct source *source, int x, int y, struct pixel pixel)
{
	if (source->halved) {
		uint32_t choice = (x / 2 * 0x9e3779b1U ^ y / 2 * 0x85ebca6bU) * 0xc2b2ae35U >> 30;

		if (x != MIN((x & ~1) + (int)choice % 2, source->width - 1) ||
		    y != MIN((y & ~1) + (int)choice / 2, source->height - 1))
			return;
		x /= 2;
		y /= 2;
	}
	*picture_at(&source->picture, x, y) = pixel;
}

/* Return the next byte, or fail at the end of the file. */
int source_byte(struct source *source);

/* Turn the picture as the EXIF @data say, which start with their TIFF header. */
void source_orient(struct source *source, const uint8_t *data, size_t size);

#endif
