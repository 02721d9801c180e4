/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark's tables. Each takes the boards that selftests/bench/run gives it. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "guest/lib/board.h"

void peer_table(struct board *boards, int count);
void graphic_table(struct board *boards, int count);
void character_table(struct board *boards, int count);
void scaling_table(struct board *boards, int count);
void latency_table(struct board *boards, int count);

#endif
