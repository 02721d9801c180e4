// SPDX-License-Identifier: GPL-2.0-only
/* What a frame may cost on the bus. */
#include "lib/cases.h"
#include "lib/scene.h"

#define IDLE_MS		100
#define POLLED_BYTE_NS	140000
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
	int extra = board_number(board, "extra-delay-ns", 0);

	require(each > PHASES * extra, "%s: a byte waits %lld ns in all, with %d ns more a phase",
		board->name, each, extra);
	if (!extra && is_graphic(board) && board->sheet->byte_ns)
		require(4 * (each - padding) <= 5 * board->sheet->byte_ns,
			"%s: a byte waits %lld ns, and the chip's cycle is %d ns",
			board->name, each, board->sheet->byte_ns);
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
	if (longest)
		require_at_most(board, "bytes", longest * board_stat(board, "transfers"));
	require(!!board_stat(board, "reads") == board->polls, "%s: %lld reads %s poll-busy",
		board->name, board_stat(board, "reads"), board->polls ? "with" : "without");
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
	return is_page_chip(board) || board->chip == ST7920;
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

/*
 * A polled byte costs a Pi 5 the same whether it is a command or data, so a seek is cheaper than
 * the row between two pixels. Each takes 6 bytes: address, 0x24, 0xb0, data and 0xb2.
 */
static void polling_seeks_over_a_gap_and_turns_the_bus_once_a_byte(struct board *board)
{
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;

	/* Under "auto", the black row would be a ground for the noise above and below it. */
	board_set_conversion(board, CONVERT_MAX);
	scene_open(&scene, board);
	canvas_fill(canvas, (struct rect){ 0, 9, board->width, 1 }, BLACK);
	scene_show(&scene);
	canvas_set(canvas, 0, 9, WHITE);
	canvas_set(canvas, board->width - 1, 9, WHITE);
	scene_show_counted(&scene);
	require_at_most(board, "bytes", 2 * 6);
	require_at_most(board, "pi5_read_ns", POLLED_BYTE_NS * board_stat(board, "bytes"));
}

static const struct test_case cases[] = {
	CASE(a_noise_frame_keeps_to_the_limits_of_chip_and_bus),
	CASE(an_identical_frame_sends_nothing),
	CASE(one_pixel_costs_at_most_4_bytes, .applies = takes_4_bytes),
	CASE(polling_seeks_over_a_gap_and_turns_the_bus_once_a_byte, .applies = is_wide_and_polled),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
