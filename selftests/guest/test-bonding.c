// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings of chips that drive many kinds of glass. Each board's glass must bear the
 * chip's highest voltage. If the picture can be moved, the glass must show all of the RAM, and the
 * picture must be smaller than that.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/cases.h"
#include "lib/scene.h"

static int get_number(const struct board *board, const char *file)
{
	return atoi(board_get(board, file));
}

static int set_number(const struct board *board, const char *file, int value)
{
	return board_set(board, file, format("%d", value));
}

/* The picture where the settings put it, and undriven glass around it. */
static void expect_framed(struct scene *scene)
{
	const struct board *board = scene->board;
	const char *origin = board_get(board, "ram_origin");
	int left = get_number(board, "column_offset"), top = get_number(board, "first_row");
	struct glass picture, want = {
		.width = 132, .height = board_number(board, "sim-height", 64),
	};

	if (strstr(origin, "right"))
		left = want.width - board->width - left;
	if (strstr(origin, "bottom"))
		top = want.height - board->height - top;

	glass_reference(&picture, board, &scene->buffer.canvas, 0, 0);
	for (int y = 0; y < want.height; y++) {
		for (int x = 0; x < want.width; x++) {
			bool inside = x >= left && x < left + board->width &&
				      y >= top && y < top + board->height;

			if (inside ? glass_is_dark(&picture, x - left, y - top) : board->negative)
				want.rows[y][x / 8] |= 0x80 >> x % 8;
		}
	}
	require(glass_reaches(board, &want), "%s: no clear border round a picture at %d,%d",
		board->name, left, top);
}

static void open_framed(struct scene *scene, struct board *board)
{
	scene->board = board;
	kms_open(&scene->kms, board);
	buffer_create(&scene->buffer, &scene->kms, DRM_FORMAT_XRGB8888, board->width,
		      board->height);
	scene_paint(scene);
	kms_show(&scene->kms, &scene->buffer);
	expect_framed(scene);
}

static void the_picture_moves_and_leaves_nothing_behind(struct board *board)
{
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;

	open_framed(&scene, board);
	for (int i = 0; i < rounds(12); i++) {
		size_t gone = canvas->pitch * (1 + random_below(9));

		must(set_number(board, "column_offset", random_below(133 - board->width)));
		must(set_number(board, "first_row", random_below(65 - board->height)));
		expect_framed(&scene);

		memmove(canvas->data, canvas->data + gone, canvas->pitch * canvas->height - gone);
		kms_show(&scene.kms, &scene.buffer);
		expect_framed(&scene);
	}
}

static void the_refresh_clears_the_border_too(struct board *board)
{
	struct scene scene;

	open_framed(&scene, board);
	for (int i = 0; i < 100; i++)
		board_fault(board, "ram");
	must(board_set(board, "refresh_ms", "100"));
	expect_framed(&scene);
}

static bool is_movable(const struct board *board)
{
	return board->sheet->columns;
}

/* The model reports any moment, however short, at which the voltage is above sim-max-mv. */
static void no_order_of_changes_passes_the_voltage_limit(struct board *board)
{
	const char *gain = has_regulator(board) ? "regulator_ratio" : "temp_compensation";
	const char *const files[] = { "contrast", gain, "bias_ratio" };
	int limit = board_number(board, "sim-max-mv", 0), refusals = 0;
	long long highest = 0;
	struct scene scene;

	if (is_movable(board))
		open_framed(&scene, board);
	else
		scene_open(&scene, board);
	for (int i = 0; i < 300; i++) {
		const char *file = files[random_below(ARRAY_SIZE(files))];
		int min, max, step, value, before = get_number(board, file);

		require(sscanf(board_get(board, format("limits/%s", file)), "%d %d %d", &min, &max,
			       &step) == 3, "%s has no limits", file);
		value = max - (random_below(2) ? step * random_below((max - min) / step + 1) : 0);
		if (set_number(board, file, value)) {
			refusals++;
			value = before;
		}
		require(get_number(board, file) == value, "%s: %s is not %d", board->name, file,
			value);
		if (board_stat(board, "millivolts") > highest)
			highest = board_stat(board, "millivolts");

		/* Changes pile up while the panel is off, and reach the chip together. */
		if (i % 20 == 14 || i % 20 == 19)
			must(kms_set_active(&scene.kms, i % 20 == 19));
	}
	require(refusals && highest > limit - 100, "%s: %d refusals, and at most %lld mV",
		board->name, refusals, highest);
}

static const struct test_case cases[] = {
	CASE(the_picture_moves_and_leaves_nothing_behind, .applies = is_movable),
	CASE(the_refresh_clears_the_border_too, .applies = is_movable),
	CASE(no_order_of_changes_passes_the_voltage_limit),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
