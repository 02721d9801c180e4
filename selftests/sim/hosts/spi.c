// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI host, and the 4-wire and 9-bit front ends on its first chip select.
 *
 * The host has a square clock. It asserts CS half a period before the first
 * rising edge, and ends half a period after the last.
 */
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "../sim.h"

#define HOST_MAX_HZ	125000000
#define MODE_BITS	(SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_LSB_FIRST)

static struct sim_panel *panel_of(struct spi_device *spi)
{
	return spi_controller_get_devdata(spi->controller);
}

static bool reaches_chip(struct spi_device *spi)
{
	return panel_of(spi)->board->bus->host == HOST_SPI && !sim_spi_chip_select(spi);
}

static bool mode_suits(const struct sim_bus *bus, u32 mode)
{
	if (bus->idle_high_too && (mode & SPI_MODE_3) == SPI_MODE_3)
		mode &= ~SPI_MODE_3;
	return (mode & MODE_BITS) == (bus->select_high ? SPI_CS_HIGH : 0);
}

static void check_clock(struct sim_panel *p, u32 hz)
{
	static const enum sim_figure halves[] = {
		T_WRITE_PULSE, T_WRITE_GAP, T_DATA_SETUP, T_DATA_HOLD,
		T_SELECT_SETUP, T_SELECT_HOLD, T_DESELECT_SETUP,
	};
	const struct sim_limit *timing = p->board->timing;
	u32 period = NSEC_PER_SEC / hz;
	unsigned int i;

	if (!timing)
		return;

	sim_check(p, &timing[T_CYCLE], period);
	for (i = 0; i < ARRAY_SIZE(halves); i++)
		sim_check(p, &timing[halves[i]], period / 2);
}

static void shift_in(struct sim_panel *p, u32 word, unsigned int bits)
{
	const struct sim_bus *bus = p->board->bus;
	struct sim_serial *serial = &p->serial;
	unsigned int size = bus->word_bits;

	serial->shift = serial->shift << bits | word;
	for (serial->bits += bits; serial->bits >= size; serial->bits -= size) {
		word = serial->shift >> (serial->bits - size);
		if (bus->spi_word)
			bus->spi_word(p, word & (BIT(size) - 1));
		else
			sim_write(p, 0, size == 9 ? word & BIT(8) : sim_pin(p, PIN_RS), word);
	}
}

static void trace_word(struct sim_panel *p, u64 start, u64 end, u32 word, unsigned int bits,
		       bool idle_high)
{
	unsigned int half;

	for (half = 0; half < 2 * bits; half++)
		sim_vcd_serial(p, start + div_u64((end - start) * half, 2 * bits), half & 1,
			       word & BIT(bits - 1 - half / 2));
	sim_vcd_serial(p, end, idle_high, word & 1);
}

static void clock_out(struct sim_panel *p, const struct spi_transfer *xfer, unsigned int words,
		      u64 ns, bool idle_high)
{
	unsigned int bits = xfer->bits_per_word, i;
	u64 start = p->now;

	for (i = 0; i < words; i++) {
		u64 before = p->now;
		u32 word = 0;

		if (xfer->tx_buf && bits > 8)
			word = ((const u16 *)xfer->tx_buf)[i] & GENMASK(bits - 1, 0);
		else if (xfer->tx_buf)
			word = ((const u8 *)xfer->tx_buf)[i];

		p->now = start + div_u64(ns * (i + 1), words);
		if (p->vcd.recording)
			trace_word(p, before, p->now, word, bits, idle_high);
		shift_in(p, word, bits);
	}
	p->serial.last_clock = p->now - NSEC_PER_SEC / xfer->speed_hz / 2;
}

/*
 * The option early-return models a host that ends a DMA transfer once its FIFO is empty, while the
 * last word is still being shifted out. A transfer that also receives has to wait for that word. A
 * delay after an early return overlaps with the word, so that much of it does not count.
 */
static void return_early(struct sim_panel *p, const struct spi_transfer *xfer, u64 word_ns)
{
	if (!p->opt.early_return || xfer->len <= p->opt.early_return || xfer->rx_buf)
		return;

	p->serial.shifter_ns = word_ns;
	p->serial.asked_before = p->clock.at_last_access[ASKED];
	p->in_flight_ns = word_ns;
}

/* Only a Pi 5 returns early, so count delays as asked, not in the coarse ticks of older Pis. */
static void check_shifter(struct sim_panel *p)
{
	struct sim_serial *serial = &p->serial;
	struct sim_limit word = { "SPI-end", serial->shifter_ns };

	sim_check(p, &word, p->clock.at_last_access[ASKED] - serial->asked_before);
	serial->shifter_ns = 0;
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				struct spi_transfer *xfer)
{
	struct sim_panel *p = panel_of(spi);
	const struct sim_bus *bus = p->board->bus;
	unsigned long flags = sim_enter(p);
	unsigned int len = xfer->len, words;
	int ret = sim_transfer_fault(p, &len);
	u64 ns;

	sim_charge(p, p->opt.transfer_us * NSEC_PER_USEC);
	p->stats.bus_ns += p->opt.transfer_us * NSEC_PER_USEC;

	/* The SPI host is behind the same PCIe bridge, so posted GPIO writes have now arrived. */
	p->in_flight_ns = 0;
	p->serial.shifter_ns = 0;
	p->stats.transfers++;
	xfer->effective_speed_hz = xfer->speed_hz;
	if (xfer->rx_buf)
		memset(xfer->rx_buf, 0, xfer->len);

	words = xfer->bits_per_word > 8 ? len / 2 : len;
	ns = DIV_ROUND_UP_ULL((u64)words * xfer->bits_per_word * NSEC_PER_SEC, xfer->speed_hz);
	sim_clock_spend(&p->clock, ns);
	if (!reaches_chip(spi) || !words || xfer->cs_off) {
		sim_wire_time(p, ns);
	} else if (p->opt.gpio_cs && sim_pin(p, PIN_CS) != bus->select_high) {
		sim_violation(p, "SPI-mode", "limit a clock only while CS is active, seen another");
		sim_wire_time(p, ns);
	} else if (!mode_suits(bus, spi->mode)) {
		sim_violation(p, "SPI-mode", "limit 0%s%s, seen 0x%x",
			      bus->idle_high_too ? " or 3" : "",
			      bus->select_high ? " with CS high" : "",
			      (u32)(spi->mode & MODE_BITS));
		sim_wire_time(p, ns);
	} else {
		check_clock(p, xfer->speed_hz);
		clock_out(p, xfer, words, ns, spi->mode & SPI_CPOL);
		p->stats.bus_ns += ns;
		if (!ret)
			return_early(p, xfer, div_u64(ns, words));
	}
	/* If an injected fault cut a word short, do not report that against the driver. */
	if (ret) {
		p->serial.bits = 0;
		if (reaches_chip(spi) && bus->restart)
			bus->restart(p);
		if (p->chip->cut_short)
			p->chip->cut_short(p);
	}
	sim_leave(p, flags);

	sim_sleep_wire_time(p, ns);
	return ret;
}

static void sim_spi_set_cs(struct spi_device *spi, bool level)
{
	struct sim_panel *p = panel_of(spi);
	unsigned long flags;

	if (!reaches_chip(spi))
		return;

	flags = sim_enter(p);
	sim_set_pins(p, level ? p->pins | BIT(PIN_CS) : p->pins & ~BIT(PIN_CS), p->driven);
	sim_leave(p, flags);
}

static size_t sim_spi_max_size(struct spi_device *spi)
{
	return panel_of(spi)->opt.max_write ?: SIZE_MAX;
}

static int sim_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct sim_panel *p = panel_of(message->spi);
	unsigned long flags;

	if (message->frame_length <= sim_spi_max_size(message->spi))
		return 0;

	flags = sim_enter(p);
	sim_violation(p, "length", "limit %u bytes, seen %u bytes", p->opt.max_write,
		      message->frame_length);
	sim_leave(p, flags);
	return -EMSGSIZE;
}

static void serial_changed(struct sim_panel *p, u32 changed)
{
	struct sim_serial *serial = &p->serial;

	if (changed & (BIT(PIN_RS) | BIT(PIN_CS)))
		check_shifter(p);
	if (changed & BIT(PIN_RS) && p->board->timing)
		sim_check_since(p, T_ADDRESS_HOLD, serial->last_clock);

	if (changed & BIT(PIN_CS)) {
		u32 rest = serial->shift & (BIT(serial->bits) - 1);

		if (rest || serial->bits >= 8)
			sim_violation(p, "SPI-word",
				      "limit 7 zero bits of padding, seen %u bits of 0x%02x",
				      serial->bits, rest);
		serial->bits = 0;
	}
}

const struct sim_bus sim_spi8_bus = {
	.host = HOST_SPI,
	.word_bits = 8,
	.pins_changed = serial_changed,
};

const struct sim_bus sim_spi8_either_idle_bus = {
	.host = HOST_SPI,
	.word_bits = 8,
	.idle_high_too = true,
	.pins_changed = serial_changed,
};

const struct sim_bus sim_spi9_bus = {
	.host = HOST_SPI,
	.word_bits = 9,
	.pins_changed = serial_changed,
};

int sim_spi_add(struct sim_panel *p, struct fwnode_handle *node)
{
	struct spi_controller *host = sim_spi_alloc_host(p->dev);

	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, p);
	device_set_node(&host->dev, node);
	host->bus_num = -1;
	host->num_chipselect = 2;
	host->use_gpio_descriptors = p->opt.gpio_cs;
	host->mode_bits = MODE_BITS;
	host->bits_per_word_mask = SPI_BPW_RANGE_MASK(8, p->opt.native9 ? 9 : 8);
	host->max_speed_hz = HOST_MAX_HZ;
	host->max_transfer_size = sim_spi_max_size;
	host->max_message_size = sim_spi_max_size;
	host->prepare_message = sim_spi_prepare_message;
	host->set_cs = sim_spi_set_cs;
	host->transfer_one = sim_spi_transfer_one;
	return devm_spi_register_controller(p->dev, host);
}
