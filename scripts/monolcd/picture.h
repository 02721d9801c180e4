/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdint.h>

#define WHITE	255

struct pixel {
	uint8_t grey, alpha;
};

struct picture {
	int width, height;
	struct pixel *pixels;
};

/* "-" is standard input. */
struct picture picture_read_png(const char *path);

#endif
