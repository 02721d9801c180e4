/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmark draws. */
#ifndef BENCH_WORKLOADS_H
#define BENCH_WORKLOADS_H

#include "meter.h"

enum workload {
	NOISE, IDENTICAL, SCROLL, TICKER, PIXEL, CLOCK, TYPING, LOG, THEME, WORD,
	SIDEBAR, SETTLED, HEADER,
	GLYPH, NOTHING, ESCAPE, RETYPING, NOISE_PAGE, TEXT_PAGE,
	WORKLOADS
};

const char *workload_name(enum workload workload);

/* The mean cost of a step on graphic glass. Dies if the glass is ever wrong. */
struct sample workload_run(enum workload workload, const struct board *board);

/* All but the last two write the whole screen, as a program that shows a status would. */
enum cells_workload {
	CELLS_NOISE, CELLS_TEXT, CELLS_ONE_CHANGED, CELLS_NONE_CHANGED, CELLS_LINE, CELLS_GLYPH
};

/* The same on a character module of 16x2. */
struct sample cells_run(enum cells_workload workload, const struct board *board);

/* One of the kernel's own drivers has the board: ssd130x, fbtft or hd44780. */
static inline bool is_peer(const struct board *board)
{
	return board_param(board, "sim-unbound");
}

/* Of those, only ssd130x is a DRM driver. */
static inline bool has_card(const struct board *board)
{
	return file_exists(board_path(board, "device/drm"));
}

/* The next line of English prose, of at most @columns characters. */
const char *prose_line(int columns);
void prose_rewind(void);

/* Returns the console, on @board, with a panel's own font and a hidden cursor. */
int console_open(const struct board *board);
void console_type(int tty, const char *text);
void console_close(int tty);

#endif
