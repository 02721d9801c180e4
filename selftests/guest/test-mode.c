// SPDX-License-Identifier: GPL-2.0-only
/* The mode tells the truth, and clients are held to its rate. */
#include <stdlib.h>
#include <string.h>

#include "lib/cases.h"
#include "lib/scene.h"

#define FRAMES		12
#define BURST_FRAMES	24
#define CONNECTED	1

static void the_mode_has_the_size_and_rate_of_the_glass(struct board *board)
{
	bool sideways = board->rotation % 180;
	u32 width_mm = sideways ? board->height_mm : board->width_mm;
	u32 height_mm = sideways ? board->width_mm : board->height_mm;
	char name[16] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };
	struct kms kms;
	const struct drm_mode_modeinfo *mode = &kms.mode;
	int pixels;

	kms_open(&kms, board);
	must(control(kms.fd, DRM_IOCTL_VERSION, &version));
	require(!strcmp(name, "monolcd"), "the driver is named %s", name);
	require(kms.connector.connector_type == DRM_MODE_CONNECTOR_SPI &&
		kms.connector.connection == CONNECTED, "want a connected SPI connector");
	require(mode->hdisplay == board->width && mode->vdisplay == board->height,
		"%s: the mode is %ux%u", board->name, mode->hdisplay, mode->vdisplay);

	/* Compositors work the rate out from the timings, whose clock is in whole kHz. */
	pixels = mode->htotal * mode->vtotal;
	require(abs((int)mode->clock * 1000 - pixels * board->hz) <= 500 &&
		((int)mode->vrefresh == board->hz || pixels < 1000),
		"%s: the mode has %u Hz, and %d pixels at %u kHz; want %d Hz",
		board->name, mode->vrefresh, pixels, mode->clock, board->hz);

	/* If a parameter changes the size in dots, the size in millimetres is unknown. */
	if (!board_param(board, "width") && !board_param(board, "cols"))
		require(kms.connector.mm_width == width_mm && kms.connector.mm_height == height_mm,
			"%s: the size is %ux%u mm, want %ux%u", board->name,
			kms.connector.mm_width, kms.connector.mm_height, width_mm, height_mm);
}

static s64 time_us(const struct drm_event_vblank *event)
{
	return event->tv_sec * 1000000LL + event->tv_usec;
}

/* An event's timestamp is that of the frame's first line, so it may lie in the future. */
static struct drm_event_vblank next_event(struct kms *kms, const struct board *board, u32 type)
{
	struct drm_event_vblank event = kms_wait_event(kms);
	s64 ahead = time_us(&event) - now_us();

	require(event.base.type == type && event.crtc_id == kms->crtc,
		"event %u for CRTC %u is not ours", event.base.type, event.crtc_id);
	require(ahead < 1000000 / board->hz, "%s: an event is %lld us early", board->name, ahead);
	return event;
}

/*
 * Judges by the events' timestamps, since a vblank count may be stale when a wait starts. There is
 * only a lower bound, so a busy host cannot fail it. The bound is two frames short, because after
 * a late tick the next may be due at once, and the one after that may be early.
 */
static void require_paced(const struct board *board, const char *what,
			  const struct drm_event_vblank *first, const struct drm_event_vblank *last)
{
	s64 took = time_us(last) - time_us(first), least = (FRAMES - 2) * 1000000LL / board->hz;

	require(last->sequence - first->sequence >= FRAMES && took >= least,
		"%s: %d %s took %u frames and %lld us, want at least %lld us",
		board->name, FRAMES, what, last->sequence - first->sequence, took, least);
}

static struct drm_event_vblank flip(struct kms *kms, const struct board *board,
				    const struct buffer *buffer)
{
	must(kms_commit(kms, &(struct commit){
		.buffer = buffer,
		.clips = &(struct rect){ 0, 0, 1, 1 },
		.clip_count = 1,
		.flags = DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK,
	}));
	return next_event(kms, board, DRM_EVENT_FLIP_COMPLETE);
}

static void flips_and_vblanks_come_no_faster_than_the_mode(struct board *board)
{
	struct drm_event_vblank first, last;
	struct buffer buffer;
	struct kms kms;

	kms_open(&kms, board);
	buffer_create(&buffer, &kms, DRM_FORMAT_R1, board->width, board->height);
	kms_show(&kms, &buffer);

	first = flip(&kms, board, &buffer);
	last = first;
	for (int i = 0; i < FRAMES; i++) {
		u32 before = last.sequence;

		last = flip(&kms, board, &buffer);
		require(last.sequence > before, "frame %u follows frame %u", last.sequence, before);
	}
	require_paced(board, "flips", &first, &last);

	first = last;
	must(control(kms.fd, DRM_IOCTL_WAIT_VBLANK, &(union drm_wait_vblank){
		.request = { .type = _DRM_VBLANK_RELATIVE | _DRM_VBLANK_EVENT, .sequence = FRAMES },
	}));
	last = next_event(&kms, board, DRM_EVENT_VBLANK);
	require_paced(board, "vblanks", &first, &last);
}

/* One board of each frame rate. */
static bool stands_for_its_rate(const struct board *board)
{
	return !strcmp(board->name, "uc1601-spi") || !strcmp(board->name, "st7567s-spi") ||
	       !strcmp(board->name, "t6963c-8080") || !strcmp(board->name, "sbn1661g-6800");
}

/* A frame takes this bus longer than the whole burst takes the client. */
static bool is_slow(const struct board *board)
{
	return board_number(board, "extra-delay-ns", 0) >= 100000 ||
	       board_param(board, "sim-realtime");
}

/* The guest must run on counted time, or a busy host could slow the client down to the bus. */
static void a_slow_bus_drops_frames_and_shows_the_last(struct board *board)
{
	struct buffer buffers[BURST_FRAMES];
	long long frame, burst;
	struct scene scene;

	scene_open(&scene, board);
	scene_paint(&scene);
	scene_show_counted(&scene);
	frame = board_stat(board, "bytes");

	for (int i = 0; i < BURST_FRAMES; i++) {
		buffer_create(&buffers[i], &scene.kms, DRM_FORMAT_R1, board->width, board->height);
		paint_all(board, &buffers[i].canvas, 0, 0);
	}

	board_clear_stats(board);
	for (int i = 0; i < BURST_FRAMES; i++)
		kms_show(&scene.kms, &buffers[i]);
	require(board_stat(board, "in_use"), "%s: commits wait for the bus", board->name);
	glass_expect(board, &buffers[BURST_FRAMES - 1].canvas, 0, 0);
	board_wait_quiet(board);
	burst = board_stat(board, "bytes");
	require(burst <= frame * BURST_FRAMES / 2, "%s: %d frames of %lld bytes took %lld",
		board->name, BURST_FRAMES, frame, burst);
}

static const struct test_case cases[] = {
	CASE(the_mode_has_the_size_and_rate_of_the_glass),
	CASE(flips_and_vblanks_come_no_faster_than_the_mode,
	     .applies = stands_for_its_rate, .alone = true),
	CASE(a_slow_bus_drops_frames_and_shows_the_last, .applies = is_slow, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
