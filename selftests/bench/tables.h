/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark's tables. Each takes the boards that selftests/bench/run gives it. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "meter.h"

void peer_table(struct board *boards, int count);
void floor_table(struct board *boards, int count);
void programs_table(struct board *boards, int count);
void glyph_table(struct board *boards, int count);
void scroll_table(struct board *boards, int count);
void graphic_table(struct board *boards, int count);
void character_table(struct board *boards, int count);
void parallel_table(struct board *boards, int count);
void idle_table(struct board *boards, int count);
void status_table(struct board *boards, int count);
void refresh_table(struct board *boards, int count);
void scaling_table(struct board *boards, int count);
void latency_table(struct board *boards, int count);

/* @value as @layout says, or a dash for 0; see format(). */
const char *figure(const char *layout, double value);

/* For the tables that put ssd130x beside our drivers. */
const struct board *peer_beside(const struct board *ours, const struct board *boards, int count);
void peer_heading(const struct board *ours);
void peer_row(const char *name, const struct sample *theirs, const struct sample *ours);

#endif
