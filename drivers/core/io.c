// SPDX-License-Identifier: GPL-2.0-only
/*
 * Steps that most controllers have in common.
 */

#include <linux/delay.h>
#include <linux/export.h>

#include "../spec/spec.h"
#include "monolcd.h"

#define RESET_PULSE_US	1000

/**
 * monolcd_read_size - let the device tree override the size of a graphic panel
 * @lcd: the panel
 * @max_width: most columns that the controller can drive
 * @max_height: most rows
 *
 * Return: 0, or -EINVAL after logging the reason.
 */
int monolcd_read_size(struct monolcd *lcd, u32 max_width, u32 max_height)
{
	struct device *dev = lcd->dev;

	if (WARN_ON(max_width > MONOLCD_MAX_WIDTH || max_height > MONOLCD_MAX_HEIGHT))
		return -EINVAL;

	return monolcd_read_u32(dev, "display-width-pixels", MONOLCD_MIN_SIZE, max_width,
				&lcd->width) ?:
	       monolcd_read_u32(dev, "display-height-pixels", MONOLCD_MIN_SIZE, max_height,
				&lcd->height);
}
EXPORT_SYMBOL_GPL(monolcd_read_size);

/* Reading the line back flushes a posted write, so the wait starts after the pin has changed. */
static void set_reset(struct monolcd *lcd, bool active, unsigned int us)
{
	gpiod_set_value_cansleep(lcd->reset, active);
	gpiod_get_value_cansleep(lcd->reset);
	fsleep(us);
}

/**
 * monolcd_pulse_reset - reset the chip by its pin, if that is wired
 * @lcd: the panel
 *
 * Without a reset line this still waits for &monolcd_controller.reset_wait_us, because a panel
 * that has just been powered resets itself.
 */
void monolcd_pulse_reset(struct monolcd *lcd)
{
	if (lcd->reset)
		set_reset(lcd, true, RESET_PULSE_US);

	set_reset(lcd, false, lcd->desc->controller->reset_wait_us);
}
EXPORT_SYMBOL_GPL(monolcd_pulse_reset);

/**
 * monolcd_wait - wait until all transfers have been sent, and then for some more time
 * @lcd: the panel
 * @us: microseconds to wait after the last transfer; may be 0
 *
 * A bus may queue transfers, so a bare sleep could end before they were sent.
 *
 * Return: 0, or the error of a queued transfer.
 */
int monolcd_wait(struct monolcd *lcd, unsigned int us)
{
	struct monolcd_bus *bus = lcd->bus;
	int ret = bus->ops->sync ? bus->ops->sync(bus) : 0;

	/* Not fsleep(), which may take twice as long and would delay a pending flush. */
	if (us && !ret)
		usleep_range(us, us + us / 32);

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_wait);

/**
 * monolcd_write_run - &monolcd_controller.write for a chip whose bytes all take the same time
 * @lcd: the panel
 * @run: a run whose seek consists of commands
 *
 * Return: 0 or a negative error code.
 */
int monolcd_write_run(struct monolcd *lcd, const struct monolcd_run *run)
{
	struct monolcd_transfer transfer = {
		.buf = run->seek,
		.len = run->seek_len,
		.chips = BIT(run->chip),
	};
	int ret;

	if (transfer.len) {
		ret = monolcd_transfer(lcd, &transfer);
		if (ret)
			return ret;
	}

	transfer.buf = run->data;
	transfer.len = run->len;
	transfer.data = true;

	return monolcd_transfer(lcd, &transfer);
}
EXPORT_SYMBOL_GPL(monolcd_write_run);
