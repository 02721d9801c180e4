// SPDX-License-Identifier: GPL-2.0-only
/*
 * An 8080 or 6800 parallel bus, bit-banged on GPIO lines.
 *
 * Both write a byte by pulsing a strobe, which is /WR on an 8080 bus and the enable line E on a
 * 6800 bus. To read, an 8080 bus pulses a second strobe, /RD, and a 6800 bus pulses E with R/W
 * high. The polarity of each strobe comes from the device tree. RS, the register select line,
 * tells commands from data. One write cycle is:
 *
 *	RS, R/W	==X==========================X==
 *	CS	-----\____________________/-----
 *	data	========X================X======
 *	strobe	--------\________/--------------
 *	          |A |B | active | inactive |
 *
 * A is the address setup time, and B the chip select's setup time.
 *
 * A panel may have several chips, which share all lines except their enables or chip selects.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>

#include "../spec/spec.h"
#include "bus.h"
#include "property.h"

#define MAX_SPIN_US	10
/* The wait between two polls doubles up to this, so a stuck chip times out after 16 ms. */
#define MAX_POLL_WAIT_US 8192
/* Estimated time of one call into gpiolib, for the planner. Writing a byte takes five calls. */
#define GPIO_CALL_NS	100
/*
 * Estimated time to change the direction of one line: three register reads of 1.6 us each on a
 * Raspberry Pi 5. Other hosts are faster, but on all of them this dominates a polled byte.
 */
#define GPIO_DIRECTION_NS 4800
/* After each PAUSE_INTERVAL_NS of writing, sleep for PAUSE_NS if another task needs the CPU. */
#define PAUSE_INTERVAL_NS 500000
#define PAUSE_NS	50000
/* With "cs-coded", two lines carry a chip's number in binary: 0 to 2, or 3 to select none. */
#define CODED_CHIPS	3

struct monolcd_parallel {
	struct monolcd_bus bus;
	struct monolcd *owner;
	const struct monolcd_timing *timing;
	u32 margin_ns;
	u32 active_ns;
	u32 inactive_ns;
	bool (*ready)(u8 status);

	/* /WR on an 8080 bus. On a 6800 bus, one enable line for all chips or one for each. */
	struct gpio_descs *strobes;
	/* /RD or R/W; NULL if the panel's pin is strapped so that it is never read. */
	struct gpio_desc *read;
	/* NULL if the chips are always selected. */
	struct gpio_descs *cs;
	struct gpio_desc *rs;
	struct gpio_descs *data;
	bool is_6800;
	bool cs_coded;
	bool command_high;

	/* The present state of the lines, to avoid needless calls. @selected is a mask of chips. */
	unsigned int selected;
	bool rs_level;
	bool data_is_input;
	unsigned int data_value;

	/* Writing time left until the next pause. It carries over, so short transfers add up. */
	ktime_t until_pause;
};

/*
 * Waits until at least @ns after the last GPIO write has reached its pin.
 *
 * If the GPIO controller is behind PCIe, as on a Raspberry Pi 5, writes are posted: two of them
 * may reach the pins together, however long the CPU waited in between. Reading any line flushes
 * them. A GPIO controller that sleeps needs no such read, as its writes are synchronous.
 */
static void settle(struct monolcd_parallel *port, u32 ns)
{
	ns += port->bus.extra_ns;
	if (!ns)
		return;

	if (!gpiod_cansleep(port->rs))
		gpiod_get_value(port->rs);

	monolcd_ndelay(ns + port->margin_ns);
}

/* Sets the line of each chip in the mask @chips. A single line is shared by all chips. */
static void set_lines(struct gpio_descs *lines, unsigned int chips, bool active)
{
	unsigned int i;

	for (i = 0; i < lines->ndescs; i++)
		if (lines->ndescs == 1 || chips & BIT(i))
			gpiod_set_value_cansleep(lines->desc[i], active);
}

static int set_data(struct monolcd_parallel *port, unsigned int value)
{
	struct gpio_descs *data = port->data;
	unsigned long bitmap = value;	/* gpiolib may change it */
	unsigned int i;
	int ret = 0;

	if (port->data_is_input) {
		for (i = 0; i < data->ndescs && !ret; i++)
			ret = gpiod_direction_output(data->desc[i], test_bit(i, &bitmap));
		port->data_is_input = ret;
	} else if (value != port->data_value) {
		ret = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &bitmap);
	}

	port->data_value = ret ? UINT_MAX : value;

	return ret;
}

/* Makes the data lines inputs, so that the chip can drive them. set_data() undoes this. */
static int release_data(struct monolcd_parallel *port)
{
	unsigned int i;
	int ret = 0;

	port->data_is_input = true;
	for (i = 0; i < port->data->ndescs && !ret; i++)
		ret = gpiod_direction_input(port->data->desc[i]);

	/* Allow a level shifter as much time to change direction as the chip itself gets. */
	settle(port, port->timing->read_release);

	return ret;
}

static void set_selects(struct monolcd_parallel *port, unsigned int chips, bool active)
{
	unsigned int code = active ? __ffs(chips) : CODED_CHIPS;

	if (port->cs_coded) {
		gpiod_set_value_cansleep(port->cs->desc[0], code & 1);
		gpiod_set_value_cansleep(port->cs->desc[1], code >> 1);
	} else {
		set_lines(port->cs, chips, active);
	}
}

static void deselect(struct monolcd_parallel *port)
{
	if (port->selected) {
		set_selects(port, port->selected, false);
		port->selected = 0;
		settle(port, port->timing->cs_idle);
	}
}

static void select_register(struct monolcd_parallel *port, unsigned int chips, bool data)
{
	bool level = data != port->command_high;

	if (level != port->rs_level) {
		gpiod_set_value_cansleep(port->rs, level);
		port->rs_level = level;
		settle(port, port->timing->address_setup);
	}

	if (port->cs && port->selected != chips) {
		deselect(port);
		set_selects(port, chips, true);
		port->selected = chips;
		settle(port, port->timing->cs_setup);
	}
}

static unsigned int addressed_chips(struct monolcd_parallel *port,
				    const struct monolcd_transfer *transfer)
{
	return transfer->chips ?: BIT(port->bus.chips) - 1;
}

static int write_cycle(struct monolcd_parallel *port, const struct monolcd_transfer *transfer,
		       unsigned int value)
{
	unsigned int chips = addressed_chips(port, transfer);
	int ret;

	ret = set_data(port, value);
	if (ret)
		return ret;

	set_lines(port->strobes, chips, true);
	settle(port, port->active_ns);
	if (transfer->while_strobed)
		transfer->while_strobed(port->owner);
	set_lines(port->strobes, chips, false);
	settle(port, port->inactive_ns);

	return 0;
}

static int read_cycle(struct monolcd_parallel *port, unsigned int chip)
{
	struct gpio_desc *enable = port->strobes->desc[port->strobes->ndescs > 1 ? chip : 0];
	struct gpio_desc *strobe = port->is_6800 ? enable : port->read;
	struct gpio_descs *data = port->data;
	unsigned long value = 0;
	int ret;

	gpiod_set_value_cansleep(strobe, 1);
	settle(port, max_t(u32, port->active_ns, port->timing->read_access));
	ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &value);
	gpiod_set_value_cansleep(strobe, 0);
	settle(port, max_t(u32, port->inactive_ns, port->timing->read_release));

	return ret ?: value;
}

static int read_status(struct monolcd_parallel *port, unsigned int chip)
{
	int high, low;

	high = read_cycle(port, chip);
	if (!port->bus.four_bit)
		return high;

	low = read_cycle(port, chip);
	if (high < 0 || low < 0)
		return min(high, low);

	return high << 4 | low;
}

static void set_direction(struct monolcd_parallel *port, bool read)
{
	if (port->is_6800) {
		gpiod_set_value_cansleep(port->read, read);
		settle(port, port->timing->address_setup);
	}
}

static int wait_until_ready(struct monolcd_parallel *port, unsigned int chip,
			    bool (*ready)(u8 status))
{
	unsigned int us;
	int ret;

	ret = release_data(port);
	if (ret)
		return ret;

	select_register(port, BIT(chip), false);
	set_direction(port, true);

	for (us = 4; ; us *= 2) {
		ret = read_status(port, chip);
		if (ret < 0 || ready(ret))
			break;
		if (us > MAX_POLL_WAIT_US) {
			ret = -ETIMEDOUT;
			break;
		}
		fsleep(us);
	}

	set_direction(port, false);

	return min(ret, 0);
}

/* Like fsleep(), but with less slack: before Linux 6.13, that may sleep twice as long. */
static void wait_while_busy(unsigned int us)
{
	if (us <= MAX_SPIN_US)
		udelay(us);
	else
		usleep_range(us, us + us / 4);
}

static int write_byte(struct monolcd_parallel *port, const struct monolcd_transfer *transfer,
		      u8 byte)
{
	bool poll = port->bus.polls && transfer->ready;
	unsigned int chips = addressed_chips(port, transfer), chip;
	int ret;

	for (chip = 0; poll && chip < port->bus.chips; chip++) {
		ret = chips & BIT(chip) ? wait_until_ready(port, chip, transfer->ready) : 0;
		if (ret)
			return ret;
	}

	select_register(port, chips, transfer->data);

	ret = write_cycle(port, transfer, port->bus.four_bit ? byte >> 4 : byte);
	if (!ret && port->bus.four_bit && !transfer->half)
		ret = write_cycle(port, transfer, byte & 0x0f);

	if (!poll && transfer->busy_us)
		wait_while_busy(transfer->busy_us);

	return ret;
}

/*
 * Sleeps briefly if another task is waiting for this CPU. Most waits on this bus are too short
 * to sleep through, so a frame would otherwise keep the CPU for milliseconds. cond_resched() is
 * not enough: it yields only after a scheduler tick has asked for that, which can take 10 ms.
 */
static void let_others_run(void)
{
	ktime_t pause = PAUSE_NS;

	/* With a coarse timer the pause would last a whole tick. */
	if (single_task_running() || hrtimer_resolution > PAUSE_NS)
		return;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&pause, HRTIMER_MODE_REL);
}

static int monolcd_parallel_write(struct monolcd_bus *bus, const struct monolcd_transfer *transfer)
{
	struct monolcd_parallel *port = container_of(bus, struct monolcd_parallel, bus);
	ktime_t now = ktime_get(), end = ktime_add(now, port->until_pause);
	struct monolcd_transfer paced = *transfer;
	int ret = 0;
	size_t i;

	if (port->cs_coded && hweight8(transfer->chips) != 1)
		return -EINVAL;

	/* Apply the chip's defaults, as described at struct monolcd_transfer. */
	if (!paced.busy_us && !paced.ready)
		paced.ready = port->ready;
	paced.busy_us = max(paced.busy_us, bus->busy_us);

	for (i = 0; i < transfer->len && !ret; i++) {
		ret = write_byte(port, &paced, transfer->buf[i]);
		cond_resched();

		now = ktime_get();
		if (ktime_after(now, end)) {
			let_others_run();
			now = ktime_get();
			end = ktime_add_ns(now, PAUSE_INTERVAL_NS);
		}
	}

	port->until_pause = ktime_sub(end, now);
	deselect(port);

	return ret;
}

static const struct monolcd_bus_ops monolcd_parallel_ops = {
	.write = monolcd_parallel_write,
};

/* Claim these first. Until they are inactive, the chip may still be driving the data lines. */
static int get_control_lines(struct monolcd_parallel *port, struct device *dev,
			     const struct monolcd_interface *chip)
{
	const char *strobe, *read, *wrong_read;
	unsigned int selects = 1;

	port->is_6800 = device_property_present(dev, "enable-gpios");
	if (port->is_6800 == device_property_present(dev, "wr-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "give either wr-gpios (8080 bus) or enable-gpios (6800 bus)\n");

	strobe = port->is_6800 ? "enable" : "wr";
	read = port->is_6800 ? "rw" : "rd";
	wrong_read = port->is_6800 ? "rd-gpios" : "rw-gpios";

	port->timing = port->is_6800 ? chip->timing_6800 : chip->timing_8080;
	if (!port->timing)
		return dev_err_probe(dev, -EINVAL, "this chip has no bus with %s-gpios: use %s\n",
				     strobe, port->is_6800 ? "wr-gpios" : "enable-gpios");
	if (device_property_present(dev, wrong_read))
		return dev_err_probe(dev, -EINVAL, "%s does not go with %s-gpios: use %s-gpios\n",
				     wrong_read, strobe, read);

	if (port->cs_coded && gpiod_count(dev, "cs") != 2)
		return dev_err_probe(dev, -EINVAL, "cs-coded needs two lines in cs-gpios\n");

	port->cs = monolcd_get_gpios(dev, "cs", port->cs_coded ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW,
				     chip->max_chips);
	if (IS_ERR(port->cs))
		return PTR_ERR(port->cs);

	port->strobes = monolcd_get_gpios(dev, strobe, GPIOD_OUT_LOW,
					  port->is_6800 ? chip->max_chips : 1);
	if (IS_ERR(port->strobes))
		return PTR_ERR(port->strobes);

	if (port->cs)
		selects = port->cs_coded ? CODED_CHIPS : port->cs->ndescs;
	port->bus.chips = max(port->strobes->ndescs, selects);
	if (port->strobes->ndescs > 1 && selects > 1 && port->strobes->ndescs != selects)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has %u lines, but cs-gpios selects %u chips: give an enable for each chip, or one for all\n",
				     port->strobes->ndescs, selects);

	port->read = monolcd_get_gpio(dev, read, GPIOD_OUT_LOW);
	if (IS_ERR(port->read))
		return PTR_ERR(port->read);

	if (port->bus.polls && !chip->has_status)
		return dev_err_probe(dev, -EINVAL, "this chip is never busy: remove poll-busy\n");
	if (port->bus.polls && !port->read)
		return dev_err_probe(dev, -EINVAL, "poll-busy needs %s-gpios\n", read);

	return 0;
}

static int get_data_lines(struct monolcd_parallel *port, struct device *dev, bool has_four_bit)
{
	int count = gpiod_count(dev, "data");

	if (count != 8 && !(count == 4 && has_four_bit))
		return dev_err_probe(dev, -EINVAL, "data-gpios must have %s lines, not %d\n",
				     has_four_bit ? "4 or 8" : "8", max(count, 0));
	port->bus.four_bit = count == 4;

	port->rs = monolcd_get_gpio(dev, "rs", GPIOD_OUT_LOW);
	if (IS_ERR(port->rs))
		return PTR_ERR(port->rs);
	if (!port->rs)
		return dev_err_probe(dev, -EINVAL, "rs-gpios is missing\n");

	port->data = monolcd_get_gpios(dev, "data", GPIOD_OUT_LOW, count);

	return PTR_ERR_OR_ZERO(port->data);
}

/*
 * Reduces the datasheet's times to the two waits of a cycle, and estimates the bus's costs. The
 * data lines change just before the strobe becomes active, so the active phase also serves as
 * the data setup time. The inactive phase covers all hold times and the rest of the cycle.
 */
static void derive_timing(struct monolcd_parallel *port)
{
	const struct monolcd_timing *timing = port->timing;
	int hold = max3(timing->address_hold, timing->data_hold, timing->cs_hold);
	int active = max(timing->pulse, timing->data_setup);

	port->active_ns = active;
	port->inactive_ns = max3(hold, (int)timing->gap, timing->cycle - active);

	port->bus.byte_ns = active + port->inactive_ns + 2 * port->bus.extra_ns + 5 * GPIO_CALL_NS;
	/* A poll adds a read cycle, and switches each data line to input and back. */
	if (port->bus.polls)
		port->bus.byte_ns += port->bus.byte_ns + 2 * port->data->ndescs * GPIO_DIRECTION_NS;
	else
		port->bus.byte_ns += port->bus.busy_us * NSEC_PER_USEC;
	port->bus.transfer_ns = timing->address_setup + port->bus.extra_ns + GPIO_CALL_NS;
	if (port->cs)
		port->bus.transfer_ns += timing->cs_setup + timing->cs_idle +
					 2 * port->bus.extra_ns + 4 * GPIO_CALL_NS;
}

struct monolcd_bus *monolcd_parallel_create(struct device *dev,
					    const struct monolcd_interface *chip)
{
	struct monolcd_parallel *port;
	int ret;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);
	port->owner = chip->owner;
	port->command_high = chip->command_high;
	port->bus.busy_us = chip->busy_us;
	port->ready = chip->ready;
	port->margin_ns = monolcd_delay_margin();

	ret = monolcd_read_u32(dev, "extra-delay-ns", 0, MONOLCD_MAX_EXTRA_NS,
			       &port->bus.extra_ns) ?:
	      monolcd_read_flag(dev, "poll-busy", &port->bus.polls) ?:
	      monolcd_read_flag(dev, "cs-coded", &port->cs_coded) ?:
	      monolcd_refuse(dev, "ignore-nak", "a parallel bus has no ACK") ?:
	      get_control_lines(port, dev, chip) ?:
	      get_data_lines(port, dev, chip->has_four_bit);
	if (ret)
		return ERR_PTR(ret);

	derive_timing(port);
	settle(port, port->timing->address_setup);

	port->bus.ops = &monolcd_parallel_ops;
	port->bus.max_extra_ns = MONOLCD_MAX_EXTRA_NS;
	port->bus.advice = "its supply, the data and read lines and the level shifter";

	return &port->bus;
}
