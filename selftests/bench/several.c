// SPDX-License-Identifier: GPL-2.0-only
/* Tables of several panels at once. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "guest/lib/fbdev.h"
#include "guest/lib/kms.h"
#include "meter.h"
#include "tables.h"

#define FRAMES		10
#define STORES		40
#define SLOWEST_TICK_US	10000

struct wall {
	struct board *boards;
	struct kms *cards;
	struct buffer *buffers;
	int count, active;
};

static struct wall wall_open(struct board *boards, int count)
{
	struct wall wall = {
		boards, calloc(count, sizeof(struct kms)), calloc(count, sizeof(struct buffer)),
		count, count,
	};

	for (int i = 0; i < count; i++) {
		kms_open(&wall.cards[i], &boards[i]);
		buffer_create(&wall.buffers[i], &wall.cards[i], DRM_FORMAT_XRGB8888,
			      boards[i].width, boards[i].height);
		kms_show(&wall.cards[i], &wall.buffers[i]);
	}
	return wall;
}

static void wall_draw(struct wall *wall)
{
	for (int i = 0; i < wall->active; i++)
		canvas_noise(&wall->buffers[i].canvas, canvas_area(&wall->buffers[i].canvas));
}

static void send_one(struct wall *wall, int i)
{
	must(kms_dirty(&wall->cards[i], &wall->buffers[i], NULL, 0));
}

static void send_all(void *context)
{
	struct wall *wall = context;

	for (int i = 0; i < wall->active; i++)
		send_one(wall, i);
}

static void wall_check(struct wall *wall)
{
	for (int i = 0; i < wall->active; i++) {
		glass_expect(&wall->boards[i], &wall->buffers[i].canvas, 0, 0);
		board_require_no_violations(&wall->boards[i]);
	}
}

void scaling_table(struct board *boards, int count)
{
	struct wall wall = wall_open(boards, count);

	printf("%-22s|%8s%14s%10s\n", "noise frames at once", "bytes", "instructions", "a panel");
	for (wall.active = 1; wall.active <= count; wall.active += 3) {
		struct sample mean = {};

		for (int frame = 0; frame < FRAMES; frame++) {
			struct sample sample;

			wall_draw(&wall);
			sample = measure(boards, wall.active, send_all, &wall);
			wall_check(&wall);
			sample_add(&mean, &sample, 1.0 / FRAMES);
		}
		printf("%-22d|%8.0f%14.0f%10.0f\n", wall.active, mean.bytes, mean.instructions,
		       mean.instructions / wall.active);
	}
}

/* The delay comes from a timer, so spread the stores over all phases of the kernel's tick. */
static void mmap_row(struct board *board)
{
	double mean = 0, worst = 0;
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	for (int store = 0; store < STORES; store++) {
		double us;

		sleep_ms(100);
		board_clear_stats(board);
		usleep(store * SLOWEST_TICK_US / STORES);

		us = -now_us();
		canvas_set(&fbdev.canvas, store, 0, canvas_get(&fbdev.canvas, store, 0) ^ WHITE);
		sleep_ms(100);
		us += board_stat(board, "first_byte_ns") / 1000.0;

		glass_expect(board, &fbdev.canvas, 0, 0);
		mean += us / STORES;
		worst = us > worst ? us : worst;
	}
	printf("%-33s|%8.0f%8.0f\n", "alone, a store through mmap", mean, worst);
	fbdev_close(&fbdev);
}

/* The first board is the fast one. Each of the others in turn is in the middle of a frame. */
void latency_table(struct board *boards, int count)
{
	struct wall wall;

	printf("%-33s|%8s%8s\n", format("%s, call to first byte", boards->name), "mean us",
	       "worst");
	mmap_row(boards);

	wall = wall_open(boards, count);
	for (int other = 0; other < count; other++) {
		double mean = 0, worst = 0;

		for (int frame = 0; frame < FRAMES; frame++) {
			double us;

			wall_draw(&wall);
			sleep_ms(100);
			board_clear_stats(boards);
			if (other)
				send_one(&wall, other);
			sleep_ms(2 + frame);

			us = -now_us();
			send_one(&wall, 0);
			sleep_ms(100);
			us += board_stat(boards, "first_byte_ns") / 1000.0;

			send_all(&wall);
			wall_check(&wall);
			mean += us / FRAMES;
			worst = us > worst ? us : worst;
		}
		printf("%-33s|%8.0f%8.0f\n",
		       other ? format("while %s is flushed", boards[other].name) :
			       "alone, DirtyFB", mean, worst);
	}
}
