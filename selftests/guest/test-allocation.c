// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fails each allocation that the driver's probe makes, itself or through the
 * kernel's helpers, one in each probe. It needs the debug kernel, whose
 * sanitizers then judge the error paths.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/cases.h"
#include "lib/driver.h"
#include "lib/scene.h"

/* Fail only allocations within this many calls of the driver. Deeper ones test the kernel. */
#define DEPTH		"9"
#define OUT_OF_REACH	100000

static void set_failslab(const char *file, const char *value)
{
	int ret = write_file(format("/sys/kernel/debug/failslab/%s", file), value);

	require(!ret, "cannot set failslab's %s (is this the debug kernel?): %s",
		file, strerror(-ret));
}

/* Sets a range of the stack filter to the functions with @text in their line of kallsyms. */
static void set_range(const char *range, const char *text)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	u64 first = ~0ULL, end = 0;
	bool after_match = false;
	char line[256];

	require(symbols, "cannot open /proc/kallsyms: %m");
	while (fgets(line, sizeof(line), symbols)) {
		char *type;
		u64 address = strtoull(line, &type, 16);
		bool match = strstr(line, text);

		if (!strchr("tT", type[1]))
			continue;
		if (match)
			first = MIN(first, address);
		/* The kernel's own symbols are sorted: a function ends where the next starts. */
		if (match || (after_match && !strchr(line, '[')))
			end = MAX(end, address);
		after_match = match;
	}
	fclose(symbols);
	require(end, "/proc/kallsyms does not list %s", text);

	set_failslab(format("%s-start", range), format("%#llx", first));
	set_failslab(format("%s-end", range), format("%#llx", end));
}

/* Fails allocation @nth of a probe. Returns 0, or by how many the probe did not reach @nth. */
static int bind_failing(const struct binding *binding, int nth)
{
	char left[16];

	must(write_file("/proc/thread-self/fail-nth", format("%d", nth)));
	binding_bind(binding);
	read_file("/proc/thread-self/fail-nth", left, sizeof(left));
	must(write_file("/proc/thread-self/fail-nth", "0"));
	return strtol(left, NULL, 10);
}

/* The allocations that make the DRM device, which are the first of a probe. */
static int count_first_allocations(const struct binding *binding)
{
	int count;

	set_range("require", " __devm_drm_dev_alloc\n");
	set_failslab("reject-end", "0");
	count = OUT_OF_REACH - bind_failing(binding, OUT_OF_REACH);
	binding_unbind(binding);
	require(count, "the probe does not call __devm_drm_dev_alloc()");
	return count;
}

static bool has_fbdev(const struct board *board)
{
	return file_exists(board_path(board, "device/graphics"));
}

/*
 * Three of the kernel's own error paths are broken: drm_minor_alloc() and
 * drm_client_modeset_probe() oops, and a failure in apply_wqattrs_prepare() leaks. The stack
 * filter can spare one function at a time, so it moves on as the fault moves through the probe.
 */
static void probe_fails_cleanly_at_each_allocation(struct board *board)
{
	int nth = 1, refused = 0, first;
	bool reached_fbdev = false;
	struct binding binding;
	struct scene scene;

	set_failslab("stacktrace-depth", DEPTH);
	set_failslab("ignore-gfp-wait", "N");
	set_failslab("verbose", "0");
	binding_init_panel(&binding, board);
	binding_unbind(&binding);
	first = count_first_allocations(&binding);

	set_range("require", "[monolcd]");
	set_range("reject", " drm_minor_alloc\n");
	for (; !bind_failing(&binding, nth); nth++) {
		if (nth == first)
			set_range("reject", " apply_wqattrs_prepare\n");

		/* The kernel does without some things, such as debugfs files or the fbdev. */
		if (binding_is_bound(&binding)) {
			if (!reached_fbdev && !has_fbdev(board)) {
				reached_fbdev = true;
				set_range("reject", " drm_client_modeset_probe\n");
			}
			binding_unbind(&binding);
		} else {
			refused++;
		}
		glass_require_asleep(board);
		require(board->chip != SBN1661G || board_stat(board, "reset_pin"),
			"%s: fault %d leaves reset low", board->name, nth);
		board_require_no_violations(board);
	}
	printf("# %s: %d faults, of which %d failed the probe\n", board->name, nth - 1, refused);
	require(refused, "%s: no fault reached the probe", board->name);
	scene_open(&scene, board);
}

static const struct test_case cases[] = {
	CASE(probe_fails_cleanly_at_each_allocation, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
