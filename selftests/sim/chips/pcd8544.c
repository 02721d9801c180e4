// SPDX-License-Identifier: GPL-2.0-only
/*
 * Philips PCD8544, from the product specification of 1999 Apr 12. It has its own commands, but the
 * model keeps its smaller RAM in the top left corner of a struct paged.
 */
#include <linux/string.h>

#include "paged.h"

#define COLUMNS		84
#define BANKS		6

/*
 * The clone has no sheet. These are from Gresolio's N3310Lib, which estimates the size of its
 * RAM. The glass starts three lines into that, and five more after CLONE_SHIFT.
 */
#define CLONE_COLUMNS		102
#define CLONE_BANKS		8
#define CLONE_FIRST_LINE	3
#define CLONE_SHIFTED_LINE	8
#define CLONE_SHIFT		0x45

#define FUNCTION_H	BIT(0)
#define FUNCTION_V	BIT(1)
#define FUNCTION_PD	BIT(2)

#define CONTROL_E	BIT(0)
#define CONTROL_D	BIT(2)

/* Added to an opcode that arrives while H is set */
#define EXTENDED	0x100

#define BIAS_EIGHTH	3

#define ROOM_CELSIUS	25
#define COLDEST_CELSIUS	(-25)
#define COLDEST_MAX_MV	8500

/* tVHRL, from power-up to reset. Section 8.1 allows 100 ms, but the AC table only this. */
#define RESET_WITHIN_NS	(30 * NSEC_PER_MSEC)

enum { FLAG_CLONE };

struct pcd8544 {
	/* Must come first, since the paged_*() functions cast the state to it. */
	struct paged paged;
	u8 function;
	/* The host has switched the supply on, and has yet to lower RES. */
	u8 reset_due;
	/* The last voltage worked out for COLDEST_CELSIUS, so that each is reported once */
	u32 coldest_mv;
};

/* D/C is read with the eighth clock, so its setup time cannot be missed. */
static const struct sim_limit pcd8544_serial[SIM_FIGURES] = {
	[T_ADDRESS_HOLD] = { "th3", 100 },
	[T_CYCLE] = { "Tcy", 250 },
	[T_WRITE_PULSE] = { "tWL1", 100 },
	[T_WRITE_GAP] = { "tWH1", 100 },
	[T_DATA_SETUP] = { "tsu4", 100 },
	[T_DATA_HOLD] = { "th4", 100 },
	[T_SELECT_SETUP] = { "tsu2", 60 },
	[T_SELECT_HOLD] = { "th2", 100 },
	[T_DESELECT_SETUP] = { "th5", 100 },
};

static unsigned int columns(const struct sim_panel *p)
{
	return p->opt.chip_flags[FLAG_CLONE] ? CLONE_COLUMNS : COLUMNS;
}

static unsigned int banks(const struct sim_panel *p)
{
	return p->opt.chip_flags[FLAG_CLONE] ? CLONE_BANKS : BANKS;
}

static u32 millivolts_at(const struct pcd8544 *c, int celsius)
{
	static const int mv_per_kelvin[] = { 1, 9, 17, 24 };
	const u8 *drive = c->paged.drive;

	if (c->function & FUNCTION_PD || !drive[DRIVE_CONTRAST])
		return 0;
	return 3060 + 60 * drive[DRIVE_CONTRAST] +
	       (ROOM_CELSIUS - celsius) * mv_per_kelvin[drive[DRIVE_TEMP]];
}

static u32 pcd8544_millivolts(struct sim_panel *p)
{
	return millivolts_at(p->state, p->opt.celsius);
}

/* The host cannot know how cold it will get, so the limit for the cold is always checked. */
static void registers_changed(struct sim_panel *p)
{
	struct pcd8544 *c = p->state;
	u32 mv = millivolts_at(c, COLDEST_CELSIUS);

	paged_changed(p);
	if (mv > COLDEST_MAX_MV && mv != c->coldest_mv && !c->paged.glitched)
		sim_violation(p, "VLCD-cold", "limit at most %u mV at %d C, seen %u mV",
			      COLDEST_MAX_MV, COLDEST_CELSIUS, mv);
	c->coldest_mv = mv;
}

static void check_reset_due(struct sim_panel *p)
{
	struct pcd8544 *c = p->state;
	u64 ns = p->now - p->powered_at;

	if (!c->reset_due || ns <= RESET_WITHIN_NS)
		return;

	sim_violation(p, "tVHRL", "limit at most %ld ns, seen %llu ns", RESET_WITHIN_NS, ns);
	c->reset_due = false;
}

static void pcd8544_inspect(struct sim_panel *p)
{
	check_reset_due(p);
	paged_inspect(p);
}

static void pcd8544_reset(struct sim_panel *p)
{
	struct pcd8544 *c = p->state;

	check_reset_due(p);
	c->reset_due = false;
	paged_clear_registers(&c->paged);
	c->paged.start_line = p->opt.chip_flags[FLAG_CLONE] ? CLONE_FIRST_LINE : 0;
	c->function = FUNCTION_PD;
	registers_changed(p);
}

/*
 * The chip ignores the bus until its reset, and the other registers stay random. tVHRL is checked
 * only with the option supply, since otherwise power came on long before any driver could run.
 */
static void pcd8544_power_up(struct sim_panel *p)
{
	struct pcd8544 *c = p->state;

	paged_power_up(p);
	c->paged.start_line = 0;
	c->paged.drive[DRIVE_CONTRAST] = 0;
	c->paged.drive[DRIVE_TEMP] &= 3;
	c->reset_due = p->opt.supply && !p->opt.untimed;
}

static void pcd8544_power_down(struct sim_panel *p)
{
	struct pcd8544 *c = p->state;

	check_reset_due(p);
	c->reset_due = false;
}

static u8 checked_address(struct sim_panel *p, char axis, u8 address, unsigned int count)
{
	if (address >= count)
		sim_violation(p, "argument", "limit %c %u, seen %u", axis, count - 1, address);
	return address;
}

static void command(struct sim_panel *p, u8 opcode)
{
	struct pcd8544 *chip = p->state;
	struct paged *c = &chip->paged;

	switch (chip->function & FUNCTION_H ? EXTENDED + opcode : opcode) {
	case 0x00:
	case EXTENDED + 0x00:
		break;
	case 0x20 ... 0x27:
	case EXTENDED + 0x20 ... EXTENDED + 0x27:
		chip->function = opcode & 7;
		break;
	case 0x08 ... 0x09:
	case 0x0c ... 0x0d:
		opcode &= CONTROL_D | CONTROL_E;
		c->display_on = !!opcode;
		c->all_on = opcode == CONTROL_E;
		c->inverse = opcode == (CONTROL_D | CONTROL_E);
		break;
	case 0x40 ... 0x47:
		c->page = checked_address(p, 'Y', opcode & 7, banks(p));
		break;
	case 0x80 ... 0xff:
		c->column = checked_address(p, 'X', opcode & 0x7f, columns(p));
		break;
	case EXTENDED + 0x04 ... EXTENDED + 0x07:
		paged_set_drive(c, DRIVE_TEMP, opcode & 3);
		break;
	case EXTENDED + 0x10 ... EXTENDED + 0x17:
		paged_set_drive(c, DRIVE_BIAS, opcode & 7);
		break;
	case EXTENDED + CLONE_SHIFT:
		if (p->opt.chip_flags[FLAG_CLONE])
			c->start_line = CLONE_SHIFTED_LINE;
		else
			sim_undefined_opcode(p, opcode);
		break;
	case EXTENDED + 0x80 ... EXTENDED + 0xff:
		paged_set_drive(c, DRIVE_CONTRAST, opcode & 0x7f);
		break;
	default:
		sim_undefined_opcode(p, opcode);
	}
	registers_changed(p);
}

/* Returns whether the counter has wrapped. */
static bool step(u8 *counter, unsigned int count)
{
	*counter = (*counter + 1) % count;
	return !*counter;
}

static void write_data(struct sim_panel *p, u8 value)
{
	struct pcd8544 *chip = p->state;
	struct paged *c = &chip->paged;

	if (c->column >= columns(p) || c->page >= banks(p)) {
		sim_violation(p, "RAM", "limit X %u Y %u, seen X %u Y %u", columns(p) - 1,
			      banks(p) - 1, c->column, c->page);
		return;
	}

	sim_store(p, &c->ram[c->page][c->column], value);
	c->written[c->page][c->column] = true;
	if (chip->function & FUNCTION_V) {
		if (step(&c->page, banks(p)))
			step(&c->column, columns(p));
	} else if (step(&c->column, columns(p))) {
		step(&c->page, banks(p));
	}
}

static bool pcd8544_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	if (rs)
		write_data(p, value);
	else
		command(p, value);
	return true;
}

static bool pcd8544_showing(struct sim_panel *p)
{
	struct paged *c = p->state;

	return c->display_on && !c->all_on && pcd8544_millivolts(p);
}

static bool pcd8544_sleeping(struct sim_panel *p)
{
	struct pcd8544 *c = p->state;

	return c->function & FUNCTION_PD;
}

/* The sheet recommends 1/8 for 48 rows. Most libraries use 1/7, and a reset leaves 1/11. */
static bool pcd8544_faint(struct sim_panel *p)
{
	struct paged *c = p->state;

	return abs(c->drive[DRIVE_BIAS] - BIAS_EIGHTH) > 1;
}

static const char *const pcd8544_glitches[] = {
	"ram", "inverse", "all-on", "display-off", "contrast", "bias", "temperature", "pump",
	"address", "entry-mode", "extended", NULL
};

static bool pcd8544_glitch(struct sim_panel *p, const char *name)
{
	struct pcd8544 *chip = p->state;
	struct paged *c = &chip->paged;

	if (!strcmp(name, "contrast")) {
		paged_corrupt_drive(c, DRIVE_CONTRAST, 1 + sim_random(p, 127));
	} else if (!strcmp(name, "bias")) {
		paged_corrupt_drive(c, DRIVE_BIAS, 1 + sim_random(p, 7));
	} else if (!strcmp(name, "temperature")) {
		paged_corrupt_drive(c, DRIVE_TEMP, 1 + sim_random(p, 3));
	} else if (!strcmp(name, "pump")) {
		chip->function |= FUNCTION_PD;
	} else if (!strcmp(name, "address")) {
		c->page = sim_random(p, banks(p));
		c->column = (c->column + 1 + sim_random(p, columns(p) - 1)) % columns(p);
	} else if (!strcmp(name, "entry-mode")) {
		chip->function ^= FUNCTION_V;
	} else if (!strcmp(name, "extended")) {
		chip->function |= FUNCTION_H;
	} else {
		return paged_glitch(p, name);
	}
	registers_changed(p);
	return true;
}

static const struct paged_model pcd8544_model = {
	.voltage_symbol = "VLCD",
};

static const struct sim_chip pcd8544 = {
	.state_size = sizeof(struct pcd8544),
	.max_width = COLUMNS,
	.max_height = 8 * BANKS,
	.columns = COLUMNS,
	.needs_reset = true,
	.reset_pulse = { "tWL(RES)", 100 },
	.glitches = pcd8544_glitches,
	.flags = { [FLAG_CLONE] = "clone" },
	.paged = &pcd8544_model,
	.power_up = pcd8544_power_up,
	.power_down = pcd8544_power_down,
	.reset = pcd8544_reset,
	.write = pcd8544_write,
	.glitch = pcd8544_glitch,
	.inspect = pcd8544_inspect,
	.showing = pcd8544_showing,
	.sleeping = pcd8544_sleeping,
	.contrast = paged_contrast,
	.millivolts = pcd8544_millivolts,
	.faint = pcd8544_faint,
	.draw_row = paged_draw_row,
};

/* The glass has no sheet. The window spans the VOP that libraries use, from 40 to 75. */
static const struct sim_glass nokia_5110 = {
	.width = 84, .height = 48, .min_mv = 5450, .max_mv = 7600,
};

const struct sim_board sim_pcd8544_boards[] = {
	{ "pcd8544-spi", &pcd8544, &sim_spi8_bus, pcd8544_serial, &nokia_5110, PINS_SPI8 },
	{ }
};
