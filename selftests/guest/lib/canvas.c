// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "util.h"

int canvas_row_bytes(u32 format, int width)
{
	return format == DRM_FORMAT_R1 ? (width + 7) / 8 : width * 4;
}

struct canvas canvas_alloc(int width, int height)
{
	struct canvas canvas = {
		.format = DRM_FORMAT_XRGB8888,
		.width = width,
		.height = height,
		.pitch = canvas_row_bytes(DRM_FORMAT_XRGB8888, width),
	};

	canvas.data = calloc(height, canvas.pitch);
	require(canvas.data, "no memory for %dx%d pixels", width, height);
	return canvas;
}

struct rect canvas_area(const struct canvas *canvas)
{
	return (struct rect){ 0, 0, canvas->width, canvas->height };
}

u32 canvas_get(const struct canvas *canvas, int x, int y)
{
	const u8 *row = canvas->data + y * canvas->pitch;
	u32 colour;

	if (canvas->format == DRM_FORMAT_R1)
		return row[x / 8] & 0x80 >> x % 8 ? WHITE : BLACK;
	memcpy(&colour, row + 4 * x, sizeof(colour));
	return colour;
}

void canvas_set(struct canvas *canvas, int x, int y, u32 colour)
{
	u8 *row = canvas->data + y * canvas->pitch;

	if (canvas->format != DRM_FORMAT_R1)
		memcpy(row + 4 * x, &colour, sizeof(colour));
	else if (colour & 0x80)
		row[x / 8] |= 0x80 >> x % 8;
	else
		row[x / 8] &= ~(0x80 >> x % 8);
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

	if (canvas->format != DRM_FORMAT_R1 && colour & 0x01000000)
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
