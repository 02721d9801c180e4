/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels in memory, as a client draws them. */
#ifndef GUEST_CANVAS_H
#define GUEST_CANVAS_H

#include <drm/drm_fourcc.h>

#include "util.h"

#define BLACK	0x000000
#define WHITE	0xffffff

struct canvas {
	u8 *data;
	u32 format;	/* DRM_FORMAT_XRGB8888 or DRM_FORMAT_R1 */
	int width, height;
	int pitch;		/* in bytes, of any alignment */
};

struct rect {
	int x, y, width, height;
};

/* The least pitch that holds @width pixels. */
int canvas_row_bytes(u32 format, int width);

/* A black XRGB8888 canvas in ordinary memory; free() its data. */
struct canvas canvas_alloc(int width, int height);

struct rect canvas_area(const struct canvas *canvas);

/* R1 reads as BLACK or WHITE, and stores bit 7 of the colour. */
u32 canvas_get(const struct canvas *canvas, int x, int y);
void canvas_set(struct canvas *canvas, int x, int y, u32 colour);

void canvas_fill(struct canvas *canvas, struct rect area, u32 colour);

/* Random colours, unused byte included; half are bright under "max" conversion. */
void canvas_noise(struct canvas *canvas, struct rect area);

/* Moves the picture up by @rows, or down if negative, and returns the stale rows. */
struct rect canvas_scroll(struct canvas *canvas, int rows);

#endif
