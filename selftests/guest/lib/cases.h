/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Runs a table of test cases on the boards named on the command line, and
 * prints one result for each pair. Each runs in a process of its own, so it
 * fails by dying and need not clean up. It also fails on any violation.
 *
 * The periodic refresh is off during a case, because it would heal a wrong
 * flush and add to the byte counts. The sysfs settings are put back afterwards.
 * The console is muted.
 *
 * Environment: CASE=TEXT runs only the cases with TEXT in their names, SEED=N
 * picks other random sequences, and QUICK=1 shortens the loops. A program
 * that runs no case fails, unless NARROWED=1.
 */
#ifndef GUEST_CASES_H
#define GUEST_CASES_H

#include "board.h"

struct test_case {
	const char *name;
	void (*run)(struct board *board);
	bool (*applies)(const struct board *board);	/* NULL: to every board */
	bool alone;		/* nothing runs on the other boards meanwhile */
	bool as_probed;		/* the refresh is left as it is */
};

#define CASE(function, ...)	{ .name = #function, .run = function, __VA_ARGS__ }

/* The boards run side by side, each through the cases in order. */
int cases_main(int argc, char **argv, const struct test_case *cases, size_t count);

/* @full, or a third of it under QUICK=1. */
int rounds(int full);

/* Bytes for the start line and the addresses when a page scrolls in. */
int page_overhead(const struct board *board);

/* For test_case.applies. */
bool is_graphic(const struct board *board);
bool is_page_chip(const struct board *board);
bool scrolls_pages(const struct board *board);
bool is_low_glass(const struct board *board);	/* it has fewer rows than the chip's pages */
bool has_contrast(const struct board *board);
bool glows(const struct board *board);
bool has_contrast_register(const struct board *board);	/* it has a contrast, or it glows */
bool has_regulator(const struct board *board);	/* or else a temperature compensation */
bool is_parallel(const struct board *board);

/* For cases that ignore the bus: each chip's main board, or just the first uc1601-spi. */
bool stands_for_its_chip(const struct board *board);
bool stands_for_all(const struct board *board);

#endif
