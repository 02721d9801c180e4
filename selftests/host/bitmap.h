/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers for the host tests: single pixels of a bitmap, and seeded random values. */
#ifndef HOST_BITMAP_H
#define HOST_BITMAP_H

#include <drm/drm_rect.h>
#include <linux/types.h>
#include <stdlib.h>

static inline int below(int limit)
{
	return (unsigned int)random() % limit;
}

static inline void fill_random(void *memory, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((u8 *)memory)[i] = random();
}

/* Exactly @size bytes, so that the sanitizer sees any overrun. */
static inline void *random_memory(size_t size)
{
	void *memory = malloc(size);

	fill_random(memory, size);
	return memory;
}

static inline int row_bytes(int width)
{
	return (width + 7) / 8;
}

static inline bool pixel(const u8 *bitmap, int width, int x, int y)
{
	return bitmap[y * row_bytes(width) + x / 8] & 0x80 >> x % 8;
}

static inline void set_pixel(u8 *bitmap, int width, int x, int y, bool value)
{
	bitmap[y * row_bytes(width) + x / 8] ^= (pixel(bitmap, width, x, y) ^ value) << (7 - x % 8);
}

static inline struct drm_rect random_rect(int width, int height)
{
	int x = below(width), y = below(height);

	return (struct drm_rect) { x, y, x + 1 + below(width - x), y + 1 + below(height - y) };
}

static inline bool holds(const struct drm_rect *rect, int x, int y)
{
	return x >= rect->x1 && x < rect->x2 && y >= rect->y1 && y < rect->y2;
}

#endif
