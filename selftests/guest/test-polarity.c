// SPDX-License-Identifier: GPL-2.0-only
/*
 * With what "monolcd enable" writes, letters are made of driven dots, and pictures are positive.
 * The kind of glass is judged by how it looks when blanked, and not by any parameter.
 */
#include <fcntl.h>
#include <stdio.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/glass.h"

/* Whether undriven glass is dark. This also clears the picture, so that nothing stale can pass. */
static bool begin(struct fbdev *fbdev, const struct board *board)
{
	struct glass glass;

	fbdev_open(fbdev, board);
	canvas_fill(&fbdev->canvas, canvas_area(&fbdev->canvas), BLACK);
	fbdev_write(fbdev, &fbdev->canvas, canvas_area(&fbdev->canvas));
	must(fbdev_blank(fbdev, true));
	glass_read(&glass, board);
	must(fbdev_blank(fbdev, false));
	return glass_is_dark(&glass, 0, 0);
}

static bool shows_a_letter(const struct board *board, bool on_dark)
{
	struct glass glass;
	int ink = 0;

	glass_read(&glass, board);
	for (int y = 0; y < glass.height; y++)
		for (int x = 0; x < glass.width; x++)
			ink += glass_is_dark(&glass, x, y) != on_dark;
	return ink && ink < 64;
}

static void text_is_made_of_driven_dots(struct board *board)
{
	struct fbdev fbdev;
	bool negative = begin(&fbdev, board);

	require(!shell(format("monolcd text --panel fb%d H 2>/dev/null", fbdev.index)), "no text");
	require(eventually(shows_a_letter(board, negative)), "%s: text is inverted", board->name);
}

static void so_is_the_console(struct board *board)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	struct fbdev fbdev;
	bool negative = begin(&fbdev, board), right;

	dprintf(tty, "\033[?25l\033[H\033[2J");
	fbdev_map_console(&fbdev, 1);
	console_mute(false);
	dprintf(tty, "H");
	right = eventually(shows_a_letter(board, negative));
	console_mute(true);
	require(right, "%s: the console is inverted", board->name);
}

static bool shows_dark_on_bright(const struct board *board)
{
	int x = board->width / 2, y = board->height / 2, third = (x < y ? x : y) * 2 / 3;
	struct glass glass;

	glass_read(&glass, board);
	return glass_is_dark(&glass, x, y) && !glass_is_dark(&glass, x - third, y);
}

static void a_picture_is_positive(struct board *board)
{
	struct fbdev fbdev;

	begin(&fbdev, board);
	require(!shell(format("echo P1 3 3 000 010 000 | monolcd image --panel fb%d - 2>/dev/null",
			      fbdev.index)), "no picture");
	require(eventually(shows_dark_on_bright(board)), "%s: it is a negative", board->name);
}

static const struct test_case cases[] = {
	CASE(text_is_made_of_driven_dots),
	CASE(a_picture_is_positive, .applies = is_graphic),
	CASE(so_is_the_console, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
