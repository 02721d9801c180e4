// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "util.h"

const u32 card_formats[] = {
	DRM_FORMAT_R1, DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_ARGB8888,
};

int canvas_bpp(u32 format)
{
	if (format == DRM_FORMAT_R1 || format == FORMAT_MONO)
		return 1;
	if (format == DRM_FORMAT_R8)
		return 8;
	return format == DRM_FORMAT_RGB565 ? 16 : 32;
}

int canvas_row_bytes(u32 format, int width)
{
	return (width * canvas_bpp(format) + 7) / 8;
}

struct canvas canvas_alloc_as(u32 format, int width, int height)
{
	int pitch = canvas_row_bytes(format, width);
	u8 *data = calloc(height, pitch);

	require(data, "no memory for %dx%d pixels", width, height);
	return (struct canvas){ data, format, width, height, pitch };
}

struct canvas canvas_alloc(int width, int height)
{
	return canvas_alloc_as(DRM_FORMAT_XRGB8888, width, height);
}

struct rect canvas_area(const struct canvas *canvas)
{
	return (struct rect){ 0, 0, canvas->width, canvas->height };
}

static u8 bit_of(const struct canvas *canvas, int x)
{
	return canvas->format == FORMAT_MONO ? 1 << x % 8 : 0x80 >> x % 8;
}

u32 canvas_get(const struct canvas *canvas, int x, int y)
{
	int bpp = canvas_bpp(canvas->format);
	const u8 *at = canvas->data + y * canvas->pitch + x * bpp / 8;
	u32 value;

	if (bpp == 1)
		return *at & bit_of(canvas, x) ? WHITE : BLACK;
	if (bpp == 8)
		return *at * 0x010101;
	if (bpp == 16) {
		value = at[1] << 8 | at[0];
		return (value >> 11) * 33 / 4 << 16 | (value >> 5 & 63) * 65 / 16 << 8 |
		       (value & 31) * 33 / 4;
	}
	memcpy(&value, at, sizeof(value));
	return value;
}

void canvas_set(struct canvas *canvas, int x, int y, u32 colour)
{
	int bpp = canvas_bpp(canvas->format);
	u8 *at = canvas->data + y * canvas->pitch + x * bpp / 8;

	if (bpp == 32) {
		memcpy(at, &colour, sizeof(colour));
	} else if (bpp == 16) {
		at[0] = (colour >> 5 & 0xe0) | (colour >> 3 & 0x1f);
		at[1] = (colour >> 16 & 0xf8) | (colour >> 13 & 0x07);
	} else if (bpp == 8) {
		*at = colour;
	} else {
		*at = colour & 0x80 ? *at | bit_of(canvas, x) : *at & ~bit_of(canvas, x);
	}
}

void canvas_fill(struct canvas *canvas, struct rect area, u32 colour)
{
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			canvas_set(canvas, x, y, colour);
}

static u32 random_colour(const struct canvas *canvas)
{
	u32 colour = random_u32();

	if (canvas_bpp(canvas->format) > 8 && colour & 0x01000000)
		colour &= ~0x808080;
	return colour;
}

void canvas_noise(struct canvas *canvas, struct rect area)
{
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			canvas_set(canvas, x, y, random_colour(canvas));
}

struct rect canvas_scroll(struct canvas *canvas, int rows)
{
	int moved = abs(rows), kept = canvas->height - moved;
	u8 *top = canvas->data, *below = top + moved * canvas->pitch;

	memmove(rows > 0 ? top : below, rows > 0 ? below : top, kept * canvas->pitch);
	return (struct rect){ 0, rows > 0 ? kept : 0, canvas->width, moved };
}
