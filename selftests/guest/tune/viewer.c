// SPDX-License-Identifier: GPL-2.0-only
/*
 * Someone who answers "monolcd tune". They read its questions and look at the glass, and know
 * nothing of chips, settings or how the glass was mounted.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../lib/util.h"
#include "psf.h"
#include "viewer.h"

#define SHAPE_WIDTH	4
#define SHAPE_HEIGHT	5
#define DOTTED_RUN	11

struct match {
	int way;		/* as numbered in the question, or 0 */
	bool bright;
};

static const char *yes_or_no(bool yes)
{
	return yes ? "y\n" : "n\n";
}

/* The shape and a margin round it, @scale dots to a character. */
static bool shape_is_at(const struct glass *glass, const char *const rows[], int left, int top,
			int scale, bool bright)
{
	for (int y = -1; y <= SHAPE_HEIGHT * scale; y++) {
		for (int x = -1; x <= SHAPE_WIDTH * scale; x++) {
			bool ink = x >= 0 && x < SHAPE_WIDTH * scale && y >= 0 &&
				   y < SHAPE_HEIGHT * scale && rows[y / scale][x / scale] == '#';

			if (glass_is_dark(glass, left + x, top + y) == (bright ? ink : !ink))
				return false;
		}
	}
	return true;
}

static bool find_shape(const struct glass *glass, const char *const rows[], bool bright)
{
	for (int scale = 2; scale; scale--)
		for (int y = 1; y + SHAPE_HEIGHT * scale < glass->height; y++)
			for (int x = 1; x + SHAPE_WIDTH * scale < glass->width; x++)
				if (shape_is_at(glass, rows, x, y, scale, bright))
					return true;
	return false;
}

/* Which of the shapes that stand after "1) " to "4) " is on the glass. */
static struct match find_drawn(const char *drawing, const struct glass *glass)
{
	for (int way = 1; way <= 4; way++) {
		const char *rows[SHAPE_HEIGHT] = { strstr(drawing, format("%d) ", way)) + 3 };
		const char *line = memrchr(drawing, '\n', rows[0] - drawing);
		int column = rows[0] - line;

		for (int y = 1; y < SHAPE_HEIGHT; y++) {
			line = strchr(line + 1, '\n');
			rows[y] = line + column;
		}
		for (int bright = 0; bright <= 1; bright++)
			if (find_shape(glass, rows, bright))
				return (struct match){ way, bright };
	}
	return (struct match){};
}

/* Anyone knows an F, whichever way round. */
static struct match find_letter(const struct glass *glass)
{
	static const char drawing[] =
		"\n"
		"1) #### 2) #### 3) #    4)    #\n"
		"   #          #    #          #\n"
		"   ###      ###    ###      ###\n"
		"   #          #    #          #\n"
		"   #          #    ####    ####\n";

	return find_drawn(drawing, glass);
}

/* @along counts in the direction of @axis, which is 0 for x. */
static bool is_dark(const struct glass *glass, int axis, int along, int across)
{
	return axis ? glass_is_dark(glass, across, along) : glass_is_dark(glass, along, across);
}

static int extent(const struct glass *glass, int axis)
{
	return axis ? glass->height : glass->width;
}

static bool is_dotted(const struct glass *glass, int axis, int across, int from, int to)
{
	int run = 1;

	for (int i = from + 1; i < to && run < DOTTED_RUN; i++)
		run = is_dark(glass, axis, i, across) != is_dark(glass, axis, i - 1, across) ?
		      run + 1 : 1;
	return run == DOTTED_RUN;
}

/* How many dotted lines cross @axis; the last of them in @at. */
static int find_lines(const struct glass *glass, int axis, int *at)
{
	int count = 0;

	for (int i = 0; i < extent(glass, axis); i++) {
		if (is_dotted(glass, !axis, i, 0, extent(glass, !axis))) {
			*at = i;
			count++;
		}
	}
	return count;
}

/* The arrow that brings the outline nearer along @axis, "" if it fits, or NULL if it cannot. */
static const char *nudge(const struct glass *glass, int axis)
{
	int last = extent(glass, axis) - 1, side, other, count = find_lines(glass, axis, &side);
	bool is_first_side;

	if (count == 2 && side == last && is_dotted(glass, !axis, 0, 0, extent(glass, !axis)))
		return "";
	if (count != 1 || !find_lines(glass, !axis, &other))
		return NULL;

	/* The sides that meet it show where the inside is. */
	is_first_side = side < last / 2 ? is_dotted(glass, axis, other, side, last + 1) :
					  !is_dotted(glass, axis, other, 0, side + 1);
	if (side == (is_first_side ? 0 : last))
		return NULL;
	if (axis)
		return is_first_side ? "\033[A" : "\033[B";
	return is_first_side ? "\033[D" : "\033[C";
}

static const char *place_outline(const char *question, const struct sight *sight)
{
	const char *across = nudge(&sight->glass, 0), *down = nudge(&sight->glass, 1);

	if (across && *across && !sight->unmoved)
		return across;
	if (down && *down && !sight->unmoved)
		return down;
	if (across && !*across && down && !*down)
		return "\n";
	return strstr(question, "Until a reboot") ? "\n" : "s";
}

/* Each column has one dot that differs from the others, and touches that of the column before. */
static bool has_unbroken_line(const struct glass *glass)
{
	for (int x = 0, last = 0; x < glass->width; x++) {
		int count[2] = {}, row[2] = {}, ink;

		for (int y = 0; y < glass->height; y++) {
			count[glass_is_dark(glass, x, y)]++;
			row[glass_is_dark(glass, x, y)] = y;
		}
		ink = count[1] < count[0];
		if (count[ink] != 1 || (x && abs(row[ink] - last) > 1))
			return false;
		last = row[ink];
	}
	return true;
}

static bool same_lines(const struct glass *glass, int axis, int a, int b)
{
	for (int i = 0; i < extent(glass, !axis); i++)
		if (is_dark(glass, axis, a, i) != is_dark(glass, axis, b, i))
			return false;
	return true;
}

static int count_lit(const struct glass *glass, int axis, int at)
{
	int count = 0;

	for (int i = 0; i < extent(glass, !axis); i++)
		count += !is_dark(glass, axis, at, i);
	return count;
}

/* Lines across @axis all look alike, and stripes of stray dots do not. Two that touch are one. */
static int count_lit_lines(const struct glass *glass, int axis)
{
	int most = 0;

	for (int model = 0; model < extent(glass, axis); model++) {
		int count = 0;

		if (count_lit(glass, axis, model) < extent(glass, !axis) / 4)
			continue;
		for (int i = 0; i < extent(glass, axis); i++)
			count += same_lines(glass, axis, model, i) &&
				 !(i && same_lines(glass, axis, model, i - 1));
		most = MAX(most, count);
	}
	return most;
}

/* From the first lit row to the last, each is the one above it, moved sideways by @step. */
static bool has_smooth_slants(const struct glass *glass, int step)
{
	int top = 0, bottom = glass->height - 1;

	while (top < bottom && !count_lit(glass, 1, top))
		top++;
	while (top < bottom && !count_lit(glass, 1, bottom))
		bottom--;
	for (int y = top; y < bottom; y++)
		for (int x = 1; x < glass->width - 1; x++)
			if (glass_is_dark(glass, x, y) != glass_is_dark(glass, x + step, y + 1))
				return false;
	return top < bottom;
}

/* Moves a shape down to the last row, since ROMs place the same shape at different heights. */
static u64 settled(u64 shape)
{
	while (shape && !(shape >> 56))
		shape <<= 8;
	return shape;
}

static u64 cell_shape(const struct glass *glass, int column, int row)
{
	u64 shape = 0;

	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			if (glass_is_dark(glass, column * CELL_WIDTH + x, row * CELL_HEIGHT + y))
				shape |= 1ULL << (8 * y + CELL_WIDTH - 1 - x);
	return settled(shape);
}

static u64 known_shape(wchar_t character)
{
	static struct psf font;
	static bool loaded;

	if (!loaded)
		psf_load(&font, "/usr/local/share/monolcd/fonts", "5x8");
	loaded = true;
	return settled(psf_shape(&font, character));
}

/* The glass as the question would print it, with '?' for what is neither digit nor bracket. */
static const char *read_cells(const struct glass *glass)
{
	static char text[4 * 48 + 16];
	char *end = stpcpy(text, ":\r\n");

	for (int row = 0; row < glass->height / CELL_HEIGHT; row++) {
		end = stpcpy(end, "    ");
		for (int column = 0; column < glass->width / CELL_WIDTH; column++) {
			const char *digit = "()1234?";

			while (digit[1] && known_shape(*digit) != cell_shape(glass, column, row))
				digit++;
			*end++ = *digit;
		}
		end = stpcpy(end, "\r\n");
	}
	stpcpy(end, "If not");
	return text;
}

static const char *tell_characters(const struct glass *glass)
{
	u64 first = cell_shape(glass, 0, 0), second = cell_shape(glass, 2, 0);

	if (first == known_shape(0xa5))
		return "1\n";
	require(first == known_shape('\\'), "the first character is none of those offered");
	return second >> 24 == known_shape('a') >> 24 && second != known_shape('a') ? "2\n" : "3\n";
}

const char *viewer_answer(const char *question, const struct sight *sight)
{
	const struct glass *glass = &sight->glass;
	bool clear = !sight->faint && !sight->too_dark;

	if (strstr(question, "Do you see clear letters F"))
		return yes_or_no(clear && find_letter(glass).way);
	if (strstr(question, "Press Space as soon as"))
		return clear && find_letter(glass).way ? " " : NULL;
	if (strstr(question, "Press + while the picture is faint"))
		return clear ? "\n" : sight->faint ? "+" : "-";
	if (strstr(question, "Turn the contrast knob"))
		return "\n";
	if (strstr(question, "one unbroken line"))
		return yes_or_no(has_unbroken_line(glass));
	if (strstr(question, "How many straight lines"))
		return format("%d\n", MAX(count_lit_lines(glass, 0), count_lit_lines(glass, 1)));
	if (strstr(question, "slanting lines should be smooth"))
		return has_smooth_slants(glass, 1) || has_smooth_slants(glass, -1) ? "\n" : "n";
	if (strstr(question, "Which way round"))
		return format("%d\n", find_drawn(question, glass).way);
	if (strstr(question, "brighter than their background"))
		return yes_or_no(find_letter(glass).bright);
	if (strstr(question, "dotted line should run along all four edges"))
		return place_outline(question, sight);
	if (strstr(question, "How many dots"))
		return format("%dx%d\n", glass->width, glass->height);

	if (strstr(question, "no room to spare"))
		return strstr(question, read_cells(glass)) ? "\n" :
		       format("%dx%d\n", glass->width / CELL_WIDTH, glass->height / CELL_HEIGHT);
	if (strstr(question, "Do you see 2222"))
		return yes_or_no(strstr(read_cells(glass), "2222"));
	if (strstr(question, "Which characters"))
		return tell_characters(glass);

	require(strstr(question, "Save "), "the viewer does not understand: %s", question);
	return "y\n";
}
