// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws the blocks of a page.
 */
#include <sys/param.h>

#include "clock.h"
#include "draw.h"
#include "util.h"

/* The longest detail of a gauge, as in "load 12.34", with a space before it. */
#define DETAIL_CHARACTERS	11
/* A bar beside the text is left out if it would be shorter than this, in characters. */
#define MIN_BAR_CHARACTERS	3

static void reverse_rows(struct canvas *canvas, int y, int height)
{
	for (int i = y * canvas->width; i < MIN(y + height, canvas->height) * canvas->width; i++)
		canvas->bright[i] = !canvas->bright[i];
}

/* Light every other column, which is half of the time for each dot as the picture wanders. */
static void draw_stripes(struct canvas *canvas, int x, int y, int width, int height)
{
	for (int i = 0; i < width; i += 2)
		canvas_fill(canvas, x + i, y, 1, height);
}

/* What goes at the right end of a row of text, in the largest face that fits, or an empty label. */
static struct label aside_of(const struct arrangement *arrangement, const struct block *block)
{
	const struct surface *surface = arrangement->surface;

	for (int size = arrangement->style->text; block->aside && size >= SMALL; size--) {
		struct label aside = label_make(&surface->faces[size], block->aside);

		if (aside.face->height <= block->label.face->height &&
		    block->label.width + aside.face->width + aside.width <= surface->canvas->width)
			return aside;
	}
	return (struct label){};
}

/* Text is centred on a graphic panel, unless it shares its row. */
static void draw_text(const struct arrangement *arrangement, const struct block *block)
{
	struct canvas *canvas = arrangement->surface->canvas;
	const struct label *text = &block->label;
	struct label aside = aside_of(arrangement, block);
	enum kind kind = block->reading->kind;
	bool sparing = arrangement->surface->sparing;
	bool band = !canvas->cells && !sparing && (kind == TITLE || kind == WARNING);
	int y = block->y + !canvas->cells, x = 0;

	if (!canvas->cells)
		x = aside.count ? band : (canvas->width - text->width + 1) / 2;
	label_draw(text, canvas, x, y);

	/* The two share a baseline, which is one dot of the font above the foot of its cell. */
	if (aside.count)
		label_draw(&aside, canvas, canvas->width - aside.width + !(band || canvas->cells),
			   y + text->face->height - text->face->scale - aside.face->height + 1);
	if (band)
		reverse_rows(canvas, block->y, block->height);
	if (sparing && kind == WARNING) {
		int side = (x - text->face->width) | 1;

		draw_stripes(canvas, 0, y, side, text->face->height - 1);
		draw_stripes(canvas, canvas->width - side, y, side, text->face->height - 1);
	}
}

/*
 * A thick bar has a frame, and a thin one a dotted track. On a character panel the track has a dot
 * in each cell, so that all cells but one of each bar show one of two shapes.
 */
static void draw_bar(const struct surface *surface, int x, int y, int width, int height,
		     int percent)
{
	struct canvas *canvas = surface->canvas;

	if (canvas->cells) {
		for (int i = CELL_WIDTH / 2; i < width; i += CELL_WIDTH)
			canvas_fill(canvas, x + i, y + height / 2, 1, 1);
	} else if (height < 5 || surface->sparing) {
		draw_stripes(canvas, x, y + height - 1, width, 1);
	} else {
		canvas_fill(canvas, x + 1, y, width - 2, 1);
		canvas_fill(canvas, x + 1, y + height - 1, width - 2, 1);
		canvas_fill(canvas, x++, ++y, 1, height - 2);
		width -= 2;
		height -= 2;
		canvas_fill(canvas, x + width, y, 1, height);
	}

	width = howmany(width * percent, 100);
	if (surface->sparing)
		draw_stripes(canvas, x, y, width, height);
	else
		canvas_fill(canvas, x, y, width, height);
}

/* @width includes the blank column after the last letter, which a graphic face has. */
static void draw_gauge(const struct arrangement *arrangement, const struct reading *gauge,
		       int x, int y, int width)
{
	const struct surface *surface = arrangement->surface;
	struct canvas *canvas = surface->canvas;
	const struct style *style = arrangement->style;
	const struct face *face = &surface->faces[style->gauge];
	int characters = width / face->width, blank = !canvas->cells;
	struct label label = label_make(face, characters > 8 ? gauge->label : gauge->short_label);
	struct label value = label_make(face, gauge->text);
	int bar_x = x + 5 * face->width;

	if (!style->bar && blank && characters >= 2 * GAUGE_CHARACTERS + DETAIL_CHARACTERS) {
		struct label detail = label_make(face, gauge->detail ?: "");

		label_draw(&detail, canvas, x + width - detail.width, y);
		width -= DETAIL_CHARACTERS * face->width;
		characters -= DETAIL_CHARACTERS;
	}
	label_draw(&label, canvas, x, y);
	label_draw(&value, canvas, x + width - value.width, y);

	if (style->bar)
		draw_bar(surface, x, y + face->height, width - blank, style->bar, gauge->percent);
	else if (characters >= GAUGE_CHARACTERS + MIN_BAR_CHARACTERS)
		draw_bar(surface, bar_x, y, width - GAUGE_CHARACTERS * face->width,
			 face->height - 1, gauge->percent);
}

static void draw_gauges(const struct arrangement *arrangement, const struct block *block)
{
	const struct canvas *canvas = arrangement->surface->canvas;
	const struct reading *gauge = block->reading;
	int unit = canvas->cells ? CELL_WIDTH : 1, blank = !canvas->cells;
	int letter = arrangement->surface->faces[arrangement->style->gauge].width;
	int gap = canvas->cells ? CELL_WIDTH : letter - 1;
	int span = (canvas->width + blank + gap) / unit;

	for (int i = 0; i < block->count; i++, gauge = gauge->next) {
		int x = span * i / block->count * unit, end = span * (i + 1) / block->count * unit;

		draw_gauge(arrangement, gauge, x, block->y + blank, end - x - gap);
	}
}

void draw_page(const struct arrangement *arrangement, int page)
{
	canvas_clear(arrangement->surface->canvas);
	for (const struct block *block = arrangement->blocks; block; block = block->next) {
		if (block->page != page && block->page != EVERY_PAGE)
			continue;
		if (block->reading->kind == GAUGE)
			draw_gauges(arrangement, block);
		else if (block->reading->kind == CLOCK)
			clock_draw(arrangement->surface, block->reading->text, block->aside,
				   block->y, block->height);
		else
			draw_text(arrangement, block);
	}
}
