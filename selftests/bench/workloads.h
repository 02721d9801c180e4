/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmark draws. */
#ifndef BENCH_WORKLOADS_H
#define BENCH_WORKLOADS_H

#include "meter.h"

enum workload {
	NOISE, IDENTICAL, SCROLL, TICKER, PIXEL, CLOCK, TYPING, LOG, THEME, WORD,
	SIDEBAR, SETTLED, HEADER,
	GLYPH, NOTHING, ESCAPE, RETYPING,
	WORKLOADS
};

const char *workload_name(enum workload workload);

/* The mean cost of a step on graphic glass. Dies if the glass is ever wrong. */
struct sample workload_run(enum workload workload, const struct board *board);

/* The next line of English prose, of at most @columns characters. */
const char *prose_line(int columns);
void prose_rewind(void);

/* Returns the console, on @board, with a panel's own font and a hidden cursor. */
int console_open(const struct board *board);
void console_type(int tty, const char *text);
void console_close(int tty);

#endif
