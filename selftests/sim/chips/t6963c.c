// SPDX-License-Identifier: GPL-2.0-only
/* Toshiba T6963C with 8 KiB of RAM and MD2 low, from the LGM240128A1 sheet. */
#include <linux/math64.h>
#include <linux/string.h>

#include "../sim.h"

#define RAM_SIZE	8192
#define COLUMNS		40

/* Dual-scan glass shows its lower half from here on. Each half is taken to have half of the RAM. */
#define LOWER_HALF	0x8000

#define MAX_DUTY	128
#define DUTY_STEP	16

/* Assumptions for 128 rows: the sheet gives no execution times, only the status flags. */
#define BUSY_NS		8000
#define SCAN_LINE_NS	130000
#define LINE_END_NS	32000

#define STA_COMMAND	BIT(0)
#define STA_DATA	BIT(1)
#define STA_AUTO_READ	BIT(2)
#define STA_AUTO_WRITE	BIT(3)
#define STA_OPERATING	BIT(5)
#define STA_NOT_BLINKED	BIT(7)

#define DISPLAY_CURSOR	BIT(1)
#define DISPLAY_TEXT	BIT(2)
#define DISPLAY_GRAPHIC	BIT(3)

#define MODE_OR		0
#define MODE_EXOR	1
#define MODE_AND	3
#define MODE_ATTRIBUTE	4

/* Drawn for what the model cannot know: the character ROM, and addresses without RAM */
#define UNKNOWN_DOTS(y)	((y) & 1 ? 0xcc : 0x33)

enum { AUTO_OFF, AUTO_WRITE, AUTO_READ };

struct t6963c {
	u8 ram[RAM_SIZE];
	u8 written[RAM_SIZE];
	u16 pointer, home;
	u8 area, mode, display, automatic;
	u8 arguments[2], argument_count;
	u8 read_latch;
	/* The last opcode, if it was below 0x80 and no status read has followed */
	u8 unpolled;
	/* The last command was Set Address Pointer. */
	u8 addressed;
};

static const struct sim_limit t6963c_8080[SIM_FIGURES] = {
	[T_ADDRESS_SETUP] = { "tCDS", 100 },
	[T_ADDRESS_HOLD] = { "tCDH", 10 },
	[T_WRITE_PULSE] = { "tWR", 80 },
	[T_READ_PULSE] = { "tRD", 80 },
	[T_DATA_SETUP] = { "tDS", 80 },
	[T_DATA_HOLD] = { "tDH", 40 },
	[T_ACCESS] = { "tACC", 150 },
	[T_RELEASE] = { "tOH", 50 },
};

/* The rows that are scanned one after another */
static unsigned int scanned_rows(const struct sim_panel *p)
{
	return p->opt.dual_scan ? p->glass.height / 2 : p->glass.height;
}

static unsigned int ram_per_scan(const struct sim_panel *p)
{
	return p->opt.dual_scan ? RAM_SIZE / 2 : RAM_SIZE;
}

/* The place in RAM behind an address, or -1 */
static int ram_index(const struct sim_panel *p, u16 address)
{
	bool lower = p->opt.dual_scan && address >= LOWER_HALF;
	unsigned int offset = lower ? address - LOWER_HALF : address;

	return offset < ram_per_scan(p) ? lower * ram_per_scan(p) + offset : -1;
}

static u16 row_address(const struct sim_panel *p, unsigned int y)
{
	const struct t6963c *c = p->state;

	return y / scanned_rows(p) * LOWER_HALF + c->home + y % scanned_rows(p) * c->area;
}

/*
 * A panel's maker picks the crystal for the same frame rate at any duty, so with fewer rows the
 * chip is slower in proportion. Its pins set the duty in steps of 16 rows.
 */
static u32 at_duty(const struct sim_panel *p, u32 ns)
{
	return ns * MAX_DUTY / round_up(scanned_rows(p), DUTY_STEP);
}

static void t6963c_power_up(struct sim_panel *p)
{
	struct t6963c *c = p->state;

	memset(c->written, 0, sizeof(c->written));
	c->mode %= 8;
	c->automatic = c->automatic & 1 ? AUTO_WRITE : AUTO_OFF;
	c->argument_count = 0;
	c->unpolled = 0;
	c->addressed = false;
}

/* The sheet gives no reset values, so all but the display mode and auto mode become random. */
static void t6963c_reset(struct sim_panel *p)
{
	struct t6963c *c = p->state;

	c->pointer = sim_random(p, ram_per_scan(p));
	c->home = sim_random(p, ram_per_scan(p));
	c->area = sim_random(p, 256);
	c->mode = sim_random(p, 8);
	c->display = 0;
	c->automatic = AUTO_OFF;
	c->argument_count = 0;
	c->unpolled = 0;
	c->addressed = false;
}

/* The place in RAM under the pointer, or -1 */
static int pointed_index(struct sim_panel *p)
{
	struct t6963c *c = p->state;
	unsigned int first = p->opt.dual_scan ? c->pointer & LOWER_HALF : 0;
	int index = ram_index(p, c->pointer);

	if (index < 0)
		sim_violation(p, "RAM", "limit address 0x%04x, seen 0x%04x",
			      first + ram_per_scan(p) - 1, c->pointer);
	return index;
}

static void store(struct sim_panel *p, u8 value, int step)
{
	struct t6963c *c = p->state;
	int index = pointed_index(p);

	if (index >= 0) {
		sim_store(p, &c->ram[index], value);
		c->written[index] = true;
	}
	c->pointer += step;
}

static u8 load(struct sim_panel *p, int step)
{
	struct t6963c *c = p->state;
	int index = pointed_index(p);

	c->pointer += step;
	return index >= 0 ? c->ram[index] : 0;
}

static bool has_arguments(struct sim_panel *p, u8 opcode, unsigned int needed)
{
	struct t6963c *c = p->state;

	if (c->argument_count < needed)
		sim_violation(p, "argument", "limit %u before 0x%02x, seen %u", needed, opcode,
			      c->argument_count);
	return c->argument_count >= needed;
}

static void set_register(struct sim_panel *p, u8 opcode)
{
	struct t6963c *c = p->state;
	u16 word = c->arguments[0] | c->arguments[1] << 8;

	if (!has_arguments(p, opcode, 2))
		return;

	if ((opcode == 0x22 || opcode == 0x41 || opcode == 0x43) && c->arguments[1])
		sim_violation(p, "argument", "limit 0x00 just before 0x%02x, seen 0x%02x", opcode,
			      c->arguments[1]);
	if (opcode == 0x24)
		c->pointer = word;
	else if (opcode == 0x42)
		c->home = word;
	else if (opcode == 0x43)
		c->area = word;
}

static void execute(struct sim_panel *p, u8 opcode)
{
	static const int steps[] = { 1, -1, 0 };
	struct t6963c *c = p->state;
	int index;

	switch (opcode) {
	case 0x21 ... 0x22:
	case 0x24:
	case 0x40 ... 0x43:
		set_register(p, opcode);
		break;
	case 0x80 ... 0x8f:
		c->mode = opcode & 7;
		if (c->mode == 2 || c->mode > MODE_ATTRIBUTE)
			sim_undefined_opcode(p, opcode);
		break;
	case 0x90 ... 0x9f:
		c->display = opcode & 0x0f;
		break;
	case 0xa0 ... 0xa7:	/* cursor pattern */
	case 0xe0:		/* screen peek */
		break;
	case 0xe8:		/* screen copy */
		if (p->opt.dual_scan)
			sim_violation(p, "opcode", "limit no screen copy with dual scan, seen one");
		break;
	case 0xb0 ... 0xb1:
		if (!c->addressed)
			sim_violation(p, "pointer", "limit 0x24 just before 0x%02x, seen none",
				      opcode);
		c->automatic = opcode & 1 ? AUTO_READ : AUTO_WRITE;
		break;
	case 0xb2:
		c->automatic = AUTO_OFF;
		break;
	case 0xc0 ... 0xc5:
		if (opcode & 1)
			c->read_latch = load(p, steps[opcode >> 1 & 3]);
		else if (has_arguments(p, opcode, 1))
			store(p, c->arguments[1], steps[opcode >> 1 & 3]);
		break;
	case 0xf0 ... 0xff:
		index = pointed_index(p);
		if (index < 0)
			break;
		c->ram[index] &= ~BIT(opcode & 7);
		c->ram[index] |= (opcode >> 3 & 1) << (opcode & 7);
		break;
	default:
		sim_undefined_opcode(p, opcode);
	}
}

static void write_command(struct sim_panel *p, u8 opcode)
{
	struct t6963c *c = p->state;
	u32 line_ns = at_duty(p, SCAN_LINE_NS), phase;

	if (c->automatic && opcode != 0xb2) {
		sim_violation(p, "auto-mode", "limit only 0xb2, seen 0x%02x", opcode);
		return;
	}

	execute(p, opcode);
	c->argument_count = 0;
	c->addressed = opcode == 0x24;
	sim_watch_glass(p);
	if (opcode >= 0x80)
		return;

	/* A command below 0x80 takes a whole scan line if it arrives at the end of one. */
	div_u64_rem(p->now, line_ns, &phase);
	if (phase >= line_ns - at_duty(p, LINE_END_NS))
		sim_busy_for(p, 0, line_ns);
	if (p->board->polled)
		c->unpolled = opcode;
}

static bool t6963c_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	struct t6963c *c = p->state;

	if (c->unpolled) {
		sim_violation(p, "status", "limit a status read after 0x%02x, seen a write",
			      c->unpolled);
		c->unpolled = 0;
		return false;
	}
	if (sim_refuse_if_busy(p, 0))
		return false;

	sim_busy_for(p, 0, at_duty(p, BUSY_NS));
	if (rs) {
		write_command(p, value);
	} else if (c->automatic == AUTO_WRITE) {
		store(p, value, 1);
	} else if (c->automatic == AUTO_READ) {
		sim_violation(p, "auto-mode", "limit only reads, seen a write");
	} else {
		c->arguments[0] = c->arguments[1];
		c->arguments[1] = value;
		c->argument_count = min(c->argument_count + 1, 2);
	}
	return true;
}

/* The flags that the sheet calls invalid in the present mode read as 0. */
static u8 t6963c_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	static const u8 ready[] = {
		[AUTO_OFF] = STA_COMMAND | STA_DATA,
		[AUTO_WRITE] = STA_AUTO_WRITE,
		[AUTO_READ] = STA_AUTO_READ,
	};
	struct t6963c *c = p->state;

	if (rs) {
		c->unpolled = 0;
		return STA_OPERATING | STA_NOT_BLINKED |
		       (sim_poll_busy(p, 0) ? 0 : ready[c->automatic]);
	}

	if (sim_refuse_if_busy(p, 0))
		return 0;
	sim_busy_for(p, 0, at_duty(p, BUSY_NS));
	return c->automatic == AUTO_READ ? load(p, 1) : c->read_latch;
}

static bool t6963c_showing(struct sim_panel *p)
{
	struct t6963c *c = p->state;

	return c->display & DISPLAY_GRAPHIC && c->mode <= MODE_EXOR;
}

static bool t6963c_sleeping(struct sim_panel *p)
{
	struct t6963c *c = p->state;

	return !(c->display & (DISPLAY_GRAPHIC | DISPLAY_TEXT));
}

static unsigned int font_width(const struct sim_panel *p)
{
	return sim_pin(p, PIN_FS) ? 6 : 8;
}

static unsigned int visible_columns(const struct sim_panel *p)
{
	return min_t(unsigned int, DIV_ROUND_UP(p->glass.width, font_width(p)), COLUMNS);
}

static bool t6963c_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	unsigned int width = font_width(p), columns = visible_columns(p), i, bits = 0;
	const struct t6963c *c = p->state;
	const u8 *end = row + sim_pitch(p);
	u16 address = row_address(p, y);
	bool known = true;
	u32 shift = 0;

	if (t6963c_sleeping(p))
		return false;

	for (i = 0; i < columns; i++, address++) {
		int index = ram_index(p, address);
		u8 dots = UNKNOWN_DOTS(y);

		if (index >= 0 && p->showing)
			dots = c->ram[index];
		if (c->display & (DISPLAY_TEXT | DISPLAY_CURSOR))
			dots ^= UNKNOWN_DOTS(y / 2);
		known &= index >= 0 && c->written[index];

		shift = shift << width | (dots & (BIT(width) - 1));
		bits += width;
		if (bits >= 8) {
			bits -= 8;
			*row++ = shift >> bits;
		}
	}
	if (bits && row < end)
		*row = shift << (8 - bits);
	return known;
}

static const char *const t6963c_glitches[] = {
	"ram", "start-line", "area", "mode", "display-off", "text-on", "address", "half-command",
	"auto-mode", NULL
};

static bool t6963c_glitch(struct sim_panel *p, const char *name)
{
	struct t6963c *c = p->state;

	if (!strcmp(name, "ram")) {
		u16 row = row_address(p, sim_random(p, p->glass.height));
		int index = ram_index(p, row + sim_random(p, visible_columns(p)));

		c->ram[max(index, 0)] ^= BIT(font_width(p) - 1) | sim_random(p, 256);
	} else if (!strcmp(name, "start-line")) {
		c->home ^= 1 + sim_random(p, 1023);
	} else if (!strcmp(name, "area")) {
		c->area ^= 1 + sim_random(p, 31);
	} else if (!strcmp(name, "mode")) {
		c->mode = sim_random(p, 2) ? MODE_AND : MODE_ATTRIBUTE;
	} else if (!strcmp(name, "display-off")) {
		c->display = 0;
	} else if (!strcmp(name, "text-on")) {
		c->display |= DISPLAY_TEXT;
	} else if (!strcmp(name, "address")) {
		c->pointer = sim_random(p, ram_per_scan(p));
	} else if (!strcmp(name, "half-command")) {
		c->arguments[1] = sim_random(p, 256);
		c->argument_count = max_t(u8, c->argument_count, 1);
	} else if (!strcmp(name, "auto-mode")) {
		c->automatic = AUTO_WRITE;
	} else {
		return false;
	}
	return true;
}

static const struct sim_chip t6963c = {
	.state_size = sizeof(struct t6963c),
	.max_width = COLUMNS * 8,
	.max_height = 2 * MAX_DUTY,
	.max_duty = MAX_DUTY,
	.five_volt = true,
	.reset_pulse = SIM_ANY_RESET_PULSE,
	.glitches = t6963c_glitches,
	.power_up = t6963c_power_up,
	.reset = t6963c_reset,
	.write = t6963c_write,
	.read = t6963c_read,
	.glitch = t6963c_glitch,
	.showing = t6963c_showing,
	.sleeping = t6963c_sleeping,
	.draw_row = t6963c_draw_row,
};

static const struct sim_glass lgm240128 = { .width = 240, .height = 128, .negative = true };

const struct sim_board sim_t6963c_boards[] = {
	{ "t6963c-8080", &t6963c, &sim_parallel_bus, t6963c_8080, &lgm240128,
	  PINS_8080 | BIT(PIN_FS) },
	{ "t6963c-8080rd", &t6963c, &sim_parallel_bus, t6963c_8080, &lgm240128,
	  PINS_8080 | BIT(PIN_FS), .polled = true },
	{ }
};
