// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN without a console. Run this first after boot: all but one of the
 * boards have then seen neither a console nor a client's modeset.
 */
#include <string.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/glass.h"
#include "lib/paint.h"

static void write_reaches_the_glass(struct board *board)
{
	struct canvas picture = canvas_alloc(board->width, board->height);
	struct rect all = canvas_area(&picture);
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	require(!strcmp(fbdev.fix.id, "monolcddrmfb"), "the id is %s", fbdev.fix.id);
	require(fbdev.canvas.width == board->width && fbdev.canvas.height == board->height,
		"%s is %ux%u", board->name, fbdev.var.xres, fbdev.var.yres);

	paint_all(board, &picture, 0, 0);
	fbdev_write(&fbdev, &picture, all);
	glass_expect(board, &picture, 0, 0);

	for (int round = 0; round < rounds(3); round++) {
		fbdev_write(&fbdev, &picture, paint(board, &picture, 0, 0, random_rect(all, 20)));
		glass_expect(board, &picture, 0, 0);
	}
}

/* As dd does at 128 columns. The kernel's helper makes an empty clip of such a write. */
static void a_write_of_one_row_at_a_time_reaches_the_glass(struct board *board)
{
	struct canvas picture = canvas_alloc(board->width, board->height);
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	paint_all(board, &picture, 0, 0);
	for (int y = 0; y < board->height; y++)
		fbdev_write(&fbdev, &picture, (struct rect){ 0, y, board->width, 1 });
	glass_expect(board, &picture, 0, 0);
}

static bool is_spi(const struct board *board)
{
	return board->bus == BUS_SPI;
}

/* Ends on black, which is cheap for the tests that follow to return to. */
static void a_store_through_mmap_reaches_the_glass(struct board *board)
{
	struct fbdev fbdev;
	struct canvas *canvas = &fbdev.canvas;

	fbdev_open(&fbdev, board);
	paint_all(board, canvas, 0, 0);
	glass_expect(board, canvas, 0, 0);

	/* The same pages again: they must have been write-protected anew. */
	paint(board, canvas, 0, 0, random_rect(canvas_area(canvas), 20));
	glass_expect(board, canvas, 0, 0);
	canvas_fill(canvas, canvas_area(canvas), BLACK);
	glass_expect(board, canvas, 0, 0);
}

static void one_pixel_through_mmap_costs_at_most_4_bytes(struct board *board)
{
	struct fbdev fbdev;
	struct canvas *canvas = &fbdev.canvas;
	long long bytes;

	fbdev_open(&fbdev, board);
	canvas_fill(canvas, canvas_area(canvas), BLACK);
	glass_expect(board, canvas, 0, 0);
	board_wait_quiet(board);
	board_clear_stats(board);

	canvas_fill(canvas, random_rect(canvas_area(canvas), 1), WHITE);
	glass_expect(board, canvas, 0, 0);
	board_wait_quiet(board);
	bytes = board_stat(board, "bytes");
	require(bytes <= 4, "%s: one pixel took %lld bytes", board->name, bytes);
}

static const struct test_case cases[] = {
	CASE(write_reaches_the_glass),
	CASE(a_write_of_one_row_at_a_time_reaches_the_glass, .applies = is_spi),
	CASE(a_store_through_mmap_reaches_the_glass),
	CASE(one_pixel_through_mmap_costs_at_most_4_bytes, .applies = is_page_chip),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
