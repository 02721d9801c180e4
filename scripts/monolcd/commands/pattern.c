// SPDX-License-Identifier: GPL-2.0-only
/* monolcd pattern: draws a test picture. Documentation/troubleshooting.rst explains it. */
#include <sys/param.h>

#include "command.h"
#include "panel/canvas.h"
#include "util.h"

/* The chips have up to four more columns than the glass: one ruler mark for each. */
#define RULER_MARKS	4
#define MARK_PITCH	3
#define RULER_HEIGHT	(RULER_MARKS * MARK_PITCH + 3)
#define WEDGE		16
#define CHEQUER		8

/*
 * Draw a line around the picture. Its left and right sides each have a gap for a ruler, whose marks
 * step inwards by one pixel each and so show how many columns are cut off.
 */
static void draw_border(struct canvas *canvas)
{
	int width = canvas->width, height = canvas->height;
	int gap = height >= 2 * RULER_HEIGHT ? RULER_HEIGHT : 0;
	int top = height / 2 - gap / 2 + (height < 3 * WEDGE ? gap / 3 : 0);

	canvas_fill(canvas, 0, 0, width, 1);
	canvas_fill(canvas, 0, height - 1, width, 1);
	for (int x = 0; x < width; x += width - 1 ?: 1) {
		canvas_fill(canvas, x, 0, 1, top);
		canvas_fill(canvas, x, top + gap, 1, height);
		for (int i = 0; gap && i < RULER_MARKS; i++)
			canvas_fill(canvas, x ? x - i : i, top + 2 + i * MARK_PITCH, 1, 2);
	}
}

static void draw_corners(struct canvas *canvas)
{
	int side = MIN(canvas->width, canvas->height);
	int wedge = MIN(WEDGE, side * 3 / 8), chequer = MIN(CHEQUER, side / 4);

	for (int y = 0; y < wedge; y++)
		canvas_fill(canvas, 0, y, wedge - y, 1);

	for (int y = 0; y < chequer; y++)
		for (int x = y % 2; x < chequer; x += 2)
			canvas_fill(canvas, canvas->width - 3 - x, 2 + y, 1, 1);
}

/* Centre the lines between the rulers, unless they would not fit. */
static bool draw_caption(struct canvas *canvas, const char *font_name, const char *const *lines,
			 int count)
{
	const struct font *font = font_get(font_name);
	int pitch = font->height + 2, y = (canvas->height - count * pitch + 3) / 2;

	for (int i = 0; i < count; i++)
		if ((int)strlen(lines[i]) * font->width > canvas->width - 2 * RULER_MARKS)
			return false;
	if (count * pitch > canvas->height - 2)
		return false;

	for (int i = 0; i < count; i++, y += pitch) {
		int width = strlen(lines[i]) * font->width;

		canvas_label(canvas, (canvas->width - width + 1) / 2, y, width, font, lines[i]);
	}
	return true;
}

static void draw_graphic_pattern(struct canvas *canvas)
{
	const char *size = format("%dx%d", canvas->width, canvas->height);
	const char *const wide[] = { size, "bright on dark" };
	const char *const narrow[] = { size, "bright", "on", "dark" };

	draw_border(canvas);
	draw_corners(canvas);
	if (!draw_caption(canvas, "6x8", wide, ARRAY_SIZE(wide)) &&
	    !draw_caption(canvas, "6x8", narrow, ARRAY_SIZE(narrow)))
		draw_caption(canvas, "4x6", narrow, ARRAY_SIZE(narrow));
}

/*
 * Each row starts with its number and ends with a bracket. The first row has characters on which
 * the ROM variants differ. Even if none is in the ROM, they fit the eight programmable glyphs.
 */
static void draw_cell_pattern(struct canvas *canvas)
{
	int columns = canvas->width / CELL_WIDTH, rows = canvas->height / CELL_HEIGHT;
	const char *first = format("%dx%d \\~\u00b0\u00e4\u00df\u2192", columns, rows);
	const char *alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
	const struct font *font = font_get(canvas->font);
	int last = canvas->width - CELL_WIDTH;

	for (int row = 0; row < rows; row++) {
		const char *label = format("%d %s", row + 1, row ? alphabet : first);

		canvas_label(canvas, 0, row * CELL_HEIGHT, last, font, label);
		canvas_label(canvas, last, row * CELL_HEIGHT, CELL_WIDTH, font, "]");
	}
}

void pattern_command(char **operands)
{
	struct canvas *canvas = canvas_open();

	if (canvas->cells)
		draw_cell_pattern(canvas);
	else
		draw_graphic_pattern(canvas);
	canvas_show(canvas);
}
