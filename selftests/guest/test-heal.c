// SPDX-License-Identifier: GPL-2.0-only
/* The periodic refresh and a new init undo what noise did to the chip. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/cases.h"
#include "lib/driver.h"
#include "lib/scene.h"

#define PERIOD_MS	100
#define HEALING_MS	400	/* a period that lets us stop the refresh before a second one */
#define MOST_AT_ONCE	16

static void start_refresh(const struct board *board)
{
	must(board_set(board, "refresh_ms", format("%d", PERIOD_MS)));
}

/* A refresh writes all that the glass shows, so it has at least so many bytes. */
static int picture_bytes(const struct board *board)
{
	return board->width * board->height / (is_graphic(board) ? 8 : CELL_WIDTH * CELL_HEIGHT);
}

static void the_refresh_is_invisible_and_can_be_switched_off(struct board *board)
{
	struct scene scene;
	struct glass want;

	scene_open(&scene, board);
	glass_reference(&want, board, &scene.buffer.canvas, 0, 0);
	board_wait_quiet(board);
	board_clear_stats(board);

	start_refresh(board);
	for (s64 deadline = now_us() + patience_ms() * 1000LL;
	     board_stat(board, "bytes") < 3 * picture_bytes(board); sleep_ms(1)) {
		require(glass_shows(board, &want), "%s flickers in a refresh", board->name);
		require(now_us() < deadline, "%s is not refreshed", board->name);
	}
	require(!board_stat(board, "resets") && !board_stat(board, "blanks"),
		"%s: a refresh resets or blanks the chip", board->name);

	/* The refresh that is under way ends before a new frame can show. */
	must(board_set(board, "refresh_ms", "0"));
	scene_paint(&scene);
	scene_show_counted(&scene);
	board_clear_stats(board);
	board_require_silence(board, 3 * PERIOD_MS);
}

static void the_refresh_rests_while_blanked_and_goes_on_after(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	start_refresh(board);
	scene_blank(&scene);
	board_clear_stats(board);
	board_require_silence(board, 3 * PERIOD_MS);

	scene_unblank(&scene);
	board_clear_stats(board);
	require(eventually(board_stat(board, "bytes") > 2 * picture_bytes(board)),
		"%s is not refreshed after unblanking", board->name);
}

/*
 * The refresh alone, with no commit, must heal @faults, which are separated by commas. Some may be
 * invisible until the next write. They strike between two refreshes, so that a run with the same
 * seed is repeatable.
 */
static void require_healing(struct scene *scene, const struct glass *want, const char *faults)
{
	const struct board *board = scene->board;
	long long contrast, refreshed;
	char *rest = strdupa(faults);

	board_wait_idle(board);
	contrast = board_stat(board, "contrast");
	while (rest)
		board_fault(board, strsep(&rest, ","));
	refreshed = board_stat(board, "bytes") + picture_bytes(board);
	must(board_set(board, "refresh_ms", format("%d", HEALING_MS)));
	sleep_ms(HEALING_MS);
	require(eventually(board_stat(board, "bytes") >= refreshed) &&
		eventually(board_stat(board, "contrast") == contrast) && glass_reaches(board, want),
		"%s does not recover from '%s'", board->name, faults);
	must(board_set(board, "refresh_ms", "0"));
	if (board_stat(board, "violations"))
		printf("# %s: after '%s'\n", board->name, faults);
	board_require_no_violations(board);
}

static void each_kind_of_glitch_is_healed(struct board *board)
{
	char help[512], *names, *name;
	struct scene scene;
	struct glass want;

	read_file(board_path(board, "sim/fault"), help, sizeof(help));
	names = strstr(help, "\nglitches ");
	require(names, "%s lists no glitches", board->name);
	names = strchr(names, ' ') + 1;
	names[strcspn(names, "\n")] = '\0';

	scene_open(&scene, board);
	glass_reference(&want, board, &scene.buffer.canvas, 0, 0);
	while ((name = strsep(&names, " ")))
		require_healing(&scene, &want, name);
}

/* Noise comes in bursts, so one refresh has to heal several glitches. */
static void seeded_glitches_all_end_with_an_exact_glass(struct board *board)
{
	int count = getenv("GLITCHES") ? strtol(getenv("GLITCHES"), NULL, 10) : rounds(24);
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;
	struct glass want;

	require(count > 0, "GLITCHES must be a positive number");
	scene_open(&scene, board);
	for (int burst = 0; count; burst++) {
		char faults[MOST_AT_ONCE * sizeof("glitch 4294967295")], *end = faults;

		for (int left = 1 + random_below(MOST_AT_ONCE); left && count; left--, count--)
			end += sprintf(end, "%sglitch %u", end == faults ? "" : ",", random_u32());

		/* Now and then the picture moves on, and with it the start line. */
		if (burst % 8 == 0) {
			paint(board, canvas, 0, 0, is_graphic(board) ? canvas_scroll(canvas, 3) :
			      random_rect(canvas_area(canvas), 20));
			kms_show(&scene.kms, &scene.buffer);
			scene_expect(&scene);
			glass_reference(&want, board, canvas, 0, 0);
		}
		require_healing(&scene, &want, faults);
	}
}

/* The wire's time must pass on I2C too, or a refresh would be over before anyone else runs. */
static bool has_a_long_refresh(const struct board *board)
{
	return board->chip == T6963C ? board->width == 240 : !!board_param(board, "sim-realtime");
}

/*
 * The guest must run on counted time, or a busy host could delay the commit past the refresh.
 * Two slices and a change take less than an eighth of any refresh, or 24 bytes of text.
 */
static void a_change_goes_ahead_of_the_refresh(struct board *board)
{
	int slack = is_graphic(board) ? picture_bytes(board) / 8 : 24;
	struct rect cell = { 0, 0, CELL_WIDTH, CELL_HEIGHT };
	long long sent, waited;
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;

	scene_open(&scene, board);
	canvas_fill(canvas, canvas_area(canvas), BLACK);
	scene_show_counted(&scene);
	board_clear_stats(board);
	canvas_fill(canvas, cell, WHITE);

	start_refresh(board);
	for (s64 deadline = now_us() + patience_ms() * 1000LL; !board_stat(board, "bytes");) {
		require(now_us() < deadline, "%s is not refreshed", board->name);
		sleep_ms(1);
	}
	must(kms_dirty(&scene.kms, &scene.buffer, &cell, 1));
	sent = board_stat(board, "bytes");
	must(board_set(board, "refresh_ms", "0"));
	require(sent < picture_bytes(board) / 2, "%s: a commit returns %lld bytes into a refresh",
		board->name, sent);
	scene_expect(&scene);

	waited = board_stat(board, "bytes_before_change") - sent;
	require(waited <= slack, "%s: a change waits for %lld bytes", board->name, waited);
}

/* Frames come faster than the bus takes them, and only the refresh knows of the glitch. */
static void a_busy_picture_is_healed_too(struct board *board)
{
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;
	long long resets;

	scene_open(&scene, board);
	board_wait_quiet(board);
	resets = board_stat(board, "resets");
	board_fault(board, "display-off");
	start_refresh(board);
	for (s64 deadline = now_us() + patience_ms() * 1000LL; !board_stat(board, "showing");) {
		require(now_us() < deadline, "%s: changes starve the refresh", board->name);
		paint(board, canvas, 0, 0, canvas_scroll(canvas, CELL_HEIGHT));
		must(kms_dirty(&scene.kms, &scene.buffer, NULL, 0));
		sleep_ms(1);
	}
	scene_expect(&scene);
	require(board_stat(board, "resets") == resets, "%s needed a reset", board->name);
}

static void wreck(const struct board *board)
{
	board_wait_quiet(board);
	for (int i = 0; i < 20; i++)
		board_fault(board, format("glitch %u", random_u32()));
}

static void blank_then_unblank_reruns_the_whole_init(struct board *board)
{
	long long contrast = board_stat(board, "contrast");
	struct scene scene;

	scene_open(&scene, board);
	wreck(board);
	must(kms_set_active(&scene.kms, false));
	scene_unblank(&scene);
	require(board_stat(board, "contrast") == contrast, "%s: the contrast is lost", board->name);
}

static void unbind_then_bind_reruns_the_whole_init(struct board *board)
{
	struct canvas black = canvas_alloc(board->width, board->height);
	struct binding binding;

	binding_init_panel(&binding, board);
	wreck(board);
	binding_unbind(&binding);
	wreck(board);
	must(binding_bind(&binding));
	must(board_set(board, "refresh_ms", "0"));
	glass_expect(board, &black, 0, 0);
}

static const struct test_case cases[] = {
	CASE(the_refresh_is_invisible_and_can_be_switched_off),
	CASE(the_refresh_rests_while_blanked_and_goes_on_after),
	CASE(each_kind_of_glitch_is_healed),
	CASE(seeded_glitches_all_end_with_an_exact_glass),
	CASE(a_change_goes_ahead_of_the_refresh, .applies = has_a_long_refresh, .alone = true),
	CASE(a_busy_picture_is_healed_too),
	CASE(blank_then_unblank_reruns_the_whole_init),
	CASE(unbind_then_bind_reruns_the_whole_init),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
