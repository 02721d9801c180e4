// SPDX-License-Identifier: GPL-2.0-only
/* What a frame may cost on the bus. */
#include <sys/param.h>

#include "lib/cases.h"
#include "lib/floor.h"
#include "lib/scene.h"

#define IDLE_MS		100
#define PHASES		2	/* of a strobe: active and idle */

static void require_at_most(const struct board *board, const char *key, long long limit)
{
	long long value = board_stat(board, key);

	require(value > 0 && value <= limit, "%s: %s is %lld, want 1 to %lld",
		board->name, key, value, limit);
}

static void require_size_limits(const struct board *board)
{
	if (board_param(board, "no-wrap")) {
		require(board_stat(board, "bytes") >= 504 + 2 * 5, "%s relies on the wrap",
			board->name);
	} else if ((board->usual_size || board->chip == SBN1661G) && board->sheet->frame_bytes) {
		require_at_most(board, "bytes", board->sheet->frame_bytes);
		if (is_page_chip(board) && !is_parallel(board) &&
		    !board_param(board, "sim-max-write"))
			require_at_most(board, "transfers", 16);
	} else if (board->chip == T6963C && board->glass_width == 240) {
		require_at_most(board, "bytes",
				20 + 128 * 240 / board_number(board, "font-width", 8));
	}
}

/* A delay may be two timer ticks longer than needed, since ndelay() can fall that much short. */
static void require_delay_limits(const struct board *board)
{
	long long each = board_stat(board, "own_delay_ns") / board_stat(board, "bytes");
	long long padding = PHASES * 2 * (1000000000 / board_stat(board, "timer_hz") + 1);
	long long cycle = board->sheet->byte_ns;
	int extra = board_number(board, "extra-delay-ns", 0);

	/* A driver that polls waits for as long as the model is busy, which may be longer. */
	if (board->polls && cycle)
		cycle = MAX(cycle, board_stat(board, "busy_ns") / board_stat(board, "bytes"));

	require(each > PHASES * extra, "%s: a byte waits %lld ns in all, with %d ns more a phase",
		board->name, each, extra);
	if (!extra && is_graphic(board) && cycle)
		require(4 * (each - padding) <= 5 * cycle,
			"%s: a byte waits %lld ns, and the chip's cycle is %lld ns",
			board->name, each, cycle);
}

/*
 * Every call changes a line, except the two read-backs of a strobe and a few for RS and the chip
 * selects. Noise changes half of the data lines, so a byte takes 8 calls, or 12 on four lines.
 */
static void require_write_limits(const struct board *board)
{
	long long rest_ns = 1000 * board_number(board, "data-delay-us", board->sheet->rest_us);

	require_at_most(board, "gpio_calls", board_stat(board, "level_changes") +
			PHASES * board_stat(board, "writes") + board_stat(board, "bytes") / 2);
	require(board_stat(board, "least_rest_ns") >= rest_ns, "%s rests for only %lld ns",
		board->name, board_stat(board, "least_rest_ns"));
}

/* A poll that finds the chip busy adds a read cycle. A Pi 5 sets a line apart from driving it. */
static void require_poll_limits(const struct board *board)
{
	long long bytes = board_stat(board, "bytes"), again = board_stat(board, "reads") - bytes;

	require(again >= 0, "%s is written without a poll", board->name);
	require_at_most(board, "own_delay_ns", bytes * 4000 * board->sheet->rest_us);
	if (board->chip == T6963C)
		require_at_most(board, "gpio_calls", (2 * PHASES + 2) * again +
				bytes * (board_number(board, "sim-pi", 0) == 5 ? 34 : 30));
}

static void a_noise_frame_keeps_to_the_limits_of_chip_and_bus(struct board *board)
{
	int longest = board_number(board, "sim-max-write", 0);
	struct scene scene;

	scene_open(&scene, board);
	scene_paint(&scene);
	scene_show_counted(&scene);

	require_size_limits(board);
	if (is_parallel(board))
		require_delay_limits(board);
	if (is_parallel(board) && board->polls)
		require_poll_limits(board);
	else if (is_parallel(board))
		require_write_limits(board);
	if (longest)
		require_at_most(board, "bytes", longest * board_stat(board, "transfers"));
	require(!!board_stat(board, "reads") == board->polls, "%s: %lld reads %s poll-busy",
		board->name, board_stat(board, "reads"), board->polls ? "with" : "without");
}

static bool has_prices(const struct board *board)
{
	return board_param(board, "sim-pi");
}

/* The time is the simulator's sum of prices and delays, so the host's load cannot change it. */
static void a_noise_frame_is_within_15_percent_of_its_floor(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	scene_paint(&scene);
	scene_show_counted(&scene);
	require_at_most(board, "host_ns", floor_ns(board) * 115 / 100);
	require(board_stat(board, "host_ns") >= floor_ns(board), "%s beats its floor of %lld ns",
		board->name, floor_ns(board));
}

static void an_identical_frame_sends_nothing(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	scene_show_counted(&scene);
	must(kms_dirty(&scene.kms, &scene.buffer, NULL, 0));
	board_require_silence(board, IDLE_MS);
}

static bool takes_4_bytes(const struct board *board)
{
	return is_page_chip(board) || board->chip == ST7920 || board->chip == SH1107;
}

static void one_pixel_costs_at_most_4_bytes(struct board *board)
{
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;
	struct glass now;

	scene_open(&scene, board);
	for (int round = 0; round < rounds(3); round++) {
		struct rect pixel = random_rect(canvas_area(canvas), 1);

		/* Of white and black, one is a change. */
		canvas_fill(canvas, pixel, WHITE);
		glass_reference(&now, board, canvas, 0, 0);
		if (glass_shows(board, &now))
			canvas_fill(canvas, pixel, BLACK);
		scene_show_counted(&scene);
		require_at_most(board, "bytes", 4);
	}
}

static bool is_wide_and_polled(const struct board *board)
{
	return board->chip == T6963C && board->polls && board->width == 240;
}

/* Counts what it takes to add white dots to a black picture, with all of it as the damage. */
static void add_dots(struct board *board, const struct rect *dots, size_t count)
{
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;

	scene_open(&scene, board);
	canvas_fill(canvas, canvas_area(canvas), BLACK);
	scene_show(&scene);
	for (size_t i = 0; i < count; i++)
		canvas_set(canvas, dots[i].x, dots[i].y, WHITE);
	scene_show_counted(&scene);
}

/*
 * A polled byte costs the same whether it is a command or data, so a seek is cheaper than the row
 * between two pixels. Each takes 6 bytes: address, 0x24, 0xb0, data and 0xb2.
 */
static void polling_seeks_over_a_gap(struct board *board)
{
	add_dots(board, (struct rect[]){ { .x = 0, .y = 9 }, { .x = 239, .y = 9 } }, 2);
	require_at_most(board, "bytes", 2 * 6);
}

static bool is_narrow_and_priced(const struct board *board)
{
	return board->chip == T6963C && has_prices(board) && board->width == 16;
}

/* A new run waits as long as 46 data bytes do. With a Pi's calls, 33 of those take as long. */
static void slow_gpio_calls_make_a_seek_worth_while(struct board *board)
{
	add_dots(board, (struct rect[]){ { .y = 0 }, { .y = 20 } }, 2);
	require_at_most(board, "bytes", 2 * 6);
}

static bool has_slow_transfers(const struct board *board)
{
	return board_param(board, "sim-transfer-us");
}

/* The gap takes 80 us. A new run takes 24 us on a fast host, and 204 us on this one. */
static void slow_spi_transfers_make_a_gap_worth_resending(struct board *board)
{
	add_dots(board, (struct rect[]){ { .x = 0 }, { .x = 41 }, { .y = 63 } }, 3);
	require_at_most(board, "transfers", 2 * 2);
}

static const struct test_case cases[] = {
	CASE(a_noise_frame_keeps_to_the_limits_of_chip_and_bus),
	CASE(a_noise_frame_is_within_15_percent_of_its_floor, .applies = has_prices, .alone = true),
	CASE(an_identical_frame_sends_nothing),
	CASE(one_pixel_costs_at_most_4_bytes, .applies = takes_4_bytes),
	CASE(polling_seeks_over_a_gap, .applies = is_wide_and_polled),
	CASE(slow_gpio_calls_make_a_seek_worth_while, .applies = is_narrow_and_priced),
	CASE(slow_spi_transfers_make_a_gap_worth_resending, .applies = has_slow_transfers),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
