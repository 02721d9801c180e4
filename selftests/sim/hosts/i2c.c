// SPDX-License-Identifier: GPL-2.0-only
/* An I2C host, and the front ends of the chips that speak I2C themselves. */
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../sim.h"

#define CLOCKS_PER_BYTE		9
#define BCM2835_FIFO_SIZE	16

/* A Pi's I2C clock slows with its core clock, which on an idle Pi 4 is 200 MHz instead of 500. */
#define IDLE_CLOCK_PERCENT	40

#define CONTROL_CONTINUE	BIT(7)
#define CONTROL_DATA		BIT(6)

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_panel *panel;
	u32 hz, period_ns;
	/* When the adapter gives up on the transfer under way */
	u64 deadline;
};

/* One clock period: SDA is @first while SCL rises, and then @second. */
static void trace_period(struct sim_i2c *i2c, u64 start, bool first, bool second)
{
	struct sim_panel *p = i2c->panel;
	u32 quarter = i2c->period_ns / 4;

	sim_vcd_serial(p, start, false, sim_pin(p, PIN_SDA));
	sim_vcd_serial(p, start + quarter, false, first);
	sim_vcd_serial(p, start + 2 * quarter, true, first);
	sim_vcd_serial(p, start + 3 * quarter, true, second);
}

static void clock_start(struct sim_i2c *i2c)
{
	struct sim_panel *p = i2c->panel;

	if (p->vcd.recording)
		sim_vcd_serial(p, p->now + i2c->period_ns / 2, true, false);
	sim_wire_time(p, i2c->period_ns);
}

static void clock_stop(struct sim_i2c *i2c)
{
	struct sim_panel *p = i2c->panel;

	if (p->vcd.recording)
		trace_period(i2c, p->now, false, true);
	sim_wire_time(p, i2c->period_ns);
}

static void clock_byte(struct sim_i2c *i2c, u8 value, bool ack)
{
	struct sim_panel *p = i2c->panel;
	unsigned int word = value << 1 | (ack ? 0 : 1), i;

	for (i = 0; p->vcd.recording && i < CLOCKS_PER_BYTE; i++) {
		bool bit = word & BIT(CLOCKS_PER_BYTE - 1 - i);

		trace_period(i2c, p->now + (u64)i * i2c->period_ns, bit, bit);
	}
	sim_wire_time(p, (u64)CLOCKS_PER_BYTE * i2c->period_ns);
}

static bool chip_answers(struct sim_i2c *i2c, const struct i2c_msg *msg)
{
	struct sim_panel *p = i2c->panel;
	const struct sim_bus *bus = p->board->bus;

	if (!sim_connected(p) || msg->addr - p->opt.address >= bus->addresses)
		return false;

	if (bus->max_hz && i2c->hz > bus->max_hz)
		sim_violation(p, "fSCL", "limit %u Hz, seen %u Hz", bus->max_hz, i2c->hz);
	if (msg->flags & I2C_M_RD && !bus->i2c_read) {
		sim_violation(p, "I2C-read", "limit writes only, seen a read");
		return false;
	}
	return true;
}

static bool ignores_nak(const struct sim_panel *p, const struct i2c_msg *msg)
{
	return msg->flags & I2C_M_IGNORE_NAK && !p->opt.no_mangling && !p->opt.i2c_host;
}

static int transfer_message(struct sim_i2c *i2c, struct i2c_msg *msg)
{
	struct sim_panel *p = i2c->panel;
	const struct sim_bus *bus = p->board->bus;
	unsigned int address = msg->addr - p->opt.address, len = msg->len, i;
	bool answers = chip_answers(i2c, msg), ack = answers && !p->opt.no_ack;
	int ret = sim_transfer_fault(p, &len);

	p->stats.transfers++;
	clock_start(i2c);
	clock_byte(i2c, i2c_8bit_addr_from_msg(msg), ack);
	if (!ack && !ignores_nak(p, msg)) {
		len = 0;
		ret = -ENXIO;
	}

	for (i = 0; i < len; i++) {
		if (p->now + (u64)CLOCKS_PER_BYTE * i2c->period_ns > i2c->deadline) {
			sim_violation(p, "I2C-timeout",
				      "limit %u ms, seen a message of %u bytes at %u%% of %u Hz",
				      jiffies_to_msecs(i2c->adapter.timeout), msg->len,
				      IDLE_CLOCK_PERCENT, i2c->hz);
			ret = -ETIMEDOUT;
			break;
		}
		if (msg->flags & I2C_M_RD) {
			msg->buf[i] = answers ? bus->i2c_read(p, address) : 0xff;
			clock_byte(i2c, msg->buf[i], i + 1 < len);
		} else {
			clock_byte(i2c, msg->buf[i], ack);
			if (answers)
				bus->i2c_write(p, address, i, msg->buf[i]);
		}
	}
	clock_stop(i2c);
	if (ret == -EIO && p->chip->cut_short)
		p->chip->cut_short(p);
	return ret;
}

/*
 * The status that the Pi's i2c-bcm2835 driver returns if message @refused gets a NAK. Its hardware
 * stops there, whatever the flags. If the remaining bytes did not all fit in the FIFO, that is an
 * I/O error. Otherwise I2C_M_IGNORE_NAK hides the NAK, but the driver does not look for that flag
 * on the last message.
 */
static int bcm2835_nak_status(const struct i2c_msg *msgs, int refused, int count)
{
	unsigned int queued = 0;
	bool hidden = false;
	int i;

	for (i = 0; i < count; i++) {
		if (i >= refused)
			queued += msgs[i].len;
		if (i < count - 1)
			hidden |= msgs[i].flags & I2C_M_IGNORE_NAK;
	}
	if (queued > BCM2835_FIFO_SIZE || msgs[count - 1].flags & I2C_M_RD)
		return -EIO;
	return hidden ? 0 : -EREMOTEIO;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	struct sim_panel *p = i2c->panel;
	unsigned long flags;
	int i, ret = 0;
	u64 ns;

	for (i = 0; p->opt.i2c_host && i < count - 1; i++)
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;

	flags = sim_enter(p);
	ns = p->stats.bus_ns;
	p->in_flight_ns = 0;
	/* The chip is checked at the stated clock, but the timeout at the slower idle one. */
	i2c->deadline = p->now + (u64)jiffies_to_msecs(adapter->timeout) *
				 (NSEC_PER_MSEC / 100 * IDLE_CLOCK_PERCENT);
	for (i = 0; i < count && !ret; i++)
		ret = transfer_message(i2c, &msgs[i]);
	if (ret == -ENXIO && p->opt.i2c_host)
		ret = bcm2835_nak_status(msgs, i - 1, count);
	ns = p->stats.bus_ns - ns;
	sim_leave(p, flags);

	sim_sleep_wire_time(p, ns);
	return ret ?: count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);

	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL |
	       (i2c->panel->opt.no_mangling ? 0 : I2C_FUNC_PROTOCOL_MANGLING);
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

int sim_i2c_add(struct sim_panel *p, struct fwnode_handle *node)
{
	struct sim_i2c *i2c = devm_kzalloc(p->dev, sizeof(*i2c), GFP_KERNEL);

	if (!i2c)
		return -ENOMEM;

	i2c->hz = p->opt.i2c_hz;
	if (!i2c->hz)
		fwnode_property_read_u32(node, "clock-frequency", &i2c->hz);
	if (!i2c->hz)
		return dev_err_probe(p->dev, -EINVAL, "the i2c node needs a clock-frequency\n");

	i2c->panel = p;
	i2c->period_ns = NSEC_PER_SEC / i2c->hz;
	i2c->quirks.max_write_len = min_t(u32, p->opt.max_write, U16_MAX);
	if (p->opt.i2c_host == I2C_BCM2835)
		i2c->quirks.flags = I2C_AQ_NO_CLK_STRETCH;
	if (p->opt.max_write || i2c->quirks.flags)
		i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &sim_i2c_algorithm;
	i2c->adapter.dev.parent = p->dev;
	device_set_node(&i2c->adapter.dev, node);
	snprintf(i2c->adapter.name, sizeof(i2c->adapter.name),
		 p->opt.i2c_host ? "bcm2835 (%s)" : "%s", p->label);
	return devm_i2c_add_adapter(p->dev, &i2c->adapter);
}

/* UC1601S: commands go to the even address and data to the odd one. */
static void pair_write(struct sim_panel *p, unsigned int address, unsigned int index, u8 value)
{
	sim_write(p, 0, address, value);
}

static u8 pair_read(struct sim_panel *p, unsigned int address)
{
	return sim_read(p, 0, address);
}

const struct sim_bus sim_i2c_pair_bus = {
	.host = HOST_I2C,
	.addresses = 2,
	.i2c_write = pair_write,
	.i2c_read = pair_read,
};

/* A control byte applies to the rest of the message or, with Co set, to one byte. */
static void control_write(struct sim_panel *p, unsigned int address, unsigned int index, u8 value)
{
	struct sim_serial *serial = &p->serial;

	if (index && !serial->control_next) {
		sim_write(p, 0, serial->control & CONTROL_DATA, value);
		serial->control_next = serial->control & CONTROL_CONTINUE;
		return;
	}

	if (value & ~(CONTROL_CONTINUE | CONTROL_DATA))
		sim_violation(p, "I2C-control", "limit bits 7 and 6, seen 0x%02x", value);
	serial->control = value;
	serial->control_next = false;
}

const struct sim_bus sim_i2c_control_bus = {
	.host = HOST_I2C,
	.addresses = 1,
	.max_hz = 400000,
	.i2c_write = control_write,
};

/* The last control byte chooses between the status and the RAM. */
static u8 control_read(struct sim_panel *p, unsigned int address)
{
	return sim_read(p, 0, p->serial.control & CONTROL_DATA);
}

const struct sim_bus sim_i2c_readable_bus = {
	.host = HOST_I2C,
	.addresses = 1,
	.max_hz = 400000,
	.i2c_write = control_write,
	.i2c_read = control_read,
};
