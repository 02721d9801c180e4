// SPDX-License-Identifier: GPL-2.0-only
/* A picture that moves up or down stays exact, and costs little more than its new rows. */
#include "lib/cases.h"
#include "lib/scene.h"

#define PAGE_ROWS	8
/* The bytes of a row, with its address */
#define ST7920_ROW	34
#define SH1107_ROW	19
#define T6963C_SCROLLS	40
#define SETTLING_SCROLLS 10

static void scroll(struct scene *scene, int rows)
{
	struct canvas *canvas = &scene->buffer.canvas;

	canvas_noise(canvas, canvas_scroll(canvas, rows));
}

/* Dither is fixed to the screen, so under it a picture that moves is a new picture. */
static bool is_upright_page_chip(const struct board *board)
{
	return scrolls_pages(board) && board->rotation % 180 == 0 &&
	       board->height >= 4 * PAGE_ROWS && board->conversion != CONVERT_DITHER;
}

static bool is_upright_t6963c(const struct board *board)
{
	return board->chip == T6963C && board->rotation % 180 == 0 &&
	       board->width == 240 && board->height == 128 &&
	       board_number(board, "font-width", 8) == 8;
}

static bool is_upright_ring(const struct board *board)
{
	return (board->chip == SH1107 || (board->chip == ST7920 && board->usual_size)) &&
	       board->rotation % 180 == 0 && board->conversion != CONVERT_DITHER;
}

/*
 * Extra pages to write: rows that leave low glass are cleared, unless a whole page leaves an OLED,
 * and row 65 does not scroll.
 */
static int pages_besides(const struct board *board, int rows, int pages)
{
	if (glows(board) && rows % PAGE_ROWS == 0)
		return 0;
	return is_low_glass(board) ? pages : board->height > 64;
}

static void require_scroll(struct scene *scene, int rows, int limit)
{
	long long bytes;

	scroll(scene, rows);
	scene_show_counted(scene);
	bytes = board_stat(scene->board, "bytes");
	require(bytes <= limit, "%s: a scroll by %d rows took %lld bytes, want at most %d",
		scene->board->name, rows, bytes, limit);
}

static void require_pages(struct scene *scene, int rows, int pages)
{
	require_scroll(scene, rows, (pages + pages_besides(scene->board, rows, pages)) *
		       (scene->board->width + page_overhead(scene->board)));
}

/* The scrolls go round the ring, and over its seam. On an ST7920 both halves get new rows. */
static void scrolling_writes_only_the_new_rows_of_the_ring(struct board *board)
{
	int row = board->chip == ST7920 ? ST7920_ROW : SH1107_ROW;
	struct scene scene;

	scene_open(&scene, board);
	if (board_param(board, "no-scroll")) {
		require_scroll(&scene, 8, board->sheet->frame_bytes);
		require(board_stat(board, "bytes") > 1000, "%s scrolls", board->name);
		return;
	}
	for (int i = 0; i <= board->sheet->ring / 7; i++)
		require_scroll(&scene, 7, 7 * row + 2);
	require_scroll(&scene, -8, 8 * row + 2);
}

/* One page costs 135 bytes at 128 columns. A fresh init puts the start line on a page's edge. */
static void scrolling_by_8_rows_writes_one_page(struct board *board)
{
	int pages = board->height % PAGE_ROWS ? 2 : 1;
	struct scene scene;

	scene_open(&scene, board);
	scene_blank(&scene);
	scene_unblank(&scene);
	require_pages(&scene, 8, pages);
	require_pages(&scene, -8, pages);
	require_pages(&scene, -8, pages);

	/* One row is always within a page, and six are within two. */
	require_pages(&scene, 1, 1);
	require_pages(&scene, -6, 2);
}

/* Returns the bytes for moving all but the @left first columns up by 8 rows. */
static long long scroll_beside(struct scene *scene, int left)
{
	struct canvas *canvas = &scene->buffer.canvas;
	int width = canvas->width - left, kept = canvas->height - PAGE_ROWS;

	for (int y = 0; y < kept; y++)
		for (int x = left; x < canvas->width; x++)
			canvas_set(canvas, x, y, canvas_get(canvas, x, y + PAGE_ROWS));
	canvas_noise(canvas, (struct rect){ left, kept, width, PAGE_ROWS });
	scene_show_counted(scene);
	return board_stat(scene->board, "bytes");
}

static bool is_plain_128x64(const struct board *board)
{
	return is_upright_page_chip(board) && board->width == 128 && board->height == 64 &&
	       stands_for_its_chip(board);
}

static void scrolling_by_8_rows_settles_and_is_found_beside_a_sidebar(struct board *board)
{
	struct scene scene;
	long long bytes;

	scene_open(&scene, board);
	scroll(&scene, 3);
	scene_show(&scene);
	for (int i = 0; i < SETTLING_SCROLLS; i++) {
		scroll(&scene, PAGE_ROWS);
		scene_show(&scene);
	}
	require_pages(&scene, PAGE_ROWS, 1);

	bytes = scroll_beside(&scene, 8);
	require(bytes <= 220, "%s: beside a sidebar a scroll took %lld bytes", board->name, bytes);
}

static void require_mean(struct scene *scene, int rows)
{
	long long mean;

	board_wait_quiet(scene->board);
	board_clear_stats(scene->board);
	for (int i = 0; i < T6963C_SCROLLS; i++) {
		scroll(scene, rows);
		scene_show(scene);
	}
	mean = board_stat(scene->board, "bytes") / T6963C_SCROLLS;
	require(mean <= 500, "%s: scrolls by %d rows took %lld bytes each, want at most 500",
		scene->board->name, rows, mean);
}

/* The polled board scrolls one way, and the other the opposite way. Each crosses the RAM twice. */
static void scrolling_by_8_rows_averages_at_most_500_bytes(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	require_mean(&scene, board->polls ? -8 : 8);
}

static void scrolling_by_any_number_of_rows_is_exact(struct board *board)
{
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;

	scene_open(&scene, board);
	for (int round = 0; round < rounds(6); round++) {
		int rows = 1 + random_below(round % 3 == 2 ? board->height - 1 : PAGE_ROWS - 1);

		scroll(&scene, round % 2 ? -rows : rows);
		scene_show(&scene);

		/* Later writes must find their place under the moved start line. */
		canvas_noise(canvas, random_rect(canvas_area(canvas), 20));
		scene_show(&scene);
	}
}

static void scrolling_under_a_fixed_status_line_is_exact(struct board *board)
{
	struct scene scene;
	struct canvas body;

	scene_open(&scene, board);
	body = scene.buffer.canvas;
	body.height -= 3;
	for (int round = 0; round < rounds(3); round++) {
		canvas_noise(&body, canvas_scroll(&body, round % 2 ? -2 : 4));
		scene_show(&scene);
	}
}

static const struct test_case cases[] = {
	CASE(scrolling_by_8_rows_writes_one_page, .applies = is_upright_page_chip),
	CASE(scrolling_by_8_rows_settles_and_is_found_beside_a_sidebar, .applies = is_plain_128x64),
	CASE(scrolling_by_8_rows_averages_at_most_500_bytes, .applies = is_upright_t6963c),
	CASE(scrolling_writes_only_the_new_rows_of_the_ring, .applies = is_upright_ring),
	CASE(scrolling_by_any_number_of_rows_is_exact, .applies = is_graphic),
	CASE(scrolling_under_a_fixed_status_line_is_exact, .applies = is_graphic),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
