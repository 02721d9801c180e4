// SPDX-License-Identifier: GPL-2.0-only
/* Suspend, resume and shutdown, with the help of monolcd-power.ko. */
#include <string.h>

#include "lib/cases.h"
#include "lib/driver.h"
#include "lib/fbdev.h"
#include "lib/outage.h"
#include "lib/scene.h"

/* Takes every device down and up again, but does not stop the machine in between. */
static void suspend_and_resume(void)
{
	must(write_file("/sys/module/suspend/parameters/pm_test_delay", "0"));
	must(write_file("/sys/power/pm_test", "devices"));
	must(write_file("/sys/power/state", "mem"));
}

static void suspend_and_resume_keep_the_picture_and_the_settings(struct board *board)
{
	int contrast = board_stat(board, "contrast") + has_contrast(board);
	struct scene scene;
	long long blanks;

	board_set_conversion(board, CONVERT_LUMA);
	board_set_invert(board, !board->invert);
	if (has_contrast(board))
		must(board_set(board, "contrast", format("%d", contrast)));
	scene_open(&scene, board);

	board_wait_quiet(board);
	board_clear_stats(board);
	suspend_and_resume();
	/* The ST7066U's model may power up showing noise, and hiding that is one more blank. */
	blanks = board_stat(board, "blanks");
	require(blanks == 1 || (blanks > 1 && board->chip == ST7066U),
		"%s went dark %lld times, want once", board->name, blanks);
	scene_expect(&scene);
	require(board_stat(board, "contrast") == contrast, "%s: the contrast is lost", board->name);
	require(!strcmp(board_get(board, "refresh_ms"), "0"), "%s refreshes again", board->name);

	scene_paint(&scene);
	scene_show(&scene);
}

/* One board is enough for what the core does alone: each suspend takes all of them down. */
static bool is_st7567s(const struct board *board)
{
	return board->chip == ST7567S;
}

static void a_blanked_panel_stays_asleep_after_resume(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	scene_blank(&scene);
	board_clear_stats(board);
	suspend_and_resume();
	board_require_silence(board, 100);
	scene_unblank(&scene);
}

static void a_mapped_fbdev_goes_on_after_resume(struct board *board)
{
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	for (int round = 0; round < 2; round++) {
		paint_all(board, &fbdev.canvas, 0, 0);
		if (!round)
			suspend_and_resume();
		glass_expect(board, &fbdev.canvas, 0, 0);
	}
}

static void a_dead_panel_holds_up_no_suspend(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	outage(board, true);
	scene_paint(&scene);
	kms_show(&scene.kms, &scene.buffer);
	suspend_and_resume();
	outage(board, false);
	scene_expect(&scene);
}

static void shut_down(const struct binding *binding)
{
	must(write_file("/sys/module/monolcd_power/parameters/shutdown", binding->device));
}

/* Clients go on running while the kernel shuts its devices down. Their calls may fail. */
static void pester(struct scene *scene)
{
	scene_paint(scene);
	kms_set_active(&scene->kms, true);
	kms_commit(&scene->kms, &(struct commit){ .buffer = &scene->buffer });
	kms_dirty(&scene->kms, &scene->buffer, NULL, 0);
	board_set(scene->board, "invert", scene->board->invert ? "0" : "1");
	board_set(scene->board, "refresh_ms", "100");
}

static void shut_down_while_busy(struct board *board, bool dead)
{
	struct binding binding;
	struct scene scene;

	binding_init_panel(&binding, board);
	scene_open(&scene, board);
	if (dead)
		outage(board, true);
	must(board_set(board, "refresh_ms", "100"));
	scene_paint(&scene);
	must(kms_dirty(&scene.kms, &scene.buffer, NULL, 0));
	shut_down(&binding);

	if (dead)
		outage(board, false);
	else
		glass_require_asleep(board);
	require(board->chip != SBN1661G || board_stat(board, "reset_pin"),
		"%s: shutdown leaves reset low", board->name);
	board_clear_stats(board);
	pester(&scene);
	board_require_silence(board, 300);

	binding_unbind(&binding);
	must(binding_bind(&binding));
}

static void shutdown_puts_the_chip_to_sleep_and_ends_all_traffic(struct board *board)
{
	shut_down_while_busy(board, false);
}

static void a_dead_panel_holds_up_no_shutdown_and_is_not_retried(struct board *board)
{
	shut_down_while_busy(board, true);
}

static const struct test_case cases[] = {
	CASE(suspend_and_resume_keep_the_picture_and_the_settings, .alone = true),
	CASE(a_blanked_panel_stays_asleep_after_resume, .applies = is_st7567s, .alone = true),
	CASE(a_mapped_fbdev_goes_on_after_resume, .applies = is_st7567s, .alone = true),
	CASE(a_dead_panel_holds_up_no_suspend, .applies = notices_outage, .alone = true),
	CASE(shutdown_puts_the_chip_to_sleep_and_ends_all_traffic),
	CASE(a_dead_panel_holds_up_no_shutdown_and_is_not_retried, .applies = notices_outage),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
