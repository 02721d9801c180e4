/* SPDX-License-Identifier: GPL-2.0-only */
/* The file of dashboards that selftests/host/themed.c draws for the benchmark. */
#ifndef BENCH_THEMED_H
#define BENCH_THEMED_H

#include <stdint.h>

#define THEMED_WIDTH	128
#define THEMED_HEIGHT	64
#define THEMED_THEMES	6
#define THEMED_WORDS	4

/* The place and size of the rectangle that holds each of the words. */
#define THEMED_WORD_BOX	{ 64, 30, 36, 14 }

/* The whole file, in XRGB8888. */
struct themed_frames {
	uint32_t pixels[THEMED_THEMES][THEMED_WORDS][THEMED_HEIGHT][THEMED_WIDTH];
};

#endif
