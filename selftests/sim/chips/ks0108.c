// SPDX-License-Identifier: GPL-2.0-only
/* One to three Samsung KS0108B, side by side, from its sheet of 1997 and the S6B0107's. */
#include <linux/string.h>

#include "../sim.h"

#define CHIPS		3
#define COLUMNS		64
#define PAGES		8
#define LINES		64

/* A byte takes up to three clocks. The KS0107 gives 48 for each line, at 70 frames a second. */
#define CLOCK_HZ	215000
#define BUSY_NS		DIV_ROUND_UP(3 * USEC_PER_SEC, CLOCK_HZ / 1000)

#define STATUS_BUSY	BIT(7)
#define STATUS_OFF	BIT(5)
#define STATUS_RESET	BIT(4)

/* A chip may power up showing noise. Turning that off does not count as a blank. */
enum display { DISPLAY_OFF, DISPLAY_ON, DISPLAY_NOISE };

struct ks0108 {
	u8 ram[PAGES][COLUMNS];
	u8 written[PAGES][COLUMNS];
	u8 page, column, start_line;
	u8 read_latch;
	enum display display;
};

static const struct sim_limit ks0108_6800[SIM_FIGURES] = {
	[T_ADDRESS_SETUP] = { "tASU", 140 },
	[T_RW_SETUP] = { "tASU", 140 },
	[T_SELECT_SETUP] = { "tASU", 140 },
	[T_DESELECT_SETUP] = { "tASU", 140 },
	[T_ADDRESS_HOLD] = { "tAH", 10 },
	[T_RW_HOLD] = { "tAH", 10 },
	[T_SELECT_HOLD] = { "tAH", 10 },
	[T_CYCLE] = { "tC", 1000 },
	[T_WRITE_PULSE] = { "tWH", 450 },
	[T_READ_PULSE] = { "tWH", 450 },
	[T_WRITE_GAP] = { "tWL", 450 },
	[T_READ_GAP] = { "tWL", 450 },
	[T_DATA_SETUP] = { "tDSU", 200 },
	[T_DATA_HOLD] = { "tDHW", 10 },
	[T_ACCESS] = { "tD", 320 },
	[T_RELEASE] = { "tDHR", 20 },
};

static struct ks0108 *chip_at(struct sim_panel *p, unsigned int unit)
{
	return (struct ks0108 *)p->state + unit;
}

static void lose_address(struct sim_panel *p, struct ks0108 *c)
{
	c->page = sim_random(p, PAGES);
	c->column = sim_random(p, COLUMNS);
}

/* The sheet does not say what a reset does to the address. */
static void ks0108_reset(struct sim_panel *p)
{
	unsigned int unit;

	for (unit = 0; unit < p->units; unit++) {
		struct ks0108 *c = chip_at(p, unit);

		lose_address(p, c);
		c->start_line = 0;
		c->display = DISPLAY_OFF;
	}
}

static void ks0108_power_up(struct sim_panel *p)
{
	unsigned int unit;

	for (unit = 0; unit < p->units; unit++) {
		struct ks0108 *c = chip_at(p, unit);

		memset(c->written, 0, sizeof(c->written));
		lose_address(p, c);
		c->start_line = sim_random(p, LINES);
		c->display = sim_random(p, 2) ? DISPLAY_NOISE : DISPLAY_OFF;
	}
}

static void write_command(struct sim_panel *p, struct ks0108 *c, u8 opcode)
{
	switch (opcode) {
	case 0x3e ... 0x3f:
		c->display = opcode & 1 ? DISPLAY_ON : DISPLAY_OFF;
		sim_watch_glass(p);
		break;
	case 0x40 ... 0x7f:
		c->column = opcode % COLUMNS;
		break;
	case 0xb8 ... 0xbf:
		c->page = opcode % PAGES;
		break;
	case 0xc0 ... 0xff:
		c->start_line = opcode % LINES;
		break;
	default:
		sim_undefined_opcode(p, opcode);
	}
}

/* The sheet does not say what follows the last column, but libraries rely on a wrap to 0. */
static void next_column(struct ks0108 *c)
{
	c->column = (c->column + 1) % COLUMNS;
}

static bool ks0108_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	struct ks0108 *c = chip_at(p, unit);

	if (sim_refuse_if_busy(p, unit))
		return false;

	if (rs) {
		c->written[c->page][c->column] = true;
		sim_store(p, &c->ram[c->page][c->column], value);
		next_column(c);
	} else {
		write_command(p, c, value);
	}
	sim_busy_for(p, unit, BUSY_NS);
	return true;
}

/* Data comes through a latch, so the first read after a new address is stale. */
static u8 ks0108_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	struct ks0108 *c = chip_at(p, unit);
	u8 value = c->read_latch;

	if (!rs)
		return (sim_poll_busy(p, unit) ? STATUS_BUSY : 0) |
		       (c->display == DISPLAY_OFF ? STATUS_OFF : 0) |
		       (sim_pin(p, PIN_RST) ? 0 : STATUS_RESET);

	if (sim_refuse_if_busy(p, unit))
		return sim_random(p, 256);

	c->read_latch = c->ram[c->page][c->column];
	next_column(c);
	sim_busy_for(p, unit, BUSY_NS);
	return value;
}

static bool all_chips(struct sim_panel *p, enum display display)
{
	unsigned int unit;

	for (unit = 0; unit < p->units; unit++)
		if (chip_at(p, unit)->display != display)
			return false;
	return true;
}

static bool ks0108_showing(struct sim_panel *p)
{
	return all_chips(p, DISPLAY_ON);
}

static bool ks0108_sleeping(struct sim_panel *p)
{
	return all_chips(p, DISPLAY_OFF);
}

static bool ks0108_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	const struct sim_glass *glass = &p->glass;
	unsigned int unit, column;
	bool known = true;

	for (unit = 0; unit < p->units; unit++) {
		const struct ks0108 *c = chip_at(p, unit);
		unsigned int left = unit * glass->chip_width, line = (y + c->start_line) % LINES;
		unsigned int width = min(glass->chip_width, glass->width - left);

		for (column = 0; c->display != DISPLAY_OFF && column < width; column++)
			if (c->ram[line / 8][column] & BIT(line % 8))
				sim_set_dot(row, left + column);
		known &= !memchr_inv(c->written[line / 8], true, width);
	}
	return known;
}

static const char *const ks0108_glitches[] = {
	"ram", "start-line", "display-off", "address", NULL
};

/* A glitch hits the chip behind a random column of the glass. */
static bool ks0108_glitch(struct sim_panel *p, const char *name)
{
	unsigned int x = sim_random(p, p->glass.width);
	struct ks0108 *c = chip_at(p, x / p->glass.chip_width);

	if (!strcmp(name, "ram")) {
		unsigned int line = (sim_random(p, p->glass.height) + c->start_line) % LINES;

		c->ram[line / 8][x % p->glass.chip_width] ^= BIT(line % 8) | sim_random(p, 256);
	} else if (!strcmp(name, "start-line")) {
		c->start_line ^= 1 + sim_random(p, LINES - 1);
	} else if (!strcmp(name, "display-off")) {
		c->display = DISPLAY_OFF;
	} else if (!strcmp(name, "address")) {
		lose_address(p, c);
	} else {
		return false;
	}
	return true;
}

static const struct sim_chip ks0108 = {
	.state_size = CHIPS * sizeof(struct ks0108),
	.max_width = CHIPS * COLUMNS,
	.max_height = LINES,
	.side_by_side = CHIPS,
	.five_volt = true,
	/* The sheet asks for a reset, but RST is widely tied to the supply. */
	.resets_itself = true,
	.status_in_reset = true,
	.reset_pulse = { "tRS", 1000 },
	.glitches = ks0108_glitches,
	.power_up = ks0108_power_up,
	.reset = ks0108_reset,
	.write = ks0108_write,
	.read = ks0108_read,
	.glitch = ks0108_glitch,
	.showing = ks0108_showing,
	.sleeping = ks0108_sleeping,
	.draw_row = ks0108_draw_row,
};

static const struct sim_glass ks0108_glass = { .width = 128, .height = 64, .chip_width = COLUMNS };

const struct sim_board sim_ks0108_boards[] = {
	{ "ks0108-6800", &ks0108, &sim_shared_enable_bus, ks0108_6800, &ks0108_glass, PINS_6800 },
	{ }
};
