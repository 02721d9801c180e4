// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files, and the defaults that the device tree gives them. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "lib/cases.h"
#include "lib/klog.h"
#include "lib/scene.h"

static void require_text(const struct board *board, const char *file, const char *want)
{
	const char *text = board_get(board, file);

	require(!strcmp(text, want), "%s: %s reads '%s', want '%s'", board->name, file, text, want);
}

static void require_number(const struct board *board, const char *file, int want)
{
	require_text(board, file, format("%d", want));
}

/* 0: there is no such file. */
static void require_mode(const struct board *board, const char *file, mode_t want)
{
	struct stat info = { 0 };

	stat(board_path(board, format("device/%s", file)), &info);
	require((info.st_mode & 07777) == want && !info.st_uid,
		"%s: %s has mode %o and owner %u, want %o and root",
		board->name, file, info.st_mode & 07777, info.st_uid, want);
}

static void settings_start_at_their_device_tree_values(struct board *board)
{
	require_number(board, "invert", board->invert);
	require_text(board, "conversion", conversion_names[board->conversion]);
	require_number(board, "refresh_ms", board_number(board, "refresh-ms", 10000));
	require_number(board, "flip_horizontal", board->flip_horizontal);
	require_number(board, "flip_vertical", board->flip_vertical);
	require_number(board, "rotation", board->rotation);
	if (!has_contrast_register(board))
		return;
	require_number(board, board_contrast_file(board), board->contrast);
	if (glows(board))
		require_number(board, board_light(board, "max_brightness"), 255);
	else
		require_number(board, "max_contrast", board->max_contrast);
	require(board_stat(board, "contrast") == board->contrast,
		"%s: the chip's contrast is %lld", board->name, board_stat(board, "contrast"));
}

static void only_root_may_write_the_settings(struct board *board)
{
	require_mode(board, "invert", 0644);
	require_mode(board, "conversion", 0644);
	require_mode(board, "refresh_ms", 0644);
	require_mode(board, "contrast", has_contrast(board) ? 0644 : 0);
	require_mode(board, "max_contrast", has_contrast(board) ? 0444 : 0);
	require_mode(board, "limits/contrast", has_contrast(board) ? 0444 : 0);
	require_mode(board, "rotation", 0644);
	require_mode(board, "column_offset", board->sheet->columns ? 0644 : 0);
	require_mode(board, "regulator_ratio", has_regulator(board) ? 0644 : 0);
	require_mode(board, "temp_compensation",
		     has_contrast(board) && !has_regulator(board) ? 0644 : 0);
	require_mode(board, "extra_delay_ns", is_parallel(board) ? 0644 : 0);
}

static void invert_acts_without_a_new_commit(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	board_set_invert(board, !board->invert);
	require_number(board, "invert", board->invert);
	scene_expect(&scene);

	paint(board, &scene.buffer.canvas, 0, 0,
	      random_rect(canvas_area(&scene.buffer.canvas), 20));
	scene_show(&scene);
}

static void set_number(const struct board *board, const char *file, int value)
{
	must(board_set(board, file, format("%d", value)));
	require_number(board, file, value);
}

static void flips_and_half_a_turn_act_without_a_new_commit(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	board->flip_horizontal ^= 1;
	set_number(board, "flip_horizontal", board->flip_horizontal);
	scene_expect(&scene);
	board->rotation = (board->rotation + 180) % 360;
	set_number(board, "rotation", board->rotation);
	scene_expect(&scene);
	board->flip_vertical ^= 1;
	set_number(board, "flip_vertical", board->flip_vertical);
	scene_expect(&scene);
}

static void extra_delay_slows_the_bus_at_once(struct board *board)
{
	int extra = board_number(board, "extra-delay-ns", 0) + 5000;
	long long before;

	board_wait_quiet(board);
	board_clear_stats(board);
	set_number(board, "extra_delay_ns", extra - 5000);
	before = board_stat(board, "own_delay_ns");
	board_clear_stats(board);
	set_number(board, "extra_delay_ns", extra);
	require(board_stat(board, "own_delay_ns") > before + 5000 * board_stat(board, "bytes"),
		"%s: the delays of a frame went from %lld to %lld ns", board->name, before,
		board_stat(board, "own_delay_ns"));
}

/* Graphic glass gets colour noise over a grey ramp that passes the threshold by single steps. */
static void conversion_acts_without_a_new_commit(struct board *board)
{
	struct scene scene;

	board_set_conversion(board, CONVERT_DITHER);
	scene_open(&scene, board);
	for (int x = 0; is_graphic(board) && x < board->width; x++)
		canvas_fill(&scene.buffer.canvas, (struct rect){ x, 0, 1, 4 },
			    0x010101 * (u8)(128 - board->width / 2 + x));
	scene_show(&scene);

	for (size_t conversion = 0; conversion < ARRAY_SIZE(conversion_names); conversion++) {
		board_set_conversion(board, conversion);
		require_text(board, "conversion", conversion_names[conversion]);
		scene_expect(&scene);
	}
}

/* Small steps: the model reports a drive voltage that the module is not made for. */
static void contrast_reaches_the_chip_and_outlasts_blanking(struct board *board)
{
	int contrast = board->contrast + 1;
	struct scene scene;

	scene_open(&scene, board);
	must(board_set(board, board_contrast_file(board), format("%d\n", contrast)));
	require_number(board, board_contrast_file(board), contrast);
	require(eventually(board_stat(board, "contrast") == contrast),
		"%s: the chip never gets contrast %d", board->name, contrast);
	scene_expect(&scene);

	scene_blank(&scene);
	contrast -= 2;
	must(board_set(board, board_contrast_file(board), format("%d", contrast)));
	scene_unblank(&scene);
	require(board_stat(board, "contrast") == contrast,
		"%s: contrast %d, set while blanked, is lost", board->name, contrast);
}

static void require_refused(const struct board *board, int log, const char *file,
			    const char *value)
{
	const char *before = board_get(board, file);
	int ret = board_set(board, file, value);

	require(ret == -EINVAL, "%s: '%s' in %s gives %d, want EINVAL",
		board->name, value, file, ret);
	require_text(board, file, before);
	require(klog_count(log, board_link(board, "device"), file),
		"%s: no kernel message names %s for '%s'", board->name, file, value);
}

static void bad_values_are_refused_by_name_and_change_nothing(struct board *board)
{
	static const char *const files[] = { "invert", "conversion", "refresh_ms", "contrast" };
	static const char *const malformed[] = {
		"\n", "-1", "1x", "1 1", "1.5", "4294967296", "99999999999999999999999", "%s%n",
	};
	int log = klog_open();

	board_wait_quiet(board);
	board_clear_stats(board);
	for (size_t file = 0; file < ARRAY_SIZE(files) - !has_contrast(board); file++)
		for (size_t i = 0; i < ARRAY_SIZE(malformed); i++)
			require_refused(board, log, files[file], malformed[i]);
	require_refused(board, log, "invert", "2");
	require_refused(board, log, "conversion", "lum");
	require_refused(board, log, "conversion", "lumax");
	require_refused(board, log, "refresh_ms", "99");
	require_refused(board, log, "refresh_ms", "3600001");
	require_refused(board, log, "flip_vertical", "2");
	require_refused(board, log, "rotation", format("%d", (board->rotation + 90) % 360));
	if (has_contrast(board)) {
		require_refused(board, log, "contrast", format("%d", board->max_contrast + 1));
		require_refused(board, log, "bias_ratio", format("%d", board->sheet->bad_bias));
	}
	if (board->sheet->columns) {
		require_refused(board, log, "column_offset",
				format("%d", board->sheet->columns + 1 - board->glass_width));
		require_refused(board, log, "first_row",
				format("%d", 65 - MIN(board->glass_height, 64)));
	}
	if (is_parallel(board))
		require_refused(board, log, "extra_delay_ns", "100001");
	board_require_silence(board, 50);

	must(board_set(board, "refresh_ms", "3600000"));
	require_number(board, "refresh_ms", 3600000);
}

static const struct test_case cases[] = {
	CASE(settings_start_at_their_device_tree_values, .as_probed = true),
	CASE(only_root_may_write_the_settings),
	CASE(bad_values_are_refused_by_name_and_change_nothing),
	CASE(invert_acts_without_a_new_commit),
	CASE(flips_and_half_a_turn_act_without_a_new_commit),
	CASE(extra_delay_slows_the_bus_at_once, .applies = is_parallel),
	CASE(conversion_acts_without_a_new_commit),
	CASE(contrast_reaches_the_chip_and_outlasts_blanking, .applies = has_contrast_register),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
