// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: models SCRIPT...
 *
 * Runs the scripts that test the simulator. The guest must have the scripts' boards, in their
 * order. A script has these kinds of line, and a line that starts with a tab continues the last.
 *
 *   board SPEC			what follows runs on this board
 *   refuse SPEC TEXT		this board fails to probe, and the kernel's log has TEXT
 *   define NAME: WORDS		a macro, until it is defined again; models/script.c has the words
 *   test NAME: WORDS		runs the macros off and start, clears the stats, and runs WORDS
 *   limit SYMBOL NS: WORDS	WORDS cause no violation with NS for $, and only SYMBOL with NS - 1
 *   clock SYMBOL NS: WORDS	like limit, but other violations are allowed
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>

#include "ktap.h"
#include "models/models.h"

#define SYSLOG_READ_ALL	3

static struct rig *rig;
static char board[128];

/* Names the next board as scripts/vm does: NAME, NAME.2, NAME.3 ... */
static struct rig *next_rig(const char *spec)
{
	struct rig *next = calloc(1, sizeof(*next));
	int length = strcspn(spec, ","), copy = 1;

	require(next, "out of memory");
	for (const struct rig *old = rig; old; old = old->previous)
		copy += (int)strcspn(old->instance, ".") == length &&
			!strncmp(old->instance, spec, length);
	snprintf(next->instance, sizeof(next->instance), "%.*s%s", length, spec,
		 copy > 1 ? format(".%d", copy) : "");
	snprintf(board, sizeof(board), "%s", spec);
	next->previous = rig;
	return next;
}

static bool clean(void)
{
	const char *lines = unexpected_violations(rig);

	return !*lines || fail("unexpected: %.*s", (int)strcspn(lines, "\n"), lines);
}

static bool reported(const char *text)
{
	return strstr(unexpected_violations(rig), text);
}

static bool run(const char *words, const char *argument)
{
	memset(&rig->test, 0, sizeof(rig->test));
	return script_run(rig, "off stats=0 start", "") && clean() &&
	       script_run(rig, "stats=0", "") && script_run(rig, words, argument);
}

static void report(bool passed, const char *name)
{
	if (!passed)
		ktap_diag("%s", failure);
	ktap_result(passed, "%s: %s", board, name);
}

static void test_limit(char *title, const char *words, bool alone)
{
	char symbol[16], at[16], below[16], wanted[96], name[160];
	int ns, rest;
	bool passed;

	require(sscanf(title, "%15s %d%n", symbol, &ns, &rest) == 2, "no limit in '%s'", title);
	snprintf(at, sizeof(at), "%d", ns);
	snprintf(below, sizeof(below), "%d", ns - 1);
	snprintf(wanted, sizeof(wanted), "%s: limit %d ns, seen %d ns\n", symbol, ns, ns - 1);
	snprintf(name, sizeof(name), "%s%s passes at %d ns and fails at %d", symbol, title + rest,
		 ns, ns - 1);

	if (alone)
		passed = run(words, at) && clean() &&
			 run(words, below) && expect_violation(rig, wanted) && clean();
	else
		passed = run(words, at) && (!reported(symbol) || fail("caught at the limit")) &&
			 run(words, below) && (reported(wanted) || fail("not caught below it"));
	report(passed, name);
}

static void test_refusal(const char *text)
{
	static char log[256 * 1024];

	require(*log || klogctl(SYSLOG_READ_ALL, log, sizeof(log) - 1) > 0, "no kernel log: %m");
	report((!file_exists(rig_path(rig, "")) || fail("it probed")) &&
	       (strstr(log, format("%s: %s", rig->instance, text)) || fail("no '%s'", text)),
	       "is refused by name");
}

static void run_line(char *line)
{
	const char *keyword = strsep(&line, " ");
	char *title;

	require(line, "nothing follows '%s'", keyword);
	if (!strcmp(keyword, "board")) {
		rig = next_rig(line);
		rig_open(rig);
		return;
	}
	if (!strcmp(keyword, "refuse")) {
		rig = next_rig(strsep(&line, " "));
		test_refusal(line);
		return;
	}

	title = strsep(&line, ":");
	require(line, "no colon after '%s'", title);
	if (!strcmp(keyword, "define"))
		script_define(title, line);
	else if (!strcmp(keyword, "test"))
		report(run(line, "") && clean(), title);
	else if (!strcmp(keyword, "limit") || !strcmp(keyword, "clock"))
		test_limit(title, line, !strcmp(keyword, "limit"));
	else
		die("no keyword '%s'", keyword);
}

static void run_script(const char *path)
{
	static char text[65536];
	char *rest = text, *line;

	require(read_file(path, text, sizeof(text)) + 1 < sizeof(text), "%s is too long", path);
	while ((line = strstr(text, "\n\t")))
		memset(line, ' ', 2);
	while ((line = strsep(&rest, "\n")))
		if (*line && *line != '#')
			run_line(line);
}

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++)
		run_script(argv[i]);
	return ktap_done();
}
