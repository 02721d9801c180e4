/* SPDX-License-Identifier: GPL-2.0-only */
/* The file of dashboards that selftests/host/themed.c draws for the benchmark. */
#ifndef BENCH_THEMED_H
#define BENCH_THEMED_H

#include <stdbool.h>
#include <stdint.h>

#define THEMED_WIDTH	128
#define THEMED_HEIGHT	64
#define THEMED_THEMES	6
#define THEMED_WORDS	4

/* The file has one of these for each word of the first theme, then of the next, and so on. */
struct themed_frame {
	uint32_t colours[THEMED_HEIGHT][THEMED_WIDTH];
	bool bright[THEMED_HEIGHT][THEMED_WIDTH];
};

#endif
