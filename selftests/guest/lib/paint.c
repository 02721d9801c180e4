// SPDX-License-Identifier: GPL-2.0-only
#include <sys/param.h>

#include "paint.h"

#define CGRAM_SLOTS	8
/* Under dither, one shape gives up to four different glyphs, depending on the cell's position. */
#define DITHER_PHASES	4

static struct canvas shapes;
static int shape_count;

struct rect random_rect(struct rect bounds, int size)
{
	struct rect rect;

	rect.width = 1 + random_below(MIN(size, bounds.width));
	rect.height = 1 + random_below(MIN(size, bounds.height));
	rect.x = bounds.x + random_below(bounds.width - rect.width + 1);
	rect.y = bounds.y + random_below(bounds.height - rect.height + 1);
	return rect;
}

static bool overlap(struct rect a, struct rect b)
{
	return a.x < b.x + b.width && b.x < a.x + a.width &&
	       a.y < b.y + b.height && b.y < a.y + a.height;
}

static struct rect enclose(struct rect a, struct rect b)
{
	int x = MIN(a.x, b.x), y = MIN(a.y, b.y);

	return (struct rect){
		x, y, MAX(a.x + a.width, b.x + b.width) - x, MAX(a.y + a.height, b.y + b.height) - y
	};
}

static void paint_cell(struct canvas *canvas, struct rect cell)
{
	int top = CELL_HEIGHT * random_below(shape_count);

	for (int y = 0; y < cell.height; y++)
		for (int x = 0; x < cell.width; x++)
			canvas_set(canvas, cell.x + x, cell.y + y, canvas_get(&shapes, x, top + y));
}

struct rect paint(const struct board *board, struct canvas *canvas, int x, int y,
		  struct rect area)
{
	bool sideways = board->rotation % 180;
	struct rect changed = area, cell = {
		.width = sideways ? CELL_HEIGHT : CELL_WIDTH,
		.height = sideways ? CELL_WIDTH : CELL_HEIGHT,
	};

	if (board->chip != ST7066U) {
		canvas_noise(canvas, area);
		return area;
	}
	for (cell.y = y; cell.y < y + board->height; cell.y += cell.height) {
		for (cell.x = x; cell.x < x + board->width; cell.x += cell.width) {
			if (!overlap(cell, area))
				continue;
			paint_cell(canvas, cell);
			changed = enclose(changed, cell);
		}
	}
	return changed;
}

void paint_all(const struct board *board, struct canvas *canvas, int x, int y)
{
	if (board->chip == ST7066U) {
		if (!shapes.data)
			shapes = canvas_alloc(CELL_HEIGHT, CGRAM_SLOTS * CELL_HEIGHT);
		canvas_noise(&shapes, canvas_area(&shapes));
		shape_count = CGRAM_SLOTS;
		if (board->conversion == CONVERT_DITHER)
			shape_count /= DITHER_PHASES;
	}
	paint(board, canvas, x, y, (struct rect){ x, y, board->width, board->height });
}
