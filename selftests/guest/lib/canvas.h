/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels in memory, as a client draws them. */
#ifndef GUEST_CANVAS_H
#define GUEST_CANVAS_H

#include <drm/drm_fourcc.h>

#include "util.h"

#define BLACK	0x000000
#define WHITE	0xffffff

/* fbdev's one bit a pixel, with the leftmost in bit 0. DRM has no such format. */
#define FORMAT_MONO	fourcc_code('M', 'O', 'N', 'O')

/* The pixel formats that the DRM card accepts. */
extern const u32 card_formats[5];

struct canvas {
	u8 *data;
	u32 format;	/* one of card_formats[], or FORMAT_MONO */
	int width, height;
	int pitch;		/* in bytes, of any alignment */
};

struct rect {
	int x, y, width, height;
};

int canvas_bpp(u32 format);

/* The least pitch that holds @width pixels. */
int canvas_row_bytes(u32 format, int width);

/* A black canvas in ordinary memory, XRGB8888 unless said otherwise; free() its data. */
struct canvas canvas_alloc_as(u32 format, int width, int height);
struct canvas canvas_alloc(int width, int height);

struct rect canvas_area(const struct canvas *canvas);

/* Colours are XRGB8888. R8 stores the blue channel, and a one-bit format the top bit of blue. */
u32 canvas_get(const struct canvas *canvas, int x, int y);
void canvas_set(struct canvas *canvas, int x, int y, u32 colour);

void canvas_fill(struct canvas *canvas, struct rect area, u32 colour);

/* Random colours, unused byte included; half are bright under "max" conversion. */
void canvas_noise(struct canvas *canvas, struct rect area);

/* Moves the picture up by @rows, or down if negative, and returns the stale rows. */
struct rect canvas_scroll(struct canvas *canvas, int rows);

#endif
