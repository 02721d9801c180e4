// SPDX-License-Identifier: GPL-2.0-only
/*
 * The work that a commit causes, counted with kprobes: rows converted, and the cache maintenance
 * that QEMU, which has no caches, would not miss.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/scene.h"

#define TRACING		"/sys/kernel/tracing"
#define WIDEST		4096
#define MANY_CLIPS	20000

#ifdef __arm__
#define ARGUMENT_3	"%r2"
#else
#define ARGUMENT_3	"$arg3"
#endif

/*
 * Each call leaves one letter in the trace: a row, a page cleaned or a page invalidated. The NEON
 * code makes no call for each row, so the cases choose a conversion that does not use it.
 */
static void trace_start(void)
{
	require(!mount("tracefs", TRACING, "tracefs", 0, NULL) || errno == EBUSY,
		"cannot mount tracefs: %m");
	if (!file_exists(TRACING "/events/work"))
		must(write_file(TRACING "/kprobe_events",
				"p:work/r monolcd:monolcd_pack_xrgb8888\n"
				"p:work/c arch_sync_dma_for_device\n"
				"p:work/i arch_sync_dma_for_cpu direction=" ARGUMENT_3 ":u32\n"));
	/* A blocking commit does its work in the caller. */
	must(write_file(TRACING "/events/work/filter", format("common_pid == %d", getpid())));
	/* For DMA_TO_DEVICE there is nothing to invalidate. */
	must(write_file(TRACING "/events/work/i/filter",
			format("common_pid == %d && direction != 1", getpid())));
	close(open(TRACING "/trace", O_WRONLY | O_TRUNC));
	must(write_file(TRACING "/events/work/enable", "1"));
}

static const char *trace_stop(void)
{
	static char letters[8192];
	size_t count = 0;
	char line[256];
	FILE *trace;

	must(write_file(TRACING "/events/work/enable", "0"));
	trace = fopen(TRACING "/trace", "r");
	require(trace, "cannot open the trace: %m");
	while (fgets(line, sizeof(line), trace) && count < sizeof(letters) - 1)
		if (strstr(line, ": ("))
			letters[count++] = strstr(line, ": (")[-1];
	fclose(trace);
	letters[count] = '\0';
	return letters;
}

static const char *trace_commit(struct kms *kms, const struct commit *commit)
{
	trace_start();
	must(kms_commit(kms, commit));
	return trace_stop();
}

static void any_number_of_clips_costs_at_most_four_frames(struct board *board)
{
	const int counts[] = { 1, 2, 3, board->height, MANY_CLIPS };
	static struct rect clips[MANY_CLIPS];
	struct scene scene;

	board_set_conversion(board, CONVERT_LUMA);
	scene_open(&scene, board);
	for (size_t i = 0; i < ARRAY_SIZE(counts); i++) {
		int rows;

		/* Only the last clip has the last row, so none may be dropped. */
		for (int n = 0; n < counts[i]; n++)
			clips[n] = (struct rect){ 0, 0, board->width, board->height - 1 };
		clips[counts[i] - 1].height++;
		scene_paint(&scene);
		rows = strlen(trace_commit(&scene.kms, &(struct commit){
			.buffer = &scene.buffer, .clips = clips, .clip_count = counts[i],
		}));
		require(rows >= board->height && rows <= 4 * board->height,
			"%d clips convert %d rows of %d", counts[i], rows, board->height);
		scene_expect(&scene);
	}
}

/* The buffer stays mapped by selftests/sim/gpu.c until the case ends. */
static void share(struct kms *kms, const struct buffer *buffer)
{
	struct drm_prime_handle prime = { .handle = buffer->handle, .flags = DRM_RDWR };
	int gpu = open("/dev/sim-gpu", O_WRONLY);

	require(gpu >= 0, "cannot open /dev/sim-gpu (is monolcd-gpu loaded?): %m");
	must(control(kms->fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));
	require(dprintf(gpu, "%d", prime.fd) > 0, "the GPU cannot import the buffer: %m");
}

/* The trace must be @each, repeated @pages times, and then an 'r' for each of @rows. */
static void require_trace(const char *trace, const char *each, int pages, int rows)
{
	const char *at = trace;

	for (int i = 0; i < pages; i++, at += strlen(each))
		require(!strncmp(at, each, strlen(each)), "page %d of %d lacks '%s': %.200s",
			i, pages, each, trace);
	require((int)strspn(at, "r") == rows && !at[rows], "want %d rows after %d pages: %.200s",
		rows, pages, trace);
}

static void a_buffer_that_a_gpu_shares_is_cleaned_then_invalidated(struct board *board)
{
	int page = sysconf(_SC_PAGESIZE);
	struct scene scene;
	struct commit commit = { .buffer = &scene.buffer };

	board_set_conversion(board, CONVERT_LUMA);
	scene_open(&scene, board);
	require_trace(trace_commit(&scene.kms, &commit), "", 0, board->height);

	trace_start();
	share(&scene.kms, &scene.buffer);
	require_trace(trace_stop(), "c", scene.buffer.size / page, 0);

	scene_paint(&scene);
	require_trace(trace_commit(&scene.kms, &commit), "ci", scene.buffer.size / page,
		      board->height);
	scene_expect(&scene);

	trace_start();
	must(kms_dirty(&scene.kms, &scene.buffer, NULL, 0));
	require_trace(trace_stop(), "ci", scene.buffer.size / page, board->height);
}

/* Rows are whole pages apart, and each row of the panel crosses a page boundary. */
static void only_the_pages_under_the_panel_are_synced(struct board *board)
{
	int page = sysconf(_SC_PAGESIZE);
	struct buffer buffer;
	struct commit commit = { .buffer = &buffer, .x = 9, .y = 5 };
	struct kms kms;

	board_set_conversion(board, CONVERT_LUMA);
	kms_open(&kms, board);
	buffer_create_padded(&buffer, &kms, DRM_FORMAT_XRGB8888, WIDEST, board->height + 9,
			     3 * page - 4 * WIDEST % page, page - 4 * 10);
	share(&kms, &buffer);
	require_trace(trace_commit(&kms, &commit), "ci", 2 * board->height, board->height);
}

static const struct test_case cases[] = {
	CASE(any_number_of_clips_costs_at_most_four_frames, .alone = true),
	CASE(a_buffer_that_a_gpu_shares_is_cleaned_then_invalidated, .alone = true),
	CASE(only_the_pages_under_the_panel_are_synced, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
