// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock, with digits of any height. The seconds show that the Pi is still running, because a
 * panel keeps its last picture when the Pi hangs.
 */
#include <sys/param.h>

#include "clock.h"
#include "util.h"

#define MIN_DIGIT	9
#define MAX_DIGIT	64
/* Digits this high are large enough without stacking them. */
#define GOOD_DIGIT	20
/* A thicker stroke would cover some dots wherever the picture has wandered. */
#define SPARING_STROKE	2
/* The columns that HH:MM takes in the large letters of a character panel. */
#define LARGE_COLUMNS	15

/* The measures of large digits, in pixels. */
struct digits {
	int height, width;
	int stroke;
	int gap;		/* between two digits */
	bool stacked;		/* the minutes are under the hours */
};

static int total_width(struct digits d)
{
	return d.stacked ? 2 * d.width + d.gap : 4 * (d.width + d.gap) + d.stroke;
}

static int total_height(struct digits d)
{
	return d.stacked ? 2 * d.height + d.gap : d.height;
}

static struct digits largest(const struct surface *surface, int rows, bool stacked)
{
	int width = surface->canvas->width - 2;

	for (int height = MIN(rows, MAX_DIGIT); height >= MIN_DIGIT; height--) {
		int gap = (height + 3) / 7;
		int stroke = surface->sparing ? MIN(gap, SPARING_STROKE) : gap;
		struct digits d = { height, (height + gap) / 2 + 1, stroke, gap, stacked };

		/* The middle stroke must have equal room above and below it. */
		if ((height - stroke) % 2 == 0 && total_width(d) <= width &&
		    clock_rows(total_height(d)) <= rows)
			return d;
	}
	return (struct digits){};
}

/* Small digits are stacked if that makes them half as large again. */
static struct digits choose_digits(const struct surface *surface, int rows)
{
	struct digits level = largest(surface, rows, false);
	struct digits stacked = largest(surface, rows, true);

	return level.height < GOOD_DIGIT && 2 * stacked.height > 3 * level.height ? stacked : level;
}

/* The face of a date under the digits. The longest date has ten characters. */
static const struct face *date_face(const struct surface *surface)
{
	return &surface->faces[surface->canvas->width < 10 * surface->faces[NORMAL].width ? SMALL :
											    NORMAL];
}

int clock_height(const struct surface *surface, const char *date, int room)
{
	const struct canvas *canvas = surface->canvas;
	int height, with_date;

	if (canvas->cells)
		return room >= 2 * CELL_HEIGHT && canvas->width >= LARGE_COLUMNS * CELL_WIDTH ?
		       2 * CELL_HEIGHT : 0;

	height = total_height(choose_digits(surface, room));
	if (!height)
		return 0;
	with_date = clock_rows(height) + date_face(surface)->height;
	return date && with_date <= room ? with_date : clock_rows(height);
}

/* A digit of seven segments, with its outer corners rounded. */
static void draw_digit(struct canvas *canvas, int x, int y, struct digits d, char digit)
{
	/* Top, middle, bottom; then upper left, upper right, lower left, lower right. */
	static const char *const segments[] = {
		"1011111", "0000000", "1110110", "1110101", "0101101",
		"1111001", "1111011", "1000101", "1111111", "1111101",
	};
	const char *lit = segments[digit - '0'];
	int step = (d.height - d.stroke) / 2, round = (d.stroke + 1) / 3;

	if (digit == '1') {
		int stem = x + (d.width - d.stroke + 1) / 2;
		int serif = (d.width - d.stroke) / 2 - round;

		canvas_fill(canvas, stem, y, d.stroke, d.height);
		canvas_fill(canvas, stem - serif, y + round, serif, d.stroke);
		canvas_fill(canvas, stem - serif, y + 2 * step, 2 * serif + d.stroke, d.stroke);
	}
	for (int i = 0; i < 3; i++)
		if (lit[i] == '1')
			canvas_fill(canvas, x + round, y + i * step, d.width - 2 * round, d.stroke);
	for (int i = 0; i < 4; i++) {
		/* Two upright segments on one side join without a notch. */
		int join = i < 2 && lit[5 + i] == '1' ? round : 0;

		if (lit[3 + i] == '1')
			canvas_fill(canvas, x + i % 2 * (d.width - d.stroke),
				    y + i / 2 * step + round, d.stroke,
				    step + d.stroke - 2 * round + join);
	}
}

static void draw_digits(struct canvas *canvas, int x, int y, struct digits d, const char *time)
{
	int pitch = d.width + d.gap, colon = x + 2 * pitch, inset = d.height / 4;

	draw_digit(canvas, x, y, d, time[0]);
	draw_digit(canvas, x + pitch, y, d, time[1]);
	if (d.stacked) {
		y += d.height + d.gap;
	} else {
		canvas_fill(canvas, colon, y + inset, d.stroke, d.stroke);
		canvas_fill(canvas, colon, y + d.height - inset - d.stroke, d.stroke, d.stroke);
		x = colon + d.stroke + d.gap;
	}
	draw_digit(canvas, x, y, d, time[3]);
	draw_digit(canvas, x + pitch, y, d, time[4]);
}

/* @x rounded down to where text may start. */
static int aligned(const struct surface *surface, int x)
{
	return surface->canvas->cells ? x - x % CELL_WIDTH : x;
}

/* Draw the first of the @texts that fits, in the middle of the row. The list ends with NULL. */
static void draw_centred(const struct surface *surface, const struct face *face, int y,
			 const char *const *texts)
{
	int width = surface->canvas->width;
	struct label label = label_make(face, *texts);

	while (label.width > width && *++texts)
		label = label_make(face, *texts);
	label_draw(&label, surface->canvas, aligned(surface, (width - label.width + 1) / 2), y);
}

/*
 * Draw the seconds to the right of digits that are @width by @height, if they fit. Return where the
 * digits start, so that the whole is centred.
 */
static int draw_seconds(const struct surface *surface, const char *time, int y, int width,
			int height)
{
	struct canvas *canvas = surface->canvas;
	int gap = canvas->cells ? CELL_WIDTH : MAX(height / 6, 2);
	int size = height >= 40 ? LARGE : height >= 16 ? NORMAL : SMALL;

	for (; size >= SMALL; size--) {
		const struct face *face = &surface->faces[size];
		struct label seconds = label_make(face, time + strlen("HH:MM:"));
		int spare = canvas->width - width - gap - seconds.width;
		int x = aligned(surface, spare / 2);

		if (spare < 0)
			continue;
		label_draw(&seconds, canvas, x + width + gap,
			   y + height - face->height + (canvas->cells ? 0 : face->scale));
		return x;
	}
	return aligned(surface, (canvas->width - width) / 2);
}

static void draw_large(const struct surface *surface, const char *time, const char *date, int y,
		       int rows)
{
	struct digits d = choose_digits(surface, rows);
	int width = total_width(d), height = total_height(d), x;
	int top = y + (clock_rows(height) - height + 1) / 2;

	x = d.stacked ? (surface->canvas->width - width) / 2 :
			draw_seconds(surface, time, top, width, height);
	draw_digits(surface->canvas, x, top, d, time);
	if (date && rows >= clock_rows(height) + date_face(surface)->height)
		draw_centred(surface, date_face(surface), y + clock_rows(height),
			     (const char *[]){ date, date + strlen("Sat "), NULL });
}

void clock_draw(const struct surface *surface, const char *time, const char *date, int y,
		int height)
{
	const char *minutes = format("%.5s", time);

	if (!clock_height(surface, date, height)) {
		const struct face *face = &surface->faces[height < CELL_HEIGHT ? SMALL : NORMAL];

		draw_centred(surface, face, y + height - face->height, (const char *[]){
			date ? format("%s  %s", time, date) : time,
			date ? format("%s %s", time, date + strlen("Sat ")) : time,
			time, minutes, NULL });
	} else if (surface->canvas->cells) {
		struct label digits = label_make(&surface->faces[LARGE], minutes);

		label_draw(&digits, surface->canvas,
			   draw_seconds(surface, time, y, digits.width, height), y);
	} else {
		draw_large(surface, time, date, y, height);
	}
}
