// SPDX-License-Identifier: GPL-2.0-only
/*
 * "monolcd tune" on a terminal, answered by tune/viewer.c. Each board has its config.txt in
 * /share/INSTANCE. Run this in counted time, so that a key comes as soon on a busy host as on any.
 */
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/paint.h"
#include "lib/scene.h"
#include "tune/viewer.h"

#define MAX_QUESTIONS	10
#define MAX_KEYS	300

struct sitting {
	const struct board *board;
	int terminal;
	pid_t pid;
	int questions;
	const char *question;	/* the last, within the text */
	size_t length;
	char text[65536];
};

static struct sitting sitting;

static void print_transcript(int status, void *unused)
{
	(void)unused;
	for (char *line = strtok(sitting.text, "\n"); status && line; line = strtok(NULL, "\n"))
		printf("# %.100s\n", line);
}

static void begin(const struct board *board)
{
	sitting = (struct sitting){ .board = board };
	sitting.pid = forkpty(&sitting.terminal, NULL, NULL, NULL);
	require(sitting.pid >= 0, "cannot make a terminal: %m");
	if (!sitting.pid) {
		execlp("monolcd", "monolcd", "tune", "--panel", board_path(board, "fb"), "--config",
		       format("/share/%s/config.txt", board->name), NULL);
		_exit(127);
	}
	on_exit(print_transcript, NULL);
}

/* Reads until the command waits for us. False if it has ended. */
static bool listen(void)
{
	const char *end, *next;

	do {
		ssize_t count = read(sitting.terminal, sitting.text + sitting.length,
				     sizeof(sitting.text) - 1 - sitting.length);

		if (count <= 0)
			return false;
		sitting.length += count;
		end = sitting.text + sitting.length;
	} while (strcmp(end - 3, "\n> ") && strcmp(end - 2, "] "));

	next = strstr(sitting.text, format("\n%d. ", sitting.questions + 1));
	if (next) {
		sitting.question = next;
		sitting.questions++;
	}
	return true;
}

/* An OLED's board names its chip, so a parameter that does too names another. */
static bool has_another_chip(const struct board *board)
{
	return board_param(board, "ssd1306") || board_param(board, "sh1106");
}

/* A sweep leaves the glass's window on purpose. With the right chip it may break no other limit. */
static void look(struct sight *sight)
{
	const struct board *board = sitting.board;
	char list[8192];

	board_wait_idle(board);
	glass_read(&sight->glass, board);
	sight->faint = board_stat(board, "faint");
	sight->too_dark = board_stat(board, "too_dark");

	require(board_stat(board, "millivolts") <= board->sheet->max_mv,
		"%s: %lld mV is past the chip's limit", board->name,
		board_stat(board, "millivolts"));
	read_file(board_path(board, "sim/violations"), list, sizeof(list));
	for (char *line = strtok(list, "\n"); line; line = strtok(NULL, "\n"))
		require(strstr(line, " mV") || has_another_chip(board), "%s: %s", board->name,
			line);
	board_forget_violations(board);
}

/* Answers until the command ends, or presses Ctrl-C at @interrupted. Returns its exit status. */
static int converse(const char *interrupted)
{
	int status, asked = 0, keys = 0;
	struct sight sight = {}, before;

	while (listen()) {
		const char *answer;

		/* A picture reaches the glass a frame after it was drawn. */
		if (!strstr(sitting.question, "Press Space"))
			board_wait_quiet(sitting.board);
		before = sight;
		look(&sight);
		sight.unmoved = asked == sitting.questions &&
				glass_equal(&sight.glass, &before.glass);
		asked = sitting.questions;

		answer = interrupted && strstr(sitting.question, interrupted) ? "\003" :
			 viewer_answer(sitting.question, &sight);
		require(!answer || (keys++ < MAX_KEYS && write(sitting.terminal, answer,
							       strlen(answer)) > 0),
			"%s: the viewer gets nowhere", sitting.board->name);
	}
	require(waitpid(sitting.pid, &status, 0) > 0 && WIFEXITED(status), "tune did not exit");
	look(&sight);
	return WEXITSTATUS(status);
}

static bool is_hopeless(const struct board *board)
{
	return board_number(board, "sim-min-mv", 0) > 13000;
}

static bool can_be_tuned(const struct board *board)
{
	return !is_hopeless(board);
}

static bool is_first_of_its_kind(const struct board *board)
{
	return has_contrast(board) && can_be_tuned(board) && !strchr(board->name, '.');
}

static void read_settings(const struct board *board, char *text, size_t size)
{
	const char *path = format("/tmp/%s.settings", board->name);

	require(!shell(format("{ monolcd set --panel %s && cat /share/%s/config.txt; } >%s",
			      board_path(board, "fb"), board->name, path)), "monolcd set fails");
	read_file(path, text, size);
}

static void require_all_put_back(struct board *board, const char *interrupted, int status)
{
	char before[2048], after[2048];
	struct termios mode;
	struct glass picture;
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	paint_all(board, &fbdev.canvas, 0, 0);
	fbdev_write(&fbdev, &fbdev.canvas, canvas_area(&fbdev.canvas));
	board_wait_quiet(board);
	glass_read(&picture, board);
	read_settings(board, before, sizeof(before));

	begin(board);
	require(converse(interrupted) == status, "%s: tune did not exit with %d", board->name,
		status);

	read_settings(board, after, sizeof(after));
	require(!strcmp(before, after), "%s: the settings were\n%s\nand are\n%s", board->name,
		before, after);
	require(glass_reaches(board, &picture), "%s: the earlier picture is gone", board->name);
	require(!tcgetattr(sitting.terminal, &mode) && mode.c_lflag & ICANON && mode.c_lflag & ECHO,
		"the terminal was left raw");
	board_forget_violations(board);
}

static void ctrl_c_at_the_last_step_puts_everything_back(struct board *board)
{
	require_all_put_back(board, "dotted line", 130);
}

static void a_sweep_that_shows_nothing_ends_where_it_began(struct board *board)
{
	require_all_put_back(board, NULL, 1);
	require(strstr(sitting.text, "monolcd wiring"), "there is no advice");
}

static void a_viewer_gets_it_right_within_ten_questions(struct board *board)
{
	begin(board);
	require(!converse(NULL), "%s: tune failed", board->name);
	require(sitting.questions <= MAX_QUESTIONS, "%s: %d questions", board->name,
		sitting.questions);
	printf("# %s: %d questions\n", board->name, sitting.questions);

	/* suites/tune.sh boots every board again with the line that was saved. */
	if (!strstr(sitting.text, "Needs a reboot"))
		scene_require_upright(board);
}

static const struct test_case cases[] = {
	CASE(ctrl_c_at_the_last_step_puts_everything_back, .applies = is_first_of_its_kind),
	CASE(a_sweep_that_shows_nothing_ends_where_it_began, .applies = is_hopeless),
	CASE(a_viewer_gets_it_right_within_ten_questions, .applies = can_be_tuned),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
