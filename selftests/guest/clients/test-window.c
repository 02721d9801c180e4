// SPDX-License-Identifier: GPL-2.0-only
/* A client of a display server that is running on a panel with a start line. */
#include <stdio.h>
#include <stdlib.h>

#include "lib/cases.h"
#include "lib/glass.h"
#include "window.h"

#define FRAMES		128
#define IDLE_MS		2000
#define SCROLLS		8
#define PAGE_ROWS	8
#define ST7920_SCROLL	274	/* 8 rows of both halves, with their addresses */

static struct canvas canvas;

static void show(struct board *board)
{
	window_present();
	glass_expect(board, &canvas, 0, 0);
}

static void open_with_noise(struct board *board)
{
	board_set_conversion(board, CONVERT_MAX);
	canvas = window_open(board->width, board->height);
	canvas_noise(&canvas, canvas_area(&canvas));
	show(board);
	board_wait_quiet(board);
	board_clear_stats(board);
}

static void the_glass_shows_what_the_client_drew(struct board *board)
{
	open_with_noise(board);
	for (int i = 0; i < 4; i++) {
		canvas_noise(&canvas, (struct rect){ 13 * i, 5 * i, 37, 19 });
		show(board);
	}
}

static void an_idle_client_causes_no_traffic(struct board *board)
{
	open_with_noise(board);
	board_require_silence(board, IDLE_MS);

	/* A client that presents the same picture again causes no traffic either. */
	window_present();
	window_present();
	board_require_silence(board, IDLE_MS / 4);
}

/*
 * Each frame changes one pixel, so that only pacing, and not the emulated CPU, limits the rate.
 * SERVER_HZ is for a server that gets no vblank, and paces its clients itself.
 */
static void an_animated_client_is_held_to_the_refresh_rate(struct board *board)
{
	int hz = getenv("SERVER_HZ") ? atoi(getenv("SERVER_HZ")) : board->hz;
	u32 first, took = 0;

	open_with_noise(board);
	first = window_present();
	for (int x = 0; x < FRAMES; x++) {
		canvas_set(&canvas, x % canvas.width, 0, ~canvas_get(&canvas, x % canvas.width, 0));
		took = window_present() - first;
	}

	/* Some servers stamp an event as they send it, so the first can be just before a vblank. */
	printf("# %.1f frames a second\n", FRAMES * 1e3 / took);
	require(took >= (FRAMES - 1) * 1000U / hz, "that is above %d Hz", hz);
	glass_expect(board, &canvas, 0, 0);
}

/* Earlier pictures may have left the start line off a page's edge: 8 rows then span two. */
static void scrolling_moves_the_start_line(struct board *board)
{
	int limit = board->chip == ST7920 ? ST7920_SCROLL :
		    2 * (board->width + page_overhead(board));
	long long each;

	open_with_noise(board);
	for (int i = 0; i < SCROLLS; i++) {
		canvas_noise(&canvas, canvas_scroll(&canvas, PAGE_ROWS));
		show(board);
		board_wait_quiet(board);
	}
	each = board_stat(board, "bytes") / SCROLLS;
	printf("# %lld bytes for a scroll by %d rows\n", each, PAGE_ROWS);
	require(each <= limit, "that is above %d", limit);
}

static const struct test_case cases[] = {
	CASE(the_glass_shows_what_the_client_drew),
	CASE(an_idle_client_causes_no_traffic),
	CASE(an_animated_client_is_held_to_the_refresh_rate),
	CASE(scrolling_moves_the_start_line),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
