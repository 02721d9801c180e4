// SPDX-License-Identifier: GPL-2.0-only
/*
 * One or two Sitronix ST7066U, from the BC-1602C sheet, as slow as a clone at 190 kHz.
 * The option ws0010 makes them Winstar's OLED controller, as LCDproc and luma.oled drive it.
 */
#include <linux/string.h>

#include "../sim.h"

#define AT_190_KHZ(ns)	DIV_ROUND_UP((ns) * 27, 19)
#define SHORT_NS	AT_190_KHZ(37000)
#define LONG_NS		AT_190_KHZ(1520000)

#define WS0010_CLEAR_NS		6200000
#define WS0010_SYNC_ZEROS	5

#define CHIPS		2
#define LINE_LENGTH	40
#define SECOND_LINE	0x40
#define CGRAM_SIZE	64

#define ENTRY_SHIFT	BIT(0)
#define ENTRY_INCREMENT	BIT(1)

#define DISPLAY_BLINK	BIT(0)
#define DISPLAY_CURSOR	BIT(1)
#define DISPLAY_ON	BIT(2)

#define SHIFT_RIGHT	BIT(2)
#define SHIFT_DISPLAY	BIT(3)

/* On the WS0010, a shift with both low bits set chooses the mode instead. */
#define MODE_SET	GENMASK(1, 0)
#define MODE_POWER	BIT(2)
#define MODE_GRAPHIC	BIT(3)

#define FUNCTION_FONT_TABLE	GENMASK(1, 0)
#define FUNCTION_TWO_LINES	BIT(3)
#define FUNCTION_8BIT		BIT(4)

struct st7066u {
	u8 ddram[SIM_CHIP_CELLS], cgram[CGRAM_SIZE];
	u8 ddram_written[SIM_CHIP_CELLS], cgram_written[CGRAM_SIZE];
	u8 entry, display, function;
	u8 address, in_cgram;
	/* How far the picture has moved to the left */
	u8 shift;
	/* The high nibble of @byte has crossed the bus, and the low one has not. */
	u8 half, byte;
	/* WS0010: its mode; consecutive zero nibbles; whether five came since a function set */
	u8 mode, zeros, synced;
};

static const struct sim_limit st7066u_6800[SIM_FIGURES] = {
	[T_ADDRESS_HOLD] = { "TAH", 10 },
	[T_RW_HOLD] = { "TAH", 10 },
	[T_CYCLE] = { "TC", 1200 },
	[T_WRITE_PULSE] = { "TPW", 140 },
	[T_READ_PULSE] = { "TPW", 140 },
	[T_DATA_SETUP] = { "TDSW", 40 },
	[T_DATA_HOLD] = { "TH", 10 },
	[T_ACCESS] = { "TDDR", 100 },
	[T_RELEASE] = { "TH", 10 },
};

static struct st7066u *chip_at(const struct sim_panel *p, unsigned int unit)
{
	return (struct st7066u *)p->state + unit;
}

/* The chip's power-on reset fails if the supply rises slowly, so any state is possible. */
static void st7066u_power_up(struct sim_panel *p)
{
	unsigned int unit;

	for (unit = 0; unit < p->units; unit++) {
		struct st7066u *c = chip_at(p, unit);

		memset(c->ddram_written, 0, sizeof(c->ddram_written));
		memset(c->cgram_written, 0, sizeof(c->cgram_written));
		c->address %= LINE_LENGTH;
		c->in_cgram &= 1;
		c->shift %= SIM_CHIP_CELLS;
		c->half = c->function & FUNCTION_8BIT ? false : c->half & 1;
		c->zeros = 0;
		c->synced = false;
		if (!p->opt.ws0010)
			c->mode = MODE_POWER;
	}
}

/* The place in DDRAM that the address counter names, or -1 */
static int ddram_index(const struct st7066u *c)
{
	unsigned int column = c->address % SECOND_LINE;

	if (!(c->function & FUNCTION_TWO_LINES))
		return c->address < SIM_CHIP_CELLS ? c->address : -1;
	return column < LINE_LENGTH ? c->address / SECOND_LINE * LINE_LENGTH + column : -1;
}

static void step_address(struct st7066u *c, bool up)
{
	int index = ddram_index(c);

	if (c->in_cgram || index < 0) {
		c->address = (c->address + (up ? 1 : -1)) & (c->in_cgram ? CGRAM_SIZE - 1 : 0x7f);
		return;
	}

	index = (index + (up ? 1 : SIM_CHIP_CELLS - 1)) % SIM_CHIP_CELLS;
	if (c->function & FUNCTION_TWO_LINES && index >= LINE_LENGTH)
		index += SECOND_LINE - LINE_LENGTH;
	c->address = index;
}

static void shift_display(struct st7066u *c, bool left)
{
	c->shift = (c->shift + (left ? 1 : SIM_CHIP_CELLS - 1)) % SIM_CHIP_CELLS;
}

/* The RAM byte under the address counter, or NULL */
static u8 *addressed_byte(struct sim_panel *p, struct st7066u *c, bool writing)
{
	int index = ddram_index(c);

	if (c->in_cgram) {
		c->cgram_written[c->address] |= writing;
		return &c->cgram[c->address];
	}
	if (index < 0) {
		sim_violation(p, "RAM", "limit 80 DDRAM addresses, seen 0x%02x", c->address);
		return NULL;
	}
	c->ddram_written[index] |= writing;
	return &c->ddram[index];
}

static void write_data(struct sim_panel *p, struct st7066u *c, u8 value)
{
	u8 *byte;

	if (p->opt.ws0010 && (c->mode & MODE_GRAPHIC || c->function & FUNCTION_FONT_TABLE)) {
		sim_violation(p, "mode", "limit characters of font table 0, seen data for %s",
			      c->mode & MODE_GRAPHIC ? "the graphic" : "another table");
		return;
	}

	byte = addressed_byte(p, c, true);
	if (byte)
		sim_store(p, byte, value);
	step_address(c, c->entry & ENTRY_INCREMENT);
	if (c->entry & ENTRY_SHIFT && !c->in_cgram)
		shift_display(c, c->entry & ENTRY_INCREMENT);
}

/*
 * If the chip is in 4-bit mode already, it reads the first two nibbles of Hitachi's start-up
 * sequence as 0x33. Users then see a WS0010 garble its text. The cause is unknown, so the model
 * loses a nibble.
 */
static void set_function(struct sim_panel *p, struct st7066u *c, u8 opcode)
{
	bool nibbles = !(p->wired & BIT(PIN_D0)) && !(c->function & FUNCTION_8BIT);

	if (p->opt.ws0010 && nibbles && opcode == 0x33 && !c->synced) {
		sim_violation(p, "sync", "limit five zero nibbles first, seen 0x33");
		c->half = true;
		return;
	}
	c->function = opcode;
	c->synced = false;
}

static void write_command(struct sim_panel *p, unsigned int unit, u8 opcode)
{
	struct st7066u *c = chip_at(p, unit);

	switch (opcode) {
	case 0x00:
		if (!p->opt.ws0010)
			sim_undefined_opcode(p, opcode);
		break;
	case 0x01:
		memset(c->ddram, ' ', sizeof(c->ddram));
		memset(c->ddram_written, true, sizeof(c->ddram_written));
		c->entry |= ENTRY_INCREMENT;
		p->stats.blanks += p->showing;
		fallthrough;
	case 0x02 ... 0x03:
		c->address = 0;
		c->in_cgram = false;
		c->shift = 0;
		sim_busy_for(p, unit, p->opt.ws0010 && opcode == 0x01 ? WS0010_CLEAR_NS : LONG_NS);
		break;
	case 0x04 ... 0x07:
		c->entry = opcode;
		break;
	case 0x08 ... 0x0f:
		c->display = opcode;
		break;
	case 0x10 ... 0x1f:
		if (p->opt.ws0010 && (opcode & MODE_SET) == MODE_SET)
			c->mode = opcode;
		else if (opcode & SHIFT_DISPLAY)
			shift_display(c, !(opcode & SHIFT_RIGHT));
		else
			step_address(c, opcode & SHIFT_RIGHT);
		break;
	case 0x20 ... 0x3f:
		set_function(p, c, opcode);
		break;
	default:
		c->in_cgram = opcode < 0x80;
		c->address = opcode & (c->in_cgram ? CGRAM_SIZE - 1 : 0x7f);
	}
	sim_watch_glass(p);
}

/* After five zero nibbles a WS0010 takes the next as a low one, whichever it was waiting for. */
static bool ws0010_syncs(struct st7066u *c, bool rs, u8 value)
{
	c->zeros = rs || value >> 4 ? 0 : min(c->zeros + 1, WS0010_SYNC_ZEROS);
	if (c->zeros < WS0010_SYNC_ZEROS)
		return false;

	c->half = true;
	c->byte = 0;
	c->synced = true;
	return true;
}

static bool st7066u_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	struct st7066u *c = chip_at(p, unit);

	if (sim_refuse_if_busy(p, unit))
		return false;

	if (!(c->function & FUNCTION_8BIT)) {
		if (p->opt.ws0010 && ws0010_syncs(c, rs, value))
			return false;
		c->half = !c->half;
		if (c->half) {
			c->byte = value;
			return false;
		}
		value = (c->byte & 0xf0) | value >> 4;
	}

	sim_busy_for(p, unit, SHORT_NS);
	if (rs)
		write_data(p, c, value);
	else
		write_command(p, unit, value);
	return true;
}

static u8 read_data(struct sim_panel *p, unsigned int unit)
{
	struct st7066u *c = chip_at(p, unit);
	u8 *byte;

	if (sim_refuse_if_busy(p, unit))
		return 0;

	byte = addressed_byte(p, c, false);
	step_address(c, c->entry & ENTRY_INCREMENT);
	sim_busy_for(p, unit, SHORT_NS);
	return byte ? *byte : 0;
}

static u8 st7066u_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	struct st7066u *c = chip_at(p, unit);

	if (c->half) {
		c->half = false;
		return c->byte << 4 | p->faults.stuck << 7;
	}

	c->half = !(c->function & FUNCTION_8BIT);
	c->byte = rs ? read_data(p, unit) : sim_poll_busy(p, unit) << 7 | c->address;
	return c->byte;
}

static bool shows_text(const struct st7066u *c)
{
	return c->display & DISPLAY_ON && (c->mode & (MODE_POWER | MODE_GRAPHIC)) == MODE_POWER;
}

static unsigned int chips_on(const struct sim_panel *p)
{
	unsigned int unit, count = 0;

	for (unit = 0; unit < p->units; unit++)
		count += shows_text(chip_at(p, unit));
	return count;
}

static bool st7066u_showing(struct sim_panel *p)
{
	return chips_on(p) == p->units;
}

static bool st7066u_sleeping(struct sim_panel *p)
{
	return !chips_on(p);
}

/* Glass that is made for 1/8 duty is driven for only half as long at 1/16, and looks faint. */
static bool st7066u_faint(struct sim_panel *p)
{
	return p->glass.one_line && chip_at(p, 0)->function & FUNCTION_TWO_LINES;
}

static unsigned int cells_across(const struct sim_panel *p)
{
	return p->glass.width / CELL_WIDTH;
}

/* A second chip has the lower half of the glass. */
static struct st7066u *chip_under(const struct sim_panel *p, unsigned int cell)
{
	return chip_at(p, cell * p->units / sim_cells(p));
}

/*
 * The place in DDRAM that a cell shows, or -1. Rows 2 and 3 continue rows 0 and 1. A single row is
 * bonded as two halves, one on each of the chip's lines, unless the option one-line is given.
 */
static int index_on(const struct sim_panel *p, unsigned int cell)
{
	const struct st7066u *c = chip_under(p, cell);
	bool halves = p->glass.height == CELL_HEIGHT && !p->glass.one_line;
	unsigned int across = DIV_ROUND_UP(cells_across(p), halves ? 2 : 1);
	unsigned int row = cell % (sim_cells(p) / p->units) / across;
	unsigned int position = cell % across + row / 2 * across + c->shift;

	if (!shows_text(c))
		return -1;
	if (c->function & FUNCTION_TWO_LINES)
		return row % 2 * LINE_LENGTH + position % LINE_LENGTH;
	return row % 2 ? -1 : position % SIM_CHIP_CELLS;
}

static void st7066u_text(struct sim_panel *p, u8 *codes)
{
	unsigned int cell;

	for (cell = 0; cell < sim_cells(p); cell++) {
		int index = sim_pin(p, PIN_VDD) ? index_on(p, cell) : -1;

		codes[cell] = index >= 0 ? chip_under(p, cell)->ddram[index] : ' ';
	}
}

/* A blinking cursor is drawn in its dark phase. */
static bool st7066u_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	unsigned int across = cells_across(p), line = y % CELL_HEIGHT, cell, x;
	const struct st7066u *c = chip_under(p, y / CELL_HEIGHT * across);
	int cursor = c->in_cgram ? -1 : ddram_index(c);
	bool known = true;

	for (cell = 0; cell < across; cell++) {
		int index = index_on(p, y / CELL_HEIGHT * across + cell);
		u8 code, dots;

		if (index < 0)
			return false;

		code = c->ddram[index];
		known &= c->ddram_written[index];
		if (code < 16) {
			dots = c->cgram[code % 8 * CELL_HEIGHT + line];
			known &= c->cgram_written[code % 8 * CELL_HEIGHT + line];
		} else {
			dots = sim_cgrom_row(p->opt.rom, code, line);
		}
		if (index == cursor && (c->display & DISPLAY_BLINK ||
					(c->display & DISPLAY_CURSOR && line == CELL_HEIGHT - 1)))
			dots = 0x1f;

		for (x = 0; x < CELL_WIDTH; x++)
			if (dots & BIT(CELL_WIDTH - 1 - x))
				sim_set_dot(row, cell * CELL_WIDTH + x);
	}
	return known;
}

static const char *const st7066u_glitches[] = {
	"ram", "cgram", "shift", "display-off", "cursor", "entry-mode", "lines", "address",
	"bus-width", "lost-nibble", NULL
};

/* A glitch hits the chip behind a random cell of the glass. */
static bool st7066u_glitch(struct sim_panel *p, const char *name)
{
	unsigned int cell = sim_random(p, sim_cells(p));
	struct st7066u *c = chip_under(p, cell);

	if (!strcmp(name, "ram")) {
		c->ddram[max(index_on(p, cell), 0)] ^= 0x40 | sim_random(p, 64);
	} else if (!strcmp(name, "cgram")) {
		c->cgram[sim_random(p, CGRAM_SIZE)] ^= 1 + sim_random(p, 31);
	} else if (!strcmp(name, "shift")) {
		c->shift = (c->shift + 1 + sim_random(p, LINE_LENGTH - 1)) % SIM_CHIP_CELLS;
	} else if (!strcmp(name, "display-off")) {
		c->display &= ~DISPLAY_ON;
	} else if (!strcmp(name, "cursor")) {
		c->display |= 1 + sim_random(p, 3);
	} else if (!strcmp(name, "entry-mode")) {
		c->entry ^= 1 + sim_random(p, 3);
	} else if (!strcmp(name, "lines")) {
		c->function ^= FUNCTION_TWO_LINES;
	} else if (!strcmp(name, "address")) {
		c->in_cgram = sim_random(p, 2);
		c->address = sim_random(p, LINE_LENGTH);
	} else if (!strcmp(name, "bus-width")) {
		c->function ^= FUNCTION_8BIT;
		c->half = false;
	} else if (!strcmp(name, "lost-nibble")) {
		c->function &= ~FUNCTION_8BIT;
		c->half = !c->half;
		c->byte = sim_random(p, 256);
	} else {
		return false;
	}
	return true;
}

static const struct sim_chip st7066u = {
	.state_size = CHIPS * sizeof(struct st7066u),
	.max_width = LINE_LENGTH * CELL_WIDTH,
	.max_height = 4 * CELL_HEIGHT,
	.five_volt = true,
	.resets_itself = true,
	.power_up_time = { "power-on", 40 * NSEC_PER_MSEC },
	.glitches = st7066u_glitches,
	.power_up = st7066u_power_up,
	.write = st7066u_write,
	.read = st7066u_read,
	.glitch = st7066u_glitch,
	.showing = st7066u_showing,
	.sleeping = st7066u_sleeping,
	.faint = st7066u_faint,
	.draw_row = st7066u_draw_row,
	.text = st7066u_text,
};

static const struct sim_glass bc1602 = { .width = 16 * CELL_WIDTH, .height = 2 * CELL_HEIGHT };

const struct sim_board sim_st7066u_boards[] = {
	{ "st7066u-8bit", &st7066u, &sim_parallel_bus, st7066u_6800, &bc1602, PINS_8BIT },
	{ "st7066u-4bit", &st7066u, &sim_parallel_bus, st7066u_6800, &bc1602, PINS_4BIT },
	{ "st7066u-i2c", &st7066u, &sim_backpack_bus, st7066u_6800, &bc1602,
	  PINS_4BIT | PINS_I2C, .address = 0x27 },
	{ }
};
