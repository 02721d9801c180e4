// SPDX-License-Identifier: GPL-2.0-only
/*
 * One or two Avant SBN1661G, side by side, from the HYG1223204C sheet. The model also covers the
 * related SBN0080G, which has outputs for all 80 columns and a chip select with A0's timing.
 */
#include <linux/string.h>

#include "../sim.h"

#define CHIPS		2
#define COLUMNS		80
#define PAGES		4
#define LINES		32

struct sbn1661g {
	u8 ram[PAGES][COLUMNS];
	u8 written[PAGES][COLUMNS];
	u8 page, column, start_line;
	u8 display_on, adc, static_drive, full_duty;
	u8 modify, modify_column;
	u8 read_latch;
};

static const struct sim_limit sbn1661g_6800[SIM_FIGURES] = {
	[T_RW_SETUP] = { "tAS1", 20 },
	[T_ADDRESS_SETUP] = { "tAS2", 20 },
	[T_RW_HOLD] = { "tAH1", 10 },
	[T_ADDRESS_HOLD] = { "tAH2", 10 },
	[T_SELECT_SETUP] = { "tAS2", 20 },
	[T_SELECT_HOLD] = { "tAH2", 10 },
	[T_CYCLE] = { "tCYC", 1000 },
	[T_READ_PULSE] = { "tEWR", 100 },
	[T_WRITE_PULSE] = { "tEWW", 80 },
	[T_DATA_SETUP] = { "tDS", 80 },
	[T_DATA_HOLD] = { "tDH", 10 },
	[T_ACCESS] = { "tACC", 90 },
	[T_RELEASE] = { "tOH", 60 },
};

static struct sbn1661g *chip_at(struct sim_panel *p, unsigned int unit)
{
	return (struct sbn1661g *)p->state + unit;
}

/* No sheet gives the registers after a reset, so only the display goes off. */
static void sbn1661g_reset(struct sim_panel *p)
{
	unsigned int unit;

	for (unit = 0; unit < p->units; unit++) {
		struct sbn1661g *c = chip_at(p, unit);

		c->page = sim_random(p, PAGES);
		c->column = sim_random(p, COLUMNS);
		c->start_line = sim_random(p, LINES);
		c->adc = sim_random(p, 2);
		c->static_drive = sim_random(p, 2);
		c->full_duty = sim_random(p, 2);
		c->display_on = false;
		c->modify = false;
	}
}

static void sbn1661g_power_up(struct sim_panel *p)
{
	unsigned int unit;

	sbn1661g_reset(p);
	for (unit = 0; unit < p->units; unit++) {
		struct sbn1661g *c = chip_at(p, unit);

		memset(c->written, 0, sizeof(c->written));
		c->display_on = sim_random(p, 2);
	}
}

static void set_column(struct sim_panel *p, struct sbn1661g *c, u8 column)
{
	if (c->modify)
		sim_violation(p, "modify", "limit no column address before 0xee, seen 0x%02x",
			      column);
	else
		c->column = column;
}

static void write_command(struct sim_panel *p, struct sbn1661g *c, u8 opcode)
{
	switch (opcode) {
	case 0x00 ... COLUMNS - 1:
		set_column(p, c, opcode);
		break;
	case 0xa0 ... 0xa1:
		c->adc = opcode & 1;
		break;
	case 0xa4 ... 0xa5:
		c->static_drive = opcode & 1;
		break;
	case 0xa8 ... 0xa9:
		c->full_duty = opcode & 1;
		break;
	case 0xae ... 0xaf:
		c->display_on = opcode & 1;
		break;
	case 0xb8 ... 0xbb:
		c->page = opcode & 3;
		break;
	case 0xc0 ... 0xdf:
		c->start_line = opcode & 0x1f;
		break;
	case 0xe0:
		c->modify = true;
		c->modify_column = c->column;
		break;
	case 0xe2:	/* The sheet contradicts itself on what becomes of the column. */
		c->start_line = 0;
		c->page = 3;
		c->column = sim_random(p, COLUMNS);
		break;
	case 0xee:
		if (c->modify)
			c->column = c->modify_column;
		c->modify = false;
		break;
	default:
		sim_undefined_opcode(p, opcode);
	}
	sim_watch_glass(p);
}

static bool column_in_ram(struct sim_panel *p, const struct sbn1661g *c)
{
	if (c->column >= COLUMNS)
		sim_violation(p, "RAM", "limit column %u, seen column %u", COLUMNS - 1, c->column);
	return c->column < COLUMNS;
}

static bool sbn1661g_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	struct sbn1661g *c = chip_at(p, unit);

	if (!rs) {
		write_command(p, c, value);
	} else if (column_in_ram(p, c)) {
		c->written[c->page][c->column] = true;
		sim_store(p, &c->ram[c->page][c->column++], value);
	}
	return true;
}

static u8 sbn1661g_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	struct sbn1661g *c = chip_at(p, unit);
	u8 value = c->read_latch;

	if (!rs)
		return p->faults.stuck << 7 | !c->adc << 6 | !c->display_on << 5;

	if (column_in_ram(p, c)) {
		c->read_latch = c->ram[c->page][c->column];
		c->column += !c->modify;
	}
	return value;
}

static bool chip_showing(const struct sbn1661g *c)
{
	return c->display_on && !c->static_drive && c->full_duty;
}

static bool sbn1661g_showing(struct sim_panel *p)
{
	return chip_showing(chip_at(p, 0)) && chip_showing(chip_at(p, p->units - 1));
}

static bool chip_sleeping(const struct sbn1661g *c)
{
	return !c->display_on && c->static_drive;
}

static bool sbn1661g_sleeping(struct sim_panel *p)
{
	return chip_sleeping(chip_at(p, 0)) && chip_sleeping(chip_at(p, p->units - 1));
}

static unsigned int column_on(const struct sbn1661g *c, unsigned int segment)
{
	return c->adc ? COLUMNS - 1 - segment : segment;
}

static bool sbn1661g_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	bool known = true;
	unsigned int x;

	for (x = 0; x < p->glass.width; x++) {
		const struct sbn1661g *c = chip_at(p, x / p->glass.chip_width);
		/* At 1/16 duty, both halves of the glass see the same 16 lines. */
		unsigned int line = ((c->full_duty ? y : y % 16) + c->start_line) % LINES;
		unsigned int column = column_on(c, x % p->glass.chip_width);

		if (c->display_on && (c->static_drive || c->ram[line / 8][column] & BIT(line % 8)))
			sim_set_dot(row, x);
		known &= c->written[line / 8][column];
	}
	return known;
}

static const char *const sbn1661g_glitches[] = {
	"ram", "start-line", "mirror", "all-on", "display-off", "duty", "address", "modify", NULL
};

/* A glitch hits the chip behind a random column of the glass. */
static bool sbn1661g_glitch(struct sim_panel *p, const char *name)
{
	unsigned int x = sim_random(p, p->glass.width);
	struct sbn1661g *c = chip_at(p, x / p->glass.chip_width);

	if (!strcmp(name, "ram")) {
		unsigned int line = (sim_random(p, p->glass.height) + c->start_line) % LINES;

		c->ram[line / 8][column_on(c, x % p->glass.chip_width)] ^=
			BIT(line % 8) | sim_random(p, 256);
	} else if (!strcmp(name, "start-line")) {
		c->start_line ^= 1 + sim_random(p, LINES - 1);
	} else if (!strcmp(name, "mirror")) {
		c->adc ^= 1;
	} else if (!strcmp(name, "all-on")) {
		c->static_drive = true;
	} else if (!strcmp(name, "display-off")) {
		c->display_on = false;
	} else if (!strcmp(name, "duty")) {
		c->full_duty = false;
	} else if (!strcmp(name, "address")) {
		c->page = sim_random(p, PAGES);
		c->column = sim_random(p, COLUMNS);
	} else if (!strcmp(name, "modify")) {
		write_command(p, c, 0xe0);
	} else {
		return false;
	}
	return true;
}

static const struct sim_chip sbn1661g = {
	.state_size = CHIPS * sizeof(struct sbn1661g),
	.max_width = CHIPS * COLUMNS,
	.max_height = LINES,
	.side_by_side = CHIPS,
	.five_volt = true,
	.needs_reset = true,
	.reset_selects_bus = true,
	.reset_pulse = SIM_ANY_RESET_PULSE,
	.glitches = sbn1661g_glitches,
	.power_up = sbn1661g_power_up,
	.reset = sbn1661g_reset,
	.write = sbn1661g_write,
	.read = sbn1661g_read,
	.glitch = sbn1661g_glitch,
	.showing = sbn1661g_showing,
	.sleeping = sbn1661g_sleeping,
	.draw_row = sbn1661g_draw_row,
};

static const struct sim_glass hyg12232 = { .width = 122, .height = 32, .chip_width = 61 };

const struct sim_board sim_sbn1661g_boards[] = {
	{ "sbn1661g-6800", &sbn1661g, &sim_parallel_bus, sbn1661g_6800, &hyg12232,
	  PINS_8BIT | BIT(PIN_E2) | BIT(PIN_RST) },
	{ }
};
