/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_CLOCK_H
#define SIM_CLOCK_H

#include <linux/types.h>

struct device;
struct sim_account;

/**
 * struct sim_clock - the delays that count for one board
 * @driver: the task that touched the board last
 * @earned: nanoseconds of delay credited so far
 * @spent: the part of @earned that lies before the last touch
 * @own: the part of @spent between touches in a row by one task, with no other board between
 * @serial: the number of the last delay, by any task, before that touch
 */
struct sim_clock {
	struct sim_account *driver;
	u64 earned;
	u64 spent;
	u64 own;
	u64 serial;
};

int sim_clock_start(struct device *dev, struct sim_clock *clock);
u64 sim_clock_touch(struct sim_clock *clock);

#endif
