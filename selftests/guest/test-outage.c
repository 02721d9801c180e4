// SPDX-License-Identifier: GPL-2.0-only
/* A bus that fails or a panel that is dead holds nobody up, and the picture comes back. */
#include <stdlib.h>
#include <string.h>

#include "lib/cases.h"
#include "lib/driver.h"
#include "lib/fbdev.h"
#include "lib/klog.h"
#include "lib/outage.h"
#include "lib/scene.h"

#define COMMITS		30
/* The kernel's rate limit lets this many messages through in this time. */
#define LOG_BURST	10
#define LOG_PERIOD_US	5000000
#define QUERIES		4
/* The documented 50 ms, which the driver counts in whole milliseconds. */
#define QUERY_PAUSE_US	49000

static bool is_serial(const struct board *board)
{
	return !is_parallel(board);
}

static void a_failed_transfer_is_retried_without_a_new_commit(struct board *board)
{
	struct scene scene;
	int transfers;

	scene_open(&scene, board);
	scene_paint(&scene);
	scene_show_counted(&scene);
	transfers = board_stat(board, "transfers");

	for (int round = 0; round < rounds(6); round++) {
		struct canvas *canvas = &scene.buffer.canvas;

		/* Odd rounds fail in the midst of a hardware scroll, even ones in a transfer. */
		if (round % 2 && is_graphic(board)) {
			canvas_noise(canvas, canvas_scroll(canvas, 5));
			board_fault(board, format("fail-after %d 1", round / 2));
		} else {
			scene_paint(&scene);
			board_fault(board, format("tear-after %u %u", random_below(transfers),
						  1 + random_below(3)));
		}
		scene_show(&scene);
		board_wait_quiet(board);
		scene_expect(&scene);
	}
	board_fault(board, "fail 0");

	/* A torn message can leave the backpack's E high, and its other pins unknown. */
	if (board->chip == ST7066U)
		board_forget_violations(board);
}

static void a_failed_contrast_is_retried(struct board *board)
{
	int contrast = strtol(board_get(board, board_contrast_file(board)), NULL, 10) + 1;

	board_wait_quiet(board);
	board_fault(board, "fail 2");
	must(board_set(board, board_contrast_file(board), format("%d", contrast)));
	require(eventually(board_stat(board, "contrast") == contrast),
		"%s never gets contrast %d", board->name, contrast);
}

static bool is_serial_with_contrast(const struct board *board)
{
	return is_serial(board) && has_contrast_register(board);
}

static void flip_and_wait(struct scene *scene)
{
	struct canvas *canvas = &scene->buffer.canvas;
	struct rect clip = paint(scene->board, canvas, 0, 0, random_rect(canvas_area(canvas), 9));

	must(kms_commit(&scene->kms, &(struct commit){
		.buffer = &scene->buffer,
		.clips = &clip,
		.clip_count = 1,
		.flags = DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK,
	}));
	kms_wait_event(&scene->kms);
	must(kms_dirty(&scene->kms, &scene->buffer, &clip, 1));
}

static void a_dead_panel_holds_up_no_client_and_floods_no_log(struct board *board)
{
	int log = klog_open(), messages = 0;
	struct scene scene;
	s64 start;

	scene_open(&scene, board);
	start = now_us();
	outage(board, true);
	scene_paint(&scene);
	kms_show(&scene.kms, &scene.buffer);
	for (int i = 0; i < COMMITS; i++)
		flip_and_wait(&scene);
	require(eventually(messages += klog_count(log, board_link(board, "device"), "")),
		"%s: the log says nothing of the outage", board->name);
	require(messages <= LOG_BURST * (2 + (now_us() - start) / LOG_PERIOD_US),
		"%s: %d messages about one outage", board->name, messages);

	outage(board, false);
	scene_expect(&scene);
}

static void blanking_a_dead_panel_returns_and_it_starts_later(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	outage(board, true);
	must(kms_set_active(&scene.kms, false));
	scene_paint(&scene);
	must(kms_set_active(&scene.kms, true));
	outage(board, false);
	scene_expect(&scene);
}

static void a_panel_that_is_dead_at_probe_is_reported_and_starts_later(struct board *board)
{
	struct binding binding;
	struct fbdev fbdev;
	int log, advice;

	binding_init_panel(&binding, board);
	outage(board, true);
	binding_unbind(&binding);
	log = klog_open();
	advice = klog_open();
	must(binding_bind(&binding));
	must(board_set(board, "refresh_ms", "0"));
	require(eventually(klog_count(log, binding.device, "check")),
		"%s: no message says what to check", board->name);
	if (board_param(board, "ignore-nak"))
		require(klog_count(advice, binding.device, "cannot do ignore-nak") == 1,
			"%s: the log must say once that this host drops ignore-nak", board->name);

	fbdev_open(&fbdev, board);
	paint_all(board, &fbdev.canvas, 0, 0);
	outage(board, false);
	glass_expect(board, &fbdev.canvas, 0, 0);
}

static bool health_is(const struct board *board, const char *wanted)
{
	return !strcmp(board_get(board, "health"), wanted);
}

static void health_follows_an_outage_and_claims_no_more_than_the_bus_tells(struct board *board)
{
	bool asks = board->bus == BUS_I2C && !board_param(board, "ignore-nak");
	const char *good = asks ? "ok" : "unknown";
	struct scene scene;

	scene_open(&scene, board);
	require(health_is(board, good), "%s is not %s", board->name, good);
	if (!notices_outage(board))
		return;

	outage(board, true);
	require(!asks || health_is(board, "no-answer"), "%s: idle, it is not missed", board->name);
	scene_paint(&scene);
	kms_show(&scene.kms, &scene.buffer);
	require(eventually(health_is(board, "no-answer")), "%s is not missed", board->name);
	must(kms_set_active(&scene.kms, false));
	require(health_is(board, "no-answer"), "%s: blanking hides the fault", board->name);

	outage(board, false);
	require(!asks || health_is(board, "ok"), "%s: blanked, it is not found", board->name);
	scene_unblank(&scene);
	require(eventually(health_is(board, good)), "%s is not %s again", board->name, good);
}

static bool is_i2c(const struct board *board)
{
	return board->bus == BUS_I2C;
}

/* This is a lower bound, which a busy host can only help to meet. */
static void reads_of_health_leave_the_bus_free_between_them(struct board *board)
{
	s64 began = now_us();

	for (int i = 0; i <= QUERIES; i++)
		board_get(board, i % 2 ? "other_addresses" : "health");
	require(now_us() - began >= QUERIES * QUERY_PAUSE_US, "%s: reads do not wait", board->name);
}

static const struct test_case cases[] = {
	/* First, while the log's rate limit is untouched. */
	CASE(a_dead_panel_holds_up_no_client_and_floods_no_log, .applies = notices_outage),
	CASE(a_failed_transfer_is_retried_without_a_new_commit, .applies = is_serial),
	CASE(a_failed_contrast_is_retried, .applies = is_serial_with_contrast),
	CASE(blanking_a_dead_panel_returns_and_it_starts_later, .applies = notices_outage),
	CASE(a_panel_that_is_dead_at_probe_is_reported_and_starts_later, .applies = notices_outage),
	CASE(health_follows_an_outage_and_claims_no_more_than_the_bus_tells),
	CASE(reads_of_health_leave_the_bus_free_between_them, .applies = is_i2c),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
