// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds where the glass lies on the chip's outputs, and how large it is. The user moves and resizes
 * an outline until it runs along the edges of the glass.
 */
#include <sys/param.h>

#include "file.h"
#include "tune.h"

/* The x or y axis of the picture. Positions count the chip's segment or common outputs. */
struct axis {
	const struct setting *offset;	/* column-offset or first-row; NULL if the chip has none */
	const char *parameter;		/* the overlay parameter for the size */
	bool reversed;			/* the first output is on the right, or at the bottom */
	int picture;			/* the picture's size, which is fixed until a reboot */
	int start, size;		/* of the glass, as far as we know */
};

/*
 * The highest output at which the glass can start. If the number of outputs is odd, the last one
 * drives the icon row. Only glass that uses all outputs has that row, so it is left out.
 */
static int last_start(const struct axis *axis)
{
	if (!axis->offset)
		return 0;
	return MAX((axis->picture + axis->offset->max) / 2 * 2 - axis->size, 0);
}

/*
 * Set the offset so that the picture starts where the glass is thought to, as far as the offset can
 * go. Return the position in the picture at which the glass then starts.
 */
static int place(struct tune *tune, struct axis *axis)
{
	int offset, inset;

	axis->start = MAX(MIN(axis->start, last_start(axis)), 0);
	offset = axis->offset ? MIN(axis->start, axis->offset->max) : 0;
	if (axis->offset)
		tune_want(tune, axis->offset->name, offset);

	inset = axis->start - offset;
	return axis->reversed ? axis->picture - inset - axis->size : inset;
}

/* The outline is dotted, since a solid one merges with the margin on some kinds of glass. */
static void draw_outline(struct tune *tune, struct axis *x, struct axis *y)
{
	int left = place(tune, x), top = place(tune, y);
	const char *size = format("%dx%d", x->size, y->size);
	const struct font *font = font_get("6x8");
	int width = strlen(size) * font->width;

	for (int i = 0; i < x->size; i += 2) {
		canvas_fill(tune->canvas, left + i, top, 1, 1);
		canvas_fill(tune->canvas, left + i, top + y->size - 1, 1, 1);
	}
	for (int i = 0; i < y->size; i += 2) {
		canvas_fill(tune->canvas, left, top + i, 1, 1);
		canvas_fill(tune->canvas, left + x->size - 1, top + i, 1, 1);
	}
	if (width + 4 <= x->size && font->height + 4 <= y->size)
		canvas_label(tune->canvas, left + (x->size - width) / 2,
			     top + (y->size - font->height) / 2, width, font, size);
	tune_apply(tune);
	tune_show(tune);
}

static void move(struct axis *axis, int by)
{
	axis->start += axis->reversed ? -by : by;
}

/* Returns true if the outline fits, and false if the user wants another size. */
static bool move_outline(struct tune *tune, struct axis *x, struct axis *y)
{
	ask_for_keys(format("A dotted line should run along all four edges of the glass.\n%s%s%s",
			    x->size > x->picture || y->size > y->picture ?
			    "Until a reboot, part is missing: the picture cannot grow.\n" : "",
			    last_start(x) || last_start(y) ?
			    "If a side is missing, move the line with the arrow keys.\n" : "",
			    "Press Enter when it fits, or S if it is too large or too small."));
	for (;;) {
		int key;

		draw_outline(tune, x, y);
		key = ask_key(format("at %d, %d", x->start, y->start), FOR_EVER);
		if (key == '\n' || key == 's')
			return key == '\n';
		move(x, (key == ARROW_RIGHT) - (key == ARROW_LEFT));
		move(y, (key == ARROW_DOWN) - (key == ARROW_UP));
	}
}

static struct axis read_axis(struct tune *tune, bool columns, int size, bool reversed)
{
	const char *offset = columns ? "column-offset" : "first-row";

	return (struct axis){
		.offset = settings_find(tune->settings, offset),
		.parameter = columns ? "width" : "height",
		.reversed = reversed,
		.picture = size,
		.start = settings_number(tune->settings, offset),
		.size = size,
	};
}

static const char *size_limits(const struct tune *tune, const struct axis *axis)
{
	bool rows = streq(axis->parameter, "height");
	bool icon_row = rows && !tune->panel->glows;

	if (!axis->offset)
		return rows ? "8-160" : "8-320";
	return format("8-%d", (axis->picture + axis->offset->max) | icon_row);
}

static void defer_size(struct tune *tune, const struct axis *axis)
{
	if (axis->size == axis->picture)
		return;
	tune_defer(tune, axis->parameter, axis->size);
	if (axis->offset)
		tune_defer(tune, axis->offset->name, axis->start);
}

void tune_position(struct tune *tune)
{
	const char *corner = read_attribute(tune->panel->sysfs, "ram_origin") ?: "";
	bool sideways = settings_number(tune->settings, "rotate") % 180;
	struct axis x = read_axis(tune, !sideways, tune->panel->width, strstr(corner, "right"));
	struct axis y = read_axis(tune, sideways, tune->panel->height, strstr(corner, "bottom"));

	while (!move_outline(tune, &x, &y)) {
		if (!ask_size("How many dots has the glass, across and down? Type it as 128x32.\n"
			      "Its part number often tells, as 12832 would.",
			      &x.size, &y.size, size_limits(tune, &x), size_limits(tune, &y)))
			continue;
		/* Centre the outline, so that part of it shows wherever the glass lies. */
		x.start = last_start(&x) / 2;
		y.start = last_start(&y) / 2;
	}
	defer_size(tune, &x);
	defer_size(tune, &y);

	/* The default order of the commons depends on the size, so state the one that is right. */
	if (tune->pending && settings_find(tune->settings, "com-sequential"))
		tune_defer(tune, "com-sequential",
			   settings_number(tune->settings, "com-sequential"));
}
