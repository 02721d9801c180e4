// SPDX-License-Identifier: GPL-2.0-only
#include <sys/mman.h>

#include "scene.h"

void scene_open(struct scene *scene, struct board *board)
{
	scene->board = board;
	kms_open(&scene->kms, board);
	buffer_create(&scene->buffer, &scene->kms, DRM_FORMAT_XRGB8888,
		      board->width, board->height);
	scene_paint(scene);
	scene_show(scene);
}

void scene_close(struct scene *scene)
{
	munmap(scene->buffer.map, scene->buffer.size);
	kms_close(&scene->kms);
}

void scene_paint(struct scene *scene)
{
	paint_all(scene->board, &scene->buffer.canvas, 0, 0);
}

void scene_expect(struct scene *scene)
{
	glass_expect(scene->board, &scene->buffer.canvas, 0, 0);
}

void scene_show(struct scene *scene)
{
	kms_show(&scene->kms, &scene->buffer);
	scene_expect(scene);
}

void scene_show_counted(struct scene *scene)
{
	board_wait_quiet(scene->board);
	board_clear_stats(scene->board);
	scene_show(scene);
	board_wait_quiet(scene->board);
}

void scene_blank(struct scene *scene)
{
	must(kms_set_active(&scene->kms, false));
	glass_require_asleep(scene->board);
}

void scene_unblank(struct scene *scene)
{
	must(kms_set_active(&scene->kms, true));
	scene_expect(scene);
}

void scene_require_upright(struct board *board)
{
	struct scene scene;
	struct glass glass;

	glass_read(&glass, board);
	board->glass_width = glass.width;
	board->glass_height = glass.height;
	board->width = glass.width;
	board->height = glass.height;
	board->rotation = 0;
	board->flip_horizontal = false;
	board->flip_vertical = false;
	board->invert = board->chip == ST7066U;

	scene_open(&scene, board);
	require(!board_stat(board, "faint") && !board_stat(board, "too_dark"),
		"%s is not clear, at %lld mV", board->name, board_stat(board, "millivolts"));
}
