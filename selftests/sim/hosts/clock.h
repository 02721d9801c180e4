/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_CLOCK_H
#define SIM_CLOCK_H

#include <linux/types.h>

struct device;
struct sim_account;

/* A delay has two lengths: what the task asks for, and what the kernel is sure to wait. */
enum sim_length { ASKED, SURE, SIM_LENGTHS };

/**
 * struct sim_clock - the delays that count for one board
 * @driver: the task that touched the board last
 * @timed: delays count
 * @earned: nanoseconds of delay credited so far
 * @spent: the part of @earned that lies before the last touch
 * @own: what was asked for between touches in a row by one task, with no other board between
 * @serial: the number of the last delay, by any task, before that touch
 */
struct sim_clock {
	struct sim_account *driver;
	bool timed;
	u64 earned[SIM_LENGTHS];
	u64 spent[SIM_LENGTHS];
	u64 own;
	u64 serial;
};

int sim_clock_start(struct device *dev, struct sim_clock *clock);
u64 sim_clock_touch(struct sim_clock *clock);
bool sim_clock_in_use(const struct sim_clock *clock);
u32 sim_clock_timer_hz(void);
void sim_clock_exact(bool exact);

#endif
