// SPDX-License-Identifier: GPL-2.0-only
/* Blanking puts the chip to sleep, and takes the backlight and the supply with it. */
#include <string.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/outage.h"
#include "lib/scene.h"

static bool has_own_light(const struct board *board)
{
	return (board->chip == ST7066U && board->bus == BUS_I2C) ||
	       board_param(board, "backlight-gpio");
}

static void require_switches(const struct board *board, bool on)
{
	bool switched = board_param(board, "sim-supply");	/* see switches() in cases.sh */

	if ((switched && !glows(board)) || has_own_light(board))
		require(eventually(board_stat(board, "backlight") == on),
			"%s: the backlight is not %s", board->name, on ? "on" : "off");
	if (switched)
		require(board_stat(board, "supply") == on,
			"%s: the supply is not %s", board->name, on ? "on" : "off");
	require(board_stat(board, "sleeping") != on, "%s is %s", board->name,
		on ? "asleep" : "awake");
	require(!board_stat(board, "early_lights"), "%s lights up before its first frame",
		board->name);
}

static void an_inactive_crtc_sleeps_and_wakes_to_the_latest_frame(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	require_switches(board, true);
	scene_blank(&scene);
	require_switches(board, false);

	board_clear_stats(board);
	scene_paint(&scene);
	kms_show(&scene.kms, &scene.buffer);
	must(kms_dirty(&scene.kms, &scene.buffer, NULL, 0));
	board_set_invert(board, !board->invert);
	board_require_silence(board, 100);

	scene_unblank(&scene);
	require_switches(board, true);
}

static void a_blanked_fbdev_sleeps_and_wakes_to_the_latest_frame(struct board *board)
{
	struct canvas picture = canvas_alloc(board->width, board->height);
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	must(fbdev_blank(&fbdev, true));
	glass_require_asleep(board);
	require_switches(board, false);

	canvas_fill(&picture, (struct rect){ 1, 1, 3, 3 }, WHITE);
	fbdev_write(&fbdev, &picture, canvas_area(&picture));
	must(fbdev_blank(&fbdev, false));
	glass_expect(board, &picture, 0, 0);
	require_switches(board, true);
}

static void require_light(const struct board *board, bool on, const char *when)
{
	require(board_stat(board, "backlight") == on, "%s: the light is %s %s", board->name,
		on ? "off" : "on", when);
}

static void the_light_is_a_device_whose_choice_outlasts_blanking(struct board *board)
{
	static const char *const switches[][3] = {
		{ "brightness", "0", "1" }, { "bl_power", "4", "0" },
	};
	struct scene scene;

	scene_open(&scene, board);
	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		const char *file = switches[i][0], *off = switches[i][1], *on = switches[i][2];

		must(board_set(board, board_light(board, file), off));
		require_light(board, false, "when switched off");
		scene_expect(&scene);
		scene_paint(&scene);
		scene_show(&scene);
		scene_blank(&scene);
		scene_unblank(&scene);
		require_light(board, false, "after unblanking");
		must(board_set(board, board_light(board, file), on));
		require_light(board, true, "when switched on");

		must(board_set(board, board_light(board, file), off));
		scene_blank(&scene);
		must(board_set(board, board_light(board, file), on));
		require_light(board, false, "on a blank panel");
		scene_unblank(&scene);
		require_light(board, true, "after unblanking");
	}
}

/* Neither a frame, a rewrite of the registers nor waking up may light it, even for a moment. */
static void an_oled_at_brightness_0_stays_dark_and_keeps_up(struct board *board)
{
	static const char *const switches[][3] = {
		{ "brightness", "0", "1" }, { "bl_power", "4", "0" }, { "brightness", "0", "255" },
	};
	struct scene scene;

	scene_open(&scene, board);
	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		must(board_set(board, board_light(board, switches[i][0]), switches[i][1]));
		glass_require_asleep(board);
		board_clear_stats(board);

		must(kms_set_active(&scene.kms, false));
		must(kms_set_active(&scene.kms, true));
		board_set_invert(board, !board->invert);
		scene_paint(&scene);
		kms_show(&scene.kms, &scene.buffer);
		board_wait_quiet(board);
		require(board_stat(board, "sleeping") && !board_stat(board, "blanks"),
			"%s lights up with %s off", board->name, switches[i][0]);

		must(board_set(board, board_light(board, switches[i][0]), switches[i][2]));
		scene_expect(&scene);
	}
	require(board_stat(board, "contrast") == 255, "%s is not at its brightest", board->name);
}

static void a_choice_that_the_backpack_missed_is_sent_again(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	outage(board, true);
	must(board_set(board, board_light(board, "brightness"), "0"));
	outage(board, false);
	require(eventually(!board_stat(board, "backlight")), "%s stays lit", board->name);
	scene_expect(&scene);
	must(board_set(board, board_light(board, "brightness"), "1"));
}

static bool is_plain_backpack(const struct board *board)
{
	return !strcmp(board->spec, "st7066u-i2c");
}

static const struct test_case cases[] = {
	CASE(an_inactive_crtc_sleeps_and_wakes_to_the_latest_frame),
	CASE(a_blanked_fbdev_sleeps_and_wakes_to_the_latest_frame),
	CASE(the_light_is_a_device_whose_choice_outlasts_blanking, .applies = has_own_light),
	CASE(an_oled_at_brightness_0_stays_dark_and_keeps_up, .applies = glows),
	CASE(a_choice_that_the_backpack_missed_is_sent_again, .applies = is_plain_backpack),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
