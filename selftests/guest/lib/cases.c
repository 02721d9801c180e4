// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cases.h"
#include "fbdev.h"
#include "ktap.h"
#include "outage.h"

/* One board's progress through the table of cases. */
struct lane {
	struct board *board;
	const struct test_case *current;
	pid_t pid;
};

/* NULL stands for board_contrast_file(). */
static const char *const settings[] = {
	NULL, "invert", "conversion", "refresh_ms", "flip_horizontal", "flip_vertical",
	"rotation", "extra_delay_ns",
};

static struct {
	char path[96];
	char value[32];
} saved[ARRAY_SIZE(settings)];

static pid_t case_pid;

static long from_environment(const char *name)
{
	return getenv(name) ? strtol(getenv(name), NULL, 0) : 0;
}

int rounds(int full)
{
	return from_environment("QUICK") ? (full + 2) / 3 : full;
}

bool is_graphic(const struct board *board)
{
	return board->chip != ST7066U;
}

bool is_page_chip(const struct board *board)
{
	return board->sheet->page_rows;
}

bool scrolls_pages(const struct board *board)
{
	return is_page_chip(board) && board->sheet->ring;
}

bool is_low_glass(const struct board *board)
{
	return board->glass_height < board->sheet->page_rows;
}

int page_overhead(const struct board *board)
{
	return board->chip == KS0108 && board->glass_width > 128 ? 10 : 7;
}

bool has_contrast(const struct board *board)
{
	return board->max_contrast;
}

bool glows(const struct board *board)
{
	return board->sheet->glows;
}

bool has_contrast_register(const struct board *board)
{
	return has_contrast(board) || glows(board);
}

bool has_regulator(const struct board *board)
{
	return board->sheet->regulator;
}

bool is_parallel(const struct board *board)
{
	return board->bus == BUS_PARALLEL;
}

bool stands_for_its_chip(const struct board *board)
{
	return board->is_main && !strchr(board->name, '.');
}

bool stands_for_all(const struct board *board)
{
	return !strcmp(board->name, "uc1601-spi");
}

static void restore_settings(void)
{
	char now[sizeof(saved->value)];

	for (size_t i = 0; getpid() == case_pid && i < ARRAY_SIZE(saved); i++) {
		if (!*saved[i].value || !file_exists(saved[i].path))
			continue;
		read_file(saved[i].path, now, sizeof(now));
		if (strcmp(now, saved[i].value))
			write_file(saved[i].path, saved[i].value);
	}
}

static void save_settings(const struct board *board)
{
	for (size_t i = 0; i < ARRAY_SIZE(saved); i++) {
		snprintf(saved[i].path, sizeof(saved[i].path), "%s/%s",
			 board_path(board, "device"), settings[i] ?: board_contrast_file(board));
		if (file_exists(saved[i].path))
			read_file(saved[i].path, saved[i].value, sizeof(saved[i].value));
	}
	case_pid = getpid();
	atexit(restore_settings);
}

static noreturn void run_case(const struct test_case *test, struct board *board)
{
	u64 seed = from_environment("SEED");

	for (const char *at = format("%s %s", test->name, board->spec); *at; at++)
		seed = seed * 31 + *at;
	random_seed(seed);

	save_settings(board);
	if (!test->as_probed)
		must(board_set(board, "refresh_ms", "0"));
	test->run(board);
	board_require_no_violations(board);
	exit(0);
}

static bool is_chosen(const struct test_case *test)
{
	return !getenv("CASE") || strstr(test->name, getenv("CASE"));
}

static bool is_wanted(const struct test_case *test, const struct board *board)
{
	return is_chosen(test) && (!test->applies || test->applies(board));
}

/* Starts the first case in [@next, @end) that is for this lane's board. */
static bool start(struct lane *lane, const struct test_case *next, const struct test_case *end)
{
	while (next < end && !is_wanted(next, lane->board))
		next++;
	if (next == end)
		return false;

	fflush(stdout);
	lane->current = next;
	lane->pid = fork();
	require(lane->pid >= 0, "cannot fork: %m");
	if (!lane->pid)
		run_case(next, lane->board);
	return true;
}

static void report(const struct lane *lane, int status)
{
	if (WIFSIGNALED(status))
		printf("# %s: %s\n", lane->board->name, strsignal(WTERMSIG(status)));
	/* A failed case leaves neither its outage nor its violations to those that follow. */
	if (status) {
		if (notices_outage(lane->board))
			outage(lane->board, false);
		board_forget_violations(lane->board);
	}
	ktap_result(!status, "%s: %s", lane->board->spec, lane->current->name);
}

/* Adds each run of a case to @runs, which has a counter for each case from @first on. */
static void run_lanes(struct board *boards, int count, const struct test_case *first,
		      const struct test_case *end, int *runs)
{
	struct lane *lanes = calloc(count, sizeof(*lanes));
	int running = 0;

	require(lanes, "no memory for %d boards", count);
	for (int i = 0; i < count; i++) {
		lanes[i].board = &boards[i];
		running += start(&lanes[i], first, end);
	}
	while (running) {
		struct lane *lane = lanes;
		int status;
		pid_t pid = wait(&status);

		require(pid > 0, "cannot wait for a case: %m");
		while (lane->pid != pid)
			lane++;
		report(lane, status);
		runs[lane->current - first]++;
		running -= !start(lane, lane->current + 1, end);
	}
	free(lanes);
}

/* selftests/run adds these lines up, to find a case that has no board in any guest. */
static void print_runs(const struct test_case *cases, size_t count, const int *runs)
{
	printf("# runs of %s:", program_invocation_short_name);
	for (size_t i = 0; i < count; i++)
		if (is_chosen(&cases[i]))
			printf(" %s=%d", cases[i].name, runs[i]);
	putchar('\n');
}

int cases_main(int argc, char **argv, const struct test_case *cases, size_t count)
{
	struct board *boards = boards_init(argc - 1, argv + 1);
	const struct test_case *end = cases + count, *next;
	int *runs = calloc(count, sizeof(*runs));

	require(runs, "no memory for %zu cases", count);
	console_mute(true);
	for (const struct test_case *first = cases; first < end; first = next) {
		next = first + 1;
		if (first->alone) {
			for (int i = 0; i < argc - 1; i++)
				run_lanes(&boards[i], 1, first, next, &runs[first - cases]);
			continue;
		}
		while (next < end && !next->alone)
			next++;
		run_lanes(boards, argc - 1, first, next, &runs[first - cases]);
	}
	print_runs(cases, count, runs);
	free(runs);
	free(boards);
	if (!ktap_count && from_environment("NARROWED"))
		return 0;
	return ktap_done();
}
