/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SOURCE_H
#define SOURCE_H

#include "../util.h"
#include "picture.h"

/* The most that a picture may take, at two bytes each. The fuzzer sets less. */
#ifndef MAX_PIXELS
#define MAX_PIXELS	40000000
#endif
#define MAX_FRAMES	1000

#define EXIF_HEADER	"Exif\0"

struct source {
	FILE *file;
	const char *name;
	struct picture picture;

	/* Called for each frame of an animation. One that has only one is left in @picture. */
	void (*take_frame)(struct source *source, int ms);
	int rounds;		/* how often it plays; 0 is for ever */
};

/* Read the picture in @source->file, of whichever format. */
void source_read(struct source *source);

/* The rest is for the formats. */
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
struct picture *source_allocate(struct source *source, int64_t width, int64_t height);

/* The next byte, which must be there. */
int source_byte(struct source *source);

/* Turn the picture as the EXIF @data say, which start with their TIFF header. */
void source_orient(struct source *source, const uint8_t *data, size_t size);

#endif
