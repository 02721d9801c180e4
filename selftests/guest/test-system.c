// SPDX-License-Identifier: GPL-2.0-only
/* Suspend, shutdown, a stalled bus and a busy console, with the help of monolcd-power.ko. */
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/driver.h"
#include "lib/fbdev.h"
#include "lib/klog.h"
#include "lib/outage.h"
#include "lib/scene.h"

#define POWER	"/sys/module/monolcd_power/parameters/"

static struct board *first_board;

/* Takes every device down and up again, but does not stop the machine in between. */
static void suspend_and_resume(void)
{
	must(write_file("/sys/module/suspend/parameters/pm_test_delay", "0"));
	must(write_file("/sys/power/pm_test", "devices"));
	must(write_file("/sys/power/state", "mem"));
}

static void suspend_and_resume_keep_the_picture_and_the_settings(struct board *board)
{
	int contrast = board_stat(board, "contrast") + has_contrast_register(board);
	struct scene scene;
	long long blanks;

	board_set_conversion(board, CONVERT_LUMA);
	board_set_invert(board, !board->invert);
	if (has_contrast_register(board))
		must(board_set(board, board_contrast_file(board), format("%d", contrast)));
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

/* For cases that test only the core. Each suspend takes all boards down, so one is enough. */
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

/* When another panel resumes first, fbcon sets the mode of this one while it is suspended. */
static void a_panned_console_is_left_alone_until_its_own_resume(struct board *board)
{
	struct binding binding;
	struct fbdev fbdev;
	int log;

	/* fbcon looks only at the resume of an fbdev that has some terminal. */
	fbdev_open(&fbdev, first_board);
	fbdev_map_console(&fbdev, 2);
	fbdev_close(&fbdev);

	binding_init_panel(&binding, board);
	fbdev_open(&fbdev, board);
	fbdev_map_console(&fbdev, 1);
	console_mute(false);
	fbdev_set(&fbdev, board->width, board->height, board->width, 2 * board->height, 32);
	must(fbdev_pan(&fbdev, 0, board->height));
	suspend_and_resume();
	console_mute(true);

	must(control(fbdev.fd, FBIOGET_VSCREENINFO, &fbdev.var));
	paint_all(board, &fbdev.canvas, 0, fbdev.var.yoffset);
	glass_expect(board, &fbdev.canvas, 0, fbdev.var.yoffset);

	fbdev_close(&fbdev);
	log = klog_open();
	binding_unbind(&binding);
	must(binding_bind(&binding));
	require(!klog_count(log, binding.device, "WARN"), "%s left a buffer mapped", board->name);
}

static bool is_later_pcd8544(const struct board *board)
{
	return board->index && board->chip == PCD8544;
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

/* @how is "reboot", "halt" or "poweroff". */
static void shut_down(const struct binding *binding, const char *how)
{
	must(write_file(format(POWER "%s", how), binding->device));
}

static bool keeps_on_halt(const struct board *board)
{
	return board_param(board, "keep-on-halt");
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
	shut_down(&binding, keeps_on_halt(board) && !dead ? "reboot" : "poweroff");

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

/* On one CPU, no worker then runs until this process sleeps, so what it draws stays pending. */
static void hold_workers_back(void)
{
	require(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 1 }),
		"cannot take the CPU: %m");
}

/* The glass must show @canvas at once, and go on doing so whatever clients try. */
static void halt_and_require(struct board *board, const char *how, const struct canvas *canvas,
			     struct scene *scene)
{
	struct binding binding;
	struct glass wanted;

	binding_init_panel(&binding, board);
	shut_down(&binding, how);
	glass_reference(&wanted, board, canvas, 0, 0);
	require(glass_shows(board, &wanted), "%s: %s loses the last picture", board->name, how);

	board_clear_stats(board);
	if (scene)
		pester(scene);
	board_get(board, "health");
	binding_unbind(&binding);
	board_require_silence(board, 300);
	require(board_stat(board, "backlight"), "%s: %s puts the light out", board->name, how);
	must(binding_bind(&binding));
}

static void the_last_stores_to_the_fbdev_stay_after_shutdown(struct board *board)
{
	struct fbdev fbdev;

	board_set_conversion(board, CONVERT_MAX);
	fbdev_open(&fbdev, board);
	paint_all(board, &fbdev.canvas, 0, 0);
	glass_expect(board, &fbdev.canvas, 0, 0);
	hold_workers_back();
	paint_all(board, &fbdev.canvas, 0, 0);
	halt_and_require(board, "poweroff", &fbdev.canvas, NULL);
}

static void the_last_commit_stays_after_shutdown(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	must(board_set(board, "refresh_ms", "100"));
	scene_paint(&scene);
	hold_workers_back();
	must(kms_commit(&scene.kms, &(struct commit){
		.buffer = &scene.buffer,
		.flags = DRM_MODE_ATOMIC_NONBLOCK,
	}));
	halt_and_require(board, "halt", &scene.buffer.canvas, &scene);
}

static void a_blanked_or_failing_panel_is_off_after_shutdown(struct board *board)
{
	for (int failing = 0; failing <= (board->bus == BUS_SPI); failing++) {
		struct binding binding;
		struct scene scene;

		binding_init_panel(&binding, board);
		scene_open(&scene, board);
		board_wait_quiet(board);
		if (failing)
			board_fault(board, "fail 1");
		else
			scene_blank(&scene);
		shut_down(&binding, "poweroff");
		glass_require_asleep(board);
		require(!board_stat(board, "backlight"), "%s: the light stays", board->name);

		scene_close(&scene);
		binding_unbind(&binding);
		must(binding_bind(&binding));
	}
}

static void unbinding_is_no_shutdown_that_keeps_the_picture(struct board *board)
{
	struct binding binding;

	binding_init_panel(&binding, board);
	binding_unbind(&binding);
	glass_require_asleep(board);
	must(binding_bind(&binding));
}

static void sysfs_chooses_what_shutdown_does(struct board *board)
{
	struct binding binding;

	binding_init_panel(&binding, board);
	must(board_set(board, "keep_on_halt", "0"));
	shut_down(&binding, "poweroff");
	glass_require_asleep(board);
	binding_unbind(&binding);
	must(binding_bind(&binding));
}

static bool has_supply(const struct board *board)
{
	return board_param(board, "sim-supply");
}

static void a_switched_supply_cannot_be_kept_on(struct board *board)
{
	require(access(board_path(board, "device/keep_on_halt"), F_OK), "%s offers keep_on_halt",
		board->name);
}

/* fork(), for a child that does not outlive its case. */
static pid_t start_child(void)
{
	pid_t pid = fork();

	require(pid >= 0, "cannot fork: %m");
	if (!pid)
		prctl(PR_SET_PDEATHSIG, SIGKILL);
	return pid;
}

static pid_t start_writing(const char *path, const char *text)
{
	pid_t pid = start_child();

	if (!pid)
		_exit(!!write_file(path, text));
	return pid;
}

static void finish(pid_t pid, const char *what)
{
	int status;

	require(eventually(waitpid(pid, &status, WNOHANG) == pid), "%s never ends", what);
	require(!status, "%s fails", what);
}

static void stop(pid_t pid)
{
	int status;

	kill(pid, SIGKILL);
	require(waitpid(pid, &status, 0) == pid && WIFSIGNALED(status), "a writer ended early");
}

static pid_t holder;

/* After a failure, the settings could not be put back over a bus that is held. */
static void release_bus(void)
{
	if (holder)
		kill(holder, SIGKILL);
}

static void a_stalled_bus_holds_up_neither_its_light_nor_other_panels(struct board *board)
{
	const char *inverted = board->invert ? "0" : "1";
	struct binding binding;
	int log = klog_open();
	pid_t sender, child;

	binding_init_panel(&binding, board);
	atexit(release_bus);
	holder = start_writing(POWER "hold_bus", binding.device);
	require(eventually(klog_count(log, binding.device, "held")), "cannot hold the bus");
	/* This write changes the setting, and then waits for the bus with io_lock held. */
	sender = start_writing(board_path(board, "device/invert"), inverted);
	require(eventually(!strcmp(board_get(board, "invert"), inverted)), "invert stays");

	child = start_child();
	if (!child) {
		struct fbdev other;

		fbdev_open(&other, first_board);
		_exit(fbdev_blank(&other, false) || fbdev_blank(&other, true) ||
		      fbdev_blank(&other, false));
	}
	finish(child, "blanking another panel");

	for (int on = 0; on < 2; on++) {
		finish(start_writing(format("/sys/class/backlight/%s/brightness", binding.device),
				     on ? "1" : "0"), "switching the light");
		require(board_stat(board, "backlight") == on, "%s: the light stays", board->name);
	}

	stop(holder);
	holder = 0;
	finish(sender, "inverting");
}

static bool is_later_lit_st7920(const struct board *board)
{
	return board->index && board->chip == ST7920 && board->bus == BUS_SPI &&
	       board_param(board, "backlight-gpio");
}

static void the_glass_goes_on_while_the_console_is_never_unlocked(struct board *board)
{
	struct rect top = { 0, 0, board->width, board->height / 2 };
	struct rect bottom = { 0, top.height, board->width, board->height - top.height };
	struct canvas want = canvas_alloc(board->width, board->height);
	struct fbdev fbdev;
	pid_t flood;

	fbdev_open(&fbdev, board);
	/* That loads the console's palette. */
	fbdev_map_console(&fbdev, 1);
	console_mute(false);
	console_mute(true);
	fbdev_write(&fbdev, &want, canvas_area(&want));
	glass_expect(board, &want, 0, 0);

	flood = start_writing(POWER "flood", format("%d %d %d", fbdev.fd, top.width, top.height));
	canvas_fill(&want, top, WHITE);
	glass_expect(board, &want, 0, 0);

	for (int round = 0; round < 2; round++) {
		canvas_noise(&fbdev.canvas, bottom);
		glass_expect(board, &fbdev.canvas, 0, 0);
	}
	stop(flood);
}

static bool is_on(const struct canvas *canvas, int x, int y)
{
	return x < canvas->width && y < canvas->height;
}

/* The screen is narrower than the panel, so a row that is too long runs into the next. */
static void a_copy_stays_within_the_screen_at_each_depth(struct board *board)
{
	static const struct {
		struct rect from;
		int x, y;
	} copies[] = {
		{ { 3, 2, 40, 20 }, 6, 5 }, { { 6, 5, 40, 20 }, 3, 2 },
		{ { 3, 2, 40, 20 }, 8, 2 }, { { 8, 2, 40, 20 }, 3, 2 },
		{ { 0, 0, 60, 30 }, 71, 33 }, { { 71, 33, 60, 30 }, 0, 0 },
		{ { 0, 1, 5000, 5000 }, 1, 0 }, { { 0, 5000, 9, 9 }, 0, 0 },
	};
	struct canvas shown = canvas_alloc(board->width, board->height);
	int width = 101, height = 50;
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	board_set_conversion(board, CONVERT_MAX);
	for (size_t i = 0; i < ARRAY_SIZE(fbdev_depths) * ARRAY_SIZE(copies); i++) {
		int depth = fbdev_depths[i / ARRAY_SIZE(copies)], n = i % ARRAY_SIZE(copies);
		struct rect from = copies[n].from;
		struct canvas before = canvas_alloc(width, height);

		fbdev_set(&fbdev, width, height, width, height, depth);
		for (int at = 0; at < width * height; at++) {
			u32 colour = random_below(2) ? WHITE : BLACK;

			canvas_set(&before, at % width, at / width, colour);
			canvas_set(&shown, at % width, at / width, colour);
			canvas_set(&fbdev.canvas, at % width, at / width, colour);
		}
		glass_expect(board, &shown, 0, 0);

		must(write_file(POWER "copy",
				format("%d %d %d %d %d %d %d", fbdev.fd, from.x, from.y,
				       from.width, from.height, copies[n].x, copies[n].y)));
		for (int y = 0; y < from.height && y < height; y++)
			for (int x = 0; x < from.width && x < width; x++)
				if (is_on(&before, from.x + x, from.y + y) &&
				    is_on(&before, copies[n].x + x, copies[n].y + y))
					canvas_set(&shown, copies[n].x + x, copies[n].y + y,
						   canvas_get(&before, from.x + x, from.y + y));
		glass_expect(board, &shown, 0, 0);

		/* What was copied beside the rectangle would not have been sent. */
		for (int at = 0; at < width * height; at++)
			require(!canvas_get(&fbdev.canvas, at % width, at / width) ==
				!canvas_get(&shown, at % width, at / width),
				"copy %d at depth %d is wrong at %d,%d", n, depth, at % width,
				at / width);
		free(before.data);
	}
	fbdev_reset(&fbdev, board);
}

static const struct test_case cases[] = {
	CASE(suspend_and_resume_keep_the_picture_and_the_settings, .alone = true),
	CASE(a_blanked_panel_stays_asleep_after_resume, .applies = is_st7567s, .alone = true),
	CASE(a_mapped_fbdev_goes_on_after_resume, .applies = is_st7567s, .alone = true),
	CASE(a_panned_console_is_left_alone_until_its_own_resume,
	     .applies = is_later_pcd8544, .alone = true),
	CASE(a_stalled_bus_holds_up_neither_its_light_nor_other_panels,
	     .applies = is_later_lit_st7920, .alone = true),
	CASE(the_glass_goes_on_while_the_console_is_never_unlocked,
	     .applies = stands_for_all, .alone = true),
	CASE(a_copy_stays_within_the_screen_at_each_depth,
	     .applies = stands_for_all, .alone = true),
	CASE(a_dead_panel_holds_up_no_suspend, .applies = notices_outage, .alone = true),
	CASE(shutdown_puts_the_chip_to_sleep_and_ends_all_traffic),
	CASE(a_dead_panel_holds_up_no_shutdown_and_is_not_retried, .applies = notices_outage),
	CASE(the_last_stores_to_the_fbdev_stay_after_shutdown, .applies = keeps_on_halt),
	CASE(the_last_commit_stays_after_shutdown, .applies = keeps_on_halt),
	CASE(a_blanked_or_failing_panel_is_off_after_shutdown, .applies = keeps_on_halt),
	CASE(unbinding_is_no_shutdown_that_keeps_the_picture, .applies = keeps_on_halt),
	CASE(sysfs_chooses_what_shutdown_does, .applies = keeps_on_halt),
	CASE(a_switched_supply_cannot_be_kept_on, .applies = has_supply),
};

int main(int argc, char **argv)
{
	first_board = boards_init(argc - 1, argv + 1);

	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
