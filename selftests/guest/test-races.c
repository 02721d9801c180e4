// SPDX-License-Identifier: GPL-2.0-only
/*
 * Several processes work one panel at once. The model finds a command that was
 * split: its argument turns into an opcode, a drive voltage or a stray pixel.
 */
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/scene.h"

#define STEPS	24

static int first_contrast;

static void draw(struct scene *scene, int step)
{
	struct canvas *canvas = &scene->buffer.canvas;
	struct rect clip = paint(scene->board, canvas, 0, 0, random_rect(canvas_area(canvas), 40));

	if (step % 2)
		must(kms_dirty(&scene->kms, &scene->buffer, &clip, 1));
	else
		kms_show(&scene->kms, &scene->buffer);
}

static void set_contrast(struct scene *scene, int step)
{
	if (has_contrast_register(scene->board))
		must(board_set(scene->board, board_contrast_file(scene->board),
			       format("%d", first_contrast + step % 3)));
}

static void set_invert(struct scene *scene, int step)
{
	board_set_invert(scene->board, step % 2);
}

static void set_conversion(struct scene *scene, int step)
{
	board_set_conversion(scene->board, step % 2 ? CONVERT_LUMA : CONVERT_MAX);
}

static void set_refresh(struct scene *scene, int step)
{
	must(board_set(scene->board, "refresh_ms", step % 8 ? "100" : "0"));
	sleep_ms(step % 4 ? 0 : 120);
}

static void blank(struct scene *scene, int step)
{
	if (step % 8 != 3)
		return;
	must(kms_set_active(&scene->kms, false));
	must(kms_set_active(&scene->kms, true));
}

/* Each worker counts its steps down to 0, so that the last settings are known. */
static void (*const workers[])(struct scene *scene, int step) = {
	draw, draw, set_contrast, set_invert, set_conversion, set_refresh, blank,
};

static void wait_for_workers(const struct board *board)
{
	int status;

	while (wait(&status) > 0)
		require(!status, "%s: a worker failed", board->name);
}

static void settings_blanking_and_flushes_at_once_split_no_command(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	first_contrast = board_stat(board, "contrast");
	for (size_t i = 0; i < ARRAY_SIZE(workers); i++) {
		u32 seed = random_u32();
		pid_t pid = fork();

		require(pid >= 0, "cannot fork: %m");
		if (pid)
			continue;
		random_seed(seed);
		for (int step = rounds(STEPS); step >= 0; step--) {
			workers[i](&scene, step);
			sleep_ms(random_below(40));
		}
		exit(0);
	}
	wait_for_workers(board);

	/* Two painters may have mixed their shapes in one cell. */
	if (!is_graphic(board)) {
		scene_paint(&scene);
		kms_show(&scene.kms, &scene.buffer);
	}
	board->invert = false;
	board->conversion = CONVERT_MAX;
	board_wait_quiet(board);
	scene_expect(&scene);
	require(eventually(board_stat(board, "contrast") == first_contrast),
		"%s: the last contrast never reaches the chip", board->name);
}

/* The driver unmaps pages while we store to them. The last store of a burst must still arrive. */
static void no_store_through_a_shared_mapping_is_lost(struct board *board)
{
	struct fbdev fbdev, again;

	fbdev_open(&fbdev, board);
	fbdev_open(&again, board);
	fbdev_close(&again);
	for (int burst = 0; burst < rounds(STEPS); burst++) {
		for (int worker = 0; worker < 2; worker++) {
			u32 seed = random_u32();
			pid_t pid = fork();
			s64 end;

			require(pid >= 0, "cannot fork: %m");
			if (pid)
				continue;
			random_seed(seed);
			for (end = now_us() + random_below(30000); now_us() < end;)
				canvas_noise(&fbdev.canvas,
					     random_rect(canvas_area(&fbdev.canvas), 2));
			exit(0);
		}
		wait_for_workers(board);
		glass_expect(board, &fbdev.canvas, 0, 0);
	}
}

static const struct test_case cases[] = {
	CASE(settings_blanking_and_flushes_at_once_split_no_command),
	CASE(no_store_through_a_shared_mapping_is_lost, .applies = stands_for_all, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
