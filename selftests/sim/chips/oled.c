// SPDX-License-Identifier: GPL-2.0-only
/*
 * The OLED controllers: Solomon's SSD1306 (sheet 1.1 and its application note), SSD1309 (1.1) and
 * SSD1315 (1.1), and Sino Wealth's SH1106 (2.2) and SH1107 (2.1). Figures are for 3.3 V.
 */
#include <linux/string.h>

#include "../sim.h"

#define SSD1306		BIT(0)
#define SSD1309		BIT(1)
#define SSD1315		BIT(2)
#define SH1106		BIT(3)
#define SH1107		BIT(4)
#define SOLOMON		(SSD1306 | SSD1309 | SSD1315)
#define SINO		(SH1106 | SH1107)
#define ALL		(SOLOMON | SINO)

#define MAX_PAGES	16
#define MAX_COLUMNS	132
#define SCROLL_BYTES	7

#define PINS_ALTERNATE	BIT(4)
#define PINS_SWAP	BIT(5)
#define IREF_INTERNAL	BIT(4)
#define FADE_ON		BIT(5)

/* In the order of sim_chip.flags */
enum oled_flag { SEQUENTIAL, COM_SWAP, EXTERNAL_VCC, INTERNAL_IREF, IS_SSD1315 };

enum oled_mode { HORIZONTAL, VERTICAL, PAGED };

enum oled_register {
	/* A glitch in one of these fades the picture, so that a test can see it heal. */
	CONTRAST, CLOCK, PRECHARGE, VCOM, PUMP, VPP, IREF, MULTIPLEX,
	DISPLAY_ON, ALL_ON, INVERSE, REMAP, SCAN_DOWN, START_LINE, OFFSET, COM_PINS, DC_DC,
	COLUMN_LOW, COLUMN_HIGH, PAGE, MODE, FIRST_COLUMN, LAST_COLUMN, FIRST_PAGE, LAST_PAGE,
	MODIFY, LOCK, FADE, ZOOM, SCROLLING, AREA_TOP, AREA_ROWS, NO_EFFECT,
	SCROLL_SETUP, REGISTERS = SCROLL_SETUP + SCROLL_BYTES
};

#define FADING_REGISTERS	GENMASK_ULL(MULTIPLEX, CONTRAST)

/**
 * struct oled_command - a row of the command tables
 * @first: its lowest opcode
 * @last: its highest opcode
 * @chips: those that have it
 * @arguments: they go to @reg and the registers after it. Without any, the opcode itself does.
 * @reg: an enum oled_register
 * @bits: the bits that the register takes
 * @spare: the bits of an argument that the sheet marks "don't care"
 * @fixed: what all its other bits must be
 */
struct oled_command {
	u8 first, last, chips, arguments, reg, bits, spare, fixed;
};

static const struct oled_command commands[] = {
	{ 0x00, 0x0f, ALL, 0, COLUMN_LOW, 0x0f },
	{ 0x10, 0x1f, SSD1306 | SSD1309 | SH1106, 0, COLUMN_HIGH, 0x0f },
	{ 0x10, 0x17, SSD1315 | SH1107, 0, COLUMN_HIGH, 0x07 },
	{ 0x20, 0x20, SSD1306 | SSD1309, 1, MODE, 0x03, 0xfc },
	{ 0x20, 0x20, SSD1315, 1, MODE, 0x03 },
	{ 0x20, 0x21, SH1107, 0, MODE, 0x01 },
	{ 0x21, 0x21, SSD1306 | SSD1315, 2, FIRST_COLUMN, 0x7f, 0x80 },
	{ 0x21, 0x21, SSD1309, 2, FIRST_COLUMN, 0x7f },
	{ 0x22, 0x22, SSD1306 | SSD1309, 2, FIRST_PAGE, 0x07, 0xf8 },
	{ 0x22, 0x22, SSD1315, 2, FIRST_PAGE, 0x07 },
	/* The SSD1306's sheet lacks 0x23, 0xad and 0xd6, but libraries use them on that chip. */
	{ 0x23, 0x23, SSD1306 | SSD1315, 1, FADE, 0x3f, 0xc0 },
	{ 0x26, 0x27, SSD1306 | SSD1315, 6, SCROLL_SETUP, 0xff },
	{ 0x26, 0x27, SSD1309, 7, SCROLL_SETUP, 0xff },
	{ 0x29, 0x2a, SSD1306, 5, SCROLL_SETUP, 0xff },
	{ 0x29, 0x2a, SSD1309 | SSD1315, 7, SCROLL_SETUP, 0xff },
	{ 0x2c, 0x2d, SSD1309, 7, SCROLL_SETUP, 0xff },
	{ 0x2c, 0x2d, SSD1315, 6, SCROLL_SETUP, 0xff },
	{ 0x2e, 0x2f, SOLOMON, 0, SCROLLING, 0x01 },
	{ 0x30, 0x33, SH1106, 0, VPP, 0x03 },
	{ 0x40, 0x7f, SOLOMON | SH1106, 0, START_LINE, 0x3f },
	{ 0x81, 0x81, ALL, 1, CONTRAST, 0xff },
	{ 0x8d, 0x8d, SSD1306, 1, PUMP, 0x04, 0x00, 0x10 },
	{ 0x8d, 0x8d, SSD1315, 1, PUMP, 0x85, 0x00, 0x10 },
	{ 0xa0, 0xa1, ALL, 0, REMAP, 0x01 },
	{ 0xa3, 0xa3, SOLOMON, 2, AREA_TOP, 0x7f, 0x80 },
	{ 0xa4, 0xa5, ALL, 0, ALL_ON, 0x01 },
	{ 0xa6, 0xa7, ALL, 0, INVERSE, 0x01 },
	{ 0xa8, 0xa8, SOLOMON | SH1106, 1, MULTIPLEX, 0x3f, 0xc0 },
	{ 0xa8, 0xa8, SH1107, 1, MULTIPLEX, 0x7f, 0x80 },
	{ 0xad, 0xad, SSD1306 | SSD1315, 1, IREF, 0x30 },
	{ 0xad, 0xad, SH1106, 1, DC_DC, 0x01, 0x00, 0x8a },
	{ 0xad, 0xad, SH1107, 1, DC_DC, 0x01, 0x0e, 0x80 },
	{ 0xae, 0xaf, ALL, 0, DISPLAY_ON, 0x01 },
	{ 0xb0, 0xb7, SOLOMON | SH1106, 0, PAGE, 0x07 },
	{ 0xb0, 0xbf, SH1107, 0, PAGE, 0x0f },
	{ 0xc0, 0xc0, SOLOMON, 0, SCAN_DOWN, 0x08 },
	{ 0xc8, 0xc8, SOLOMON, 0, SCAN_DOWN, 0x08 },
	{ 0xc0, 0xcf, SINO, 0, SCAN_DOWN, 0x08 },
	{ 0xd3, 0xd3, SOLOMON | SH1106, 1, OFFSET, 0x3f, 0xc0 },
	{ 0xd3, 0xd3, SH1107, 1, OFFSET, 0x7f, 0x80 },
	{ 0xd5, 0xd5, ALL, 1, CLOCK, 0xff },
	{ 0xd6, 0xd6, SSD1306 | SSD1315, 1, ZOOM, 0x01, 0xfe },
	{ 0xd9, 0xd9, ALL, 1, PRECHARGE, 0xff },
	{ 0xda, 0xda, SOLOMON, 1, COM_PINS, PINS_ALTERNATE | PINS_SWAP, 0x00, 0x02 },
	{ 0xda, 0xda, SH1106, 1, COM_PINS, PINS_ALTERNATE, 0x00, 0x02 },
	{ 0xdb, 0xdb, SSD1306, 1, VCOM, 0x70 },
	{ 0xdb, 0xdb, SSD1309, 1, VCOM, 0x3c },
	{ 0xdb, 0xdb, SSD1315, 1, VCOM, 0x30 },
	{ 0xdb, 0xdb, SINO, 1, VCOM, 0xff },
	{ 0xdc, 0xdc, SSD1309, 1, NO_EFFECT, 0x03 },	/* its GPIO pin */
	{ 0xdc, 0xdc, SH1107, 1, START_LINE, 0x7f, 0x80 },
	{ 0xe0, 0xe0, SINO, 0, MODIFY, 0x00 },
	{ 0xe3, 0xe3, ALL, 0, NO_EFFECT, 0x00 },
	{ 0xee, 0xee, SINO, 0, MODIFY, 0x00 },
	{ 0xfd, 0xfd, SSD1309, 1, LOCK, 0x04, 0x00, 0x12 },
};

struct oled {
	u8 ram[MAX_PAGES][MAX_COLUMNS];
	u8 written[MAX_PAGES][MAX_COLUMNS];
	/* When the glass was last driven */
	u64 went_dark;

	/* A reset clears everything from here on. */
	u8 reg[REGISTERS];
	/* A bit for each register that a glitch has changed and the host has not rewritten */
	u64 glitched;
	/* The command that waits for arguments, how many it has, and whether a fault left it */
	const struct oled_command *pending;
	u8 opcode, taken;
	bool injected;
	bool pumping, scroll_set_up, modifying;
	/* The pointer, and where it was when read-modify-write began */
	u8 column, page, modify_column, modify_page;
	u8 read_latch;
};

static bool is(const struct sim_panel *p, unsigned int chips)
{
	return p->chip->variant & chips;
}

static bool has(const struct sim_panel *p, enum oled_flag flag)
{
	return p->opt.chip_flags[flag];
}

static unsigned int pages(const struct sim_panel *p)
{
	return is(p, SH1107) ? 16 : 8;
}

/* The SH1107's register has only the bit for vertical addressing. */
static enum oled_mode mode(const struct sim_panel *p)
{
	const struct oled *c = p->state;

	return is(p, SOLOMON) || c->reg[MODE] ? c->reg[MODE] : PAGED;
}

static bool pump_enabled(const struct oled *c)
{
	return c->reg[PUMP] & BIT(2) || c->reg[DC_DC];
}

static bool lit(const struct sim_panel *p)
{
	const struct oled *c = p->state;

	return c->reg[DISPLAY_ON] && (c->pumping || has(p, EXTERNAL_VCC));
}

/* The picture moves or fades by itself, or the sheets do not say what it is. */
static bool unknown_picture(const struct oled *c)
{
	bool split = c->reg[AREA_TOP] || c->reg[AREA_ROWS] != 64;

	return c->reg[SCROLLING] || c->reg[FADE] & FADE_ON || c->reg[ZOOM] ||
	       (split && c->reg[START_LINE]);
}

static bool oled_showing(struct sim_panel *p)
{
	const struct oled *c = p->state;

	return lit(p) && !c->reg[ALL_ON] && !unknown_picture(c);
}

static bool oled_sleeping(struct sim_panel *p)
{
	const struct oled *c = p->state;

	return !c->reg[DISPLAY_ON];
}

static unsigned int oled_contrast(struct sim_panel *p)
{
	const struct oled *c = p->state;

	return c->reg[CONTRAST];
}

static bool oled_faint(struct sim_panel *p)
{
	const struct oled *c = p->state;

	return has(p, INTERNAL_IREF) && !(c->reg[IREF] & IREF_INTERNAL);
}

static void lose_ram(struct sim_panel *p)
{
	struct oled *c = p->state;

	prandom_bytes_state(&p->random, c->ram, sizeof(c->ram));
	memset(c->written, 0, sizeof(c->written));
}

static void reset_registers(struct sim_panel *p)
{
	struct oled *c = p->state;

	memset_startat(c, 0, reg);
	c->reg[CONTRAST] = is(p, SOLOMON) ? 0x7f : 0x80;
	c->reg[MULTIPLEX] = p->chip->max_height - 1;
	c->reg[COM_PINS] = is(p, SH1107) ? 0 : PINS_ALTERNATE;
	c->reg[DC_DC] = is(p, SINO);
	c->reg[MODE] = is(p, SOLOMON) ? PAGED : 0;
	c->reg[LAST_COLUMN] = 127;
	c->reg[LAST_PAGE] = pages(p) - 1;
	c->reg[AREA_ROWS] = 64;
}

static void oled_reset(struct sim_panel *p)
{
	struct oled *c = p->state;

	if (!p->opt.rc_reset && sim_pin(p, PIN_RST))
		sim_check(p, &p->chip->power_up_time, p->now - p->powered_at);
	if (lit(p))
		c->went_dark = p->now;
	reset_registers(p);
}

static void oled_power_up(struct sim_panel *p)
{
	struct oled *c = p->state;

	lose_ram(p);
	c->went_dark = 0;
	reset_registers(p);
}

/* Only the SSD1309's sheet gives a minimum for tOFF, of 0. The others give a typical time. */
static void oled_power_down(struct sim_panel *p)
{
	static const struct sim_limit discharge = { "tOFF", 100 * NSEC_PER_MSEC };
	const struct oled *c = p->state;

	if (c->reg[DISPLAY_ON])
		sim_violation(p, "power-off", "limit display off first, seen it on");
	else if (is(p, SSD1315) && pump_enabled(c))
		sim_violation(p, "power-off", "limit the pump disabled first, seen it enabled");
	else if (!is(p, SSD1309) && c->went_dark)
		sim_check(p, &discharge, p->now - c->went_dark);
}

/* Returns the rule that a register breaks although its bits are allowed, or NULL. */
static const char *broken_range(const struct sim_panel *p, enum oled_register which)
{
	const struct oled *c = p->state;
	const u8 *value = &c->reg[which];

	switch (which) {
	case CONTRAST:
		return is(p, SSD1315) && !*value ? "a contrast of at least 1" : NULL;
	case PRECHARGE:
		return *value < 0x10 || (!(*value & 0x0f) && !is(p, SH1107)) ? "no period of 0" :
									       NULL;
	case VCOM:
		return is(p, SSD1306) && *value > 0x40 ? "a level of at most 0x40" : NULL;
	case PUMP:
		return (*value & 0x81) == 0x01 ? "7.5, 8.5 or 9 V" : NULL;
	case MULTIPLEX:
		return is(p, SOLOMON) && *value < 15 ? "at least 16 rows" : NULL;
	case MODE:
		return *value > PAGED ? "a mode of 0 to 2" : NULL;
	case FIRST_COLUMN:
	case FIRST_PAGE:
		return value[0] > value[1] ? "the start before the end" : NULL;
	case SCROLL_SETUP:
		return (value[1] & 7) > (value[3] & 7) ? "the start before the end" : NULL;
	case AREA_TOP:
		/* The reset values are allowed, although they exceed a smaller multiplex ratio. */
		return value[0] + value[1] > c->reg[MULTIPLEX] + 1 && (value[0] || value[1] != 64) ?
		       "an area within the multiplex ratio" : NULL;
	default:
		return NULL;
	}
}

/* Checks a whole command, whose registers are set, against the chip's state. */
static void check_command(struct sim_panel *p, enum oled_register which)
{
	const char *range = broken_range(p, which);
	const struct oled *c = p->state;
	bool for_pages = which == COLUMN_LOW || which == COLUMN_HIGH || which == PAGE;
	bool for_windows = which == FIRST_COLUMN || which == FIRST_PAGE;

	if (range)
		sim_violation(p, "argument", "limit %s after 0x%02x, seen 0x%02x", range, c->opcode,
			      c->reg[which]);
	/* u8g2 sends an SSD1306 the commands for page addressing in horizontal mode. */
	if (mode(p) == PAGED ? for_windows : for_pages && is(p, SSD1309 | SSD1315))
		sim_violation(p, "mode", "limit the commands of addressing mode %u, seen 0x%02x",
			      mode(p), c->opcode);
	if (which == DC_DC && c->reg[DISPLAY_ON])
		sim_violation(p, "display-on", "limit 0xad only with the display off, seen it on");
	if (which == SCROLL_SETUP && c->reg[SCROLLING])
		sim_violation(p, "scroll", "limit no setup while scrolling, seen one");
	if (c->opcode == 0x2f && !c->scroll_set_up)
		sim_violation(p, "scroll", "limit a setup before 0x2f, seen none");
	if (c->opcode == 0xaf && oled_faint(p))
		sim_violation(p, "IREF", "limit internal on this module, seen external");
	/* u8g2 and luma.oled leave an SH1107's converter on, whatever the module. */
	if (c->opcode == 0xaf && has(p, EXTERNAL_VCC) && pump_enabled(c) && !is(p, SH1107))
		sim_violation(p, "pump", "limit off with an external supply, seen it enabled");
}

/* What a whole command does besides setting its registers */
static void run_command(struct sim_panel *p, enum oled_register which)
{
	struct oled *c = p->state;
	u8 value = c->reg[which];

	switch (which) {
	case COLUMN_LOW:
		c->column = (c->column & 0xf0) | value;
		break;
	case COLUMN_HIGH:
		c->column = (c->column & 0x0f) | value << 4;
		break;
	case FIRST_COLUMN:
		c->column = value;
		break;
	case PAGE:
	case FIRST_PAGE:
		c->page = value;
		break;
	case DISPLAY_ON:
		/* The sheets start the pump only here. */
		c->pumping = value;
		break;
	case SCROLL_SETUP:
		c->scroll_set_up = c->opcode < 0x2c;
		if (!c->scroll_set_up)
			lose_ram(p);
		break;
	case SCROLLING:
		if (value)
			lose_ram(p);
		break;
	case MODIFY:
		if (c->opcode == 0xe0) {
			c->modify_column = c->column;
			c->modify_page = c->page;
		} else if (c->modifying && mode(p) == VERTICAL) {
			c->page = c->modify_page;
		} else if (c->modifying) {
			c->column = c->modify_column;
		}
		c->modifying = c->opcode == 0xe0;
		break;
	default:
		break;
	}
	c->pumping &= pump_enabled(c);
}

static void set_register(struct sim_panel *p, enum oled_register which, u8 value)
{
	struct oled *c = p->state;

	/* These rearrange all the rows, so the picture jumps. */
	if ((which == MULTIPLEX || which == COM_PINS) && value != c->reg[which] && p->showing &&
	    !(c->glitched & BIT_ULL(which)))
		p->stats.blanks++;
	c->reg[which] = value;
	c->glitched &= ~BIT_ULL(which);
	if (c->injected)
		c->glitched |= BIT_ULL(which);
}

static void take_argument(struct sim_panel *p, u8 value)
{
	struct oled *c = p->state;
	const struct oled_command *command = c->pending;
	u8 open = command->bits | command->spare;

	if ((value & ~open) != command->fixed && !c->injected)
		sim_violation(p, "argument",
			      "limit 0x%02x with any of the bits 0x%02x after 0x%02x, seen 0x%02x",
			      command->fixed, open, c->opcode, value);
	set_register(p, command->reg + c->taken++, value & command->bits);
}

static void begin_command(struct oled *c, const struct oled_command *command, u8 opcode)
{
	c->pending = command;
	c->opcode = opcode;
	c->taken = 0;
}

/* A chip ignores an opcode that it lacks, and so takes the arguments for commands. */
static void take_opcode(struct sim_panel *p, u8 opcode)
{
	const struct oled_command *command;
	struct oled *c = p->state;

	if (c->reg[LOCK] && opcode != 0xfd && opcode != 0xe3) {
		sim_violation(p, "lock", "limit only 0xfd while locked, seen 0x%02x", opcode);
		return;
	}
	for (command = commands; command < commands + ARRAY_SIZE(commands); command++) {
		if (!is(p, command->chips) || opcode < command->first || opcode > command->last)
			continue;
		begin_command(c, command, opcode);
		if (!command->arguments)
			set_register(p, command->reg, opcode & command->bits);
		return;
	}
	sim_undefined_opcode(p, opcode);
}

static void write_command(struct sim_panel *p, u8 value)
{
	struct oled *c = p->state;
	u64 blanks = p->stats.blanks;
	bool was_lit = lit(p), injected = c->injected;

	if (c->pending)
		take_argument(p, value);
	else
		take_opcode(p, value);
	if (c->pending && c->taken == c->pending->arguments) {
		if (!injected)
			check_command(p, c->pending->reg);
		run_command(p, c->pending->reg);
		c->pending = NULL;
		c->injected = false;
	}

	sim_watch_glass(p);
	if (injected)
		p->stats.blanks = blanks;
	if (was_lit && !lit(p))
		c->went_dark = p->now;
	if (!was_lit && lit(p))
		sim_light_came_on(p);
}

/* The RAM column under the pointer. On Solomon's chips, the remap acts as a byte is written. */
static unsigned int addressed_column(struct sim_panel *p)
{
	unsigned int columns = p->chip->columns;
	struct oled *c = p->state;

	if (c->column >= columns) {
		sim_violation(p, "RAM", "limit column %u, seen column %u", columns - 1, c->column);
		c->column %= columns;
	}
	return is(p, SOLOMON) && c->reg[REMAP] ? columns - 1 - c->column : c->column;
}

/* Moves a pointer on within @range, its first and last value. Returns whether it went round. */
static bool step(u8 *pointer, const u8 *range, unsigned int size)
{
	bool at_end = *pointer == range[1];

	*pointer = at_end ? range[0] : (*pointer + 1) % size;
	return at_end;
}

static void advance(struct sim_panel *p)
{
	struct oled *c = p->state;

	if (is(p, SH1106)) {
		c->column++;
	} else if (mode(p) == VERTICAL) {
		if (step(&c->page, &c->reg[FIRST_PAGE], pages(p)) && is(p, SOLOMON))
			step(&c->column, &c->reg[FIRST_COLUMN], 128);
	} else if (step(&c->column, &c->reg[FIRST_COLUMN], 128) && mode(p) == HORIZONTAL) {
		step(&c->page, &c->reg[FIRST_PAGE], pages(p));
	}
}

static bool oled_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	struct oled *c = p->state;

	if (!rs) {
		write_command(p, value);
	} else if (c->pending) {
		sim_violation(p, "argument", "limit a command byte after 0x%02x, seen data",
			      c->opcode);
	} else if (c->reg[LOCK]) {
		sim_violation(p, "lock", "limit only 0xfd while locked, seen data");
	} else if (c->reg[SCROLLING]) {
		sim_violation(p, "scroll", "limit no data while scrolling, seen some");
	} else {
		unsigned int column = addressed_column(p);

		sim_store(p, &c->ram[c->page][column], value);
		c->written[c->page][column] = true;
		advance(p);
	}
	return true;
}

/* Over I2C. The status bits that a sheet leaves open are random. */
static u8 oled_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	u8 open = is(p, SOLOMON) ? 0xbf : is(p, SH1106) ? 0x38 : 0;
	struct oled *c = p->state;
	u8 value = c->read_latch;

	if (!rs)
		return !c->reg[DISPLAY_ON] << 6 | (is(p, SH1107) ? 7 : sim_random(p, 256) & open);
	if (is(p, SOLOMON)) {
		sim_violation(p, "I2C-read", "limit the status only, seen a read of the RAM");
		return sim_random(p, 256);
	}
	c->read_latch = c->ram[c->page][addressed_column(p)];
	if (!c->modifying)
		advance(p);
	return value;
}

/*
 * The common signal that reaches row @y of the glass. All chips but the SH1107 have 32 pads for
 * commons on either side. They fill one side after the other, or the two in turn.
 */
static unsigned int common_at(const struct sim_panel *p, unsigned int y)
{
	unsigned int pad = p->glass.first_com + y;
	const struct oled *c = p->state;

	if (is(p, SH1107))
		return pad;
	if (!has(p, SEQUENTIAL))
		pad = pad / 2 + pad % 2 * 32;
	if (has(p, COM_SWAP) != !!(c->reg[COM_PINS] & PINS_SWAP))
		pad ^= 32;
	return c->reg[COM_PINS] & PINS_ALTERNATE ? pad % 32 * 2 + pad / 32 : pad;
}

/* The RAM line on row @y, or -1 if that is not scanned: tables 10-1 and 10-2 of the SSD1306 */
static int line_at(const struct sim_panel *p, unsigned int y)
{
	unsigned int common = common_at(p, y), lines = p->chip->max_height, row;
	const struct oled *c = p->state;

	row = c->reg[SCAN_DOWN] ? lines + c->reg[MULTIPLEX] - common : common;
	row = (row + c->reg[OFFSET]) % lines;
	return row > c->reg[MULTIPLEX] ? -1 : (row + c->reg[START_LINE]) % lines;
}

struct oled_dot {
	u8 page, column, mask;
};

/* The SH1107's pages run along the segments, and its columns along the commons. */
static struct oled_dot dot_at(const struct sim_panel *p, unsigned int x, unsigned int line)
{
	unsigned int segment = p->glass.first_seg + x;
	const struct oled *c = p->state;

	if (is(p, SINO) && c->reg[REMAP])
		segment = p->chip->columns - 1 - segment;
	if (is(p, SH1107))
		swap(segment, line);
	return (struct oled_dot){ line / 8, segment, BIT(line % 8) };
}

static bool oled_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	const struct oled *c = p->state;
	bool drawn = true, stripes = unknown_picture(c);
	int line = line_at(p, y);
	unsigned int x;

	if (!lit(p) || c->glitched & FADING_REGISTERS || line < 0)
		return false;

	for (x = 0; x < p->glass.width; x++) {
		struct oled_dot dot = dot_at(p, x, line);
		bool on = !!(c->ram[dot.page][dot.column] & dot.mask) != c->reg[INVERSE];

		if (c->reg[ALL_ON] || (stripes ? x % 2 : on))
			sim_set_dot(row, x);
		drawn &= c->written[dot.page][dot.column];
	}
	return drawn;
}

/* Changes a register of this chip to any other value that a command could give it. */
static void corrupt(struct sim_panel *p, enum oled_register which)
{
	const struct oled_command *command;
	struct oled *c = p->state;
	u8 flip;

	for (command = commands; command < commands + ARRAY_SIZE(commands); command++) {
		if (!is(p, command->chips) || which < command->reg ||
		    which >= command->reg + (command->arguments ?: 1))
			continue;
		do
			flip = sim_random(p, 256) & command->bits;
		while (!flip);
		c->reg[which] ^= flip;
		c->glitched |= BIT_ULL(which);
		return;
	}
}

/* Leaves out 0xad, which Sino Wealth's chips take only with the display off. */
static void inject_half_command(struct sim_panel *p)
{
	const struct oled_command *command;
	struct oled *c = p->state;

	do
		command = &commands[sim_random(p, ARRAY_SIZE(commands))];
	while (!is(p, command->chips) || !command->arguments || command->first == 0xad);
	begin_command(c, command, command->first);
	c->injected = true;
}

/* The host cannot know where the transfer ended, so any bytes may finish that command. */
static void oled_cut_short(struct sim_panel *p)
{
	struct oled *c = p->state;

	c->injected = c->pending;
}

static bool oled_glitch(struct sim_panel *p, const char *name)
{
	static const char *const registers[REGISTERS] = {
		[CONTRAST] = "contrast", [CLOCK] = "clock", [PRECHARGE] = "precharge",
		[VCOM] = "vcom", [PUMP] = "pump", [VPP] = "pump", [IREF] = "iref",
		[MULTIPLEX] = "multiplex", [ALL_ON] = "all-on", [INVERSE] = "inverse",
		[REMAP] = "mirror", [SCAN_DOWN] = "mirror", [START_LINE] = "start-line",
		[OFFSET] = "offset", [COM_PINS] = "com-pins", [MODE] = "mode",
		[FIRST_COLUMN ... LAST_PAGE] = "window", [LOCK] = "lock", [ZOOM] = "zoom",
		[AREA_TOP ... AREA_ROWS] = "scroll-area",
	};
	struct oled *c = p->state;
	unsigned int i;

	if (!strcmp(name, "ram")) {
		int line = line_at(p, sim_random(p, p->glass.height));
		struct oled_dot dot = dot_at(p, sim_random(p, p->glass.width), max(line, 0));

		c->ram[dot.page][dot.column] ^= dot.mask | sim_random(p, 256);
	} else if (!strcmp(name, "address")) {
		c->page = sim_random(p, pages(p));
		c->column = sim_random(p, p->chip->columns);
	} else if (!strcmp(name, "display-off")) {
		c->reg[DISPLAY_ON] = false;
	} else if (!strcmp(name, "fade")) {
		c->reg[FADE] = FADE_ON;
	} else if (!strcmp(name, "scroll")) {
		c->reg[SCROLLING] = true;
		lose_ram(p);
	} else if (!strcmp(name, "half-command")) {
		inject_half_command(p);
	} else {
		for (i = 0; i < REGISTERS; i++)
			if (registers[i] && !strcmp(registers[i], name))
				corrupt(p, i);
	}
	c->pumping &= pump_enabled(c);
	return true;
}

/* Bonds the glass as u8g2 and luma.oled drive the modules of its size. */
static void fit_glass(struct sim_panel *p)
{
	struct sim_glass *glass = &p->glass;
	u32 width = min(glass->width, p->chip->max_width);
	u32 height = min(glass->height, p->chip->max_height);
	bool *flags = p->opt.chip_flags;

	glass->first_seg = DIV_ROUND_UP(p->chip->columns - width, 2);
	glass->first_com = is(p, SINO) ? (p->chip->max_height - height) / 2 : 0;
	if (is(p, SOLOMON) && width == 96 && height == 16)
		glass->first_seg = 32;
	if (is(p, SH1106) && width == 64 && height == 32) {
		glass->first_seg = 36;
		glass->first_com = 0;
	}
	flags[SEQUENTIAL] = is(p, SOLOMON) && width > 64 && height <= 32;
	flags[INTERNAL_IREF] = is(p, SSD1306 | SSD1315) && width == 72 && height == 40;
	flags[EXTERNAL_VCC] = is(p, SSD1309 | SH1107);
}

#define OLED_CHIP(name, rows, more_glitches...)						\
	.variant = name,								\
	.state_size = sizeof(struct oled),						\
	.max_height = rows,								\
	.needs_reset = true,								\
	.glitches = (const char *const[]){						\
		"ram", "address", "half-command", "display-off", "all-on", "inverse",	\
		"mirror", "start-line", "offset", "multiplex", "contrast", "clock",	\
		"precharge", "vcom", more_glitches, NULL },				\
	.power_up = oled_power_up, .power_down = oled_power_down, .reset = oled_reset,	\
	.write = oled_write, .read = oled_read, .glitch = oled_glitch,			\
	.showing = oled_showing, .sleeping = oled_sleeping, .contrast = oled_contrast,	\
	.faint = oled_faint, .draw_row = oled_draw_row, .cut_short = oled_cut_short

#define SOLOMON_CHIP(name, more_glitches...)						\
	OLED_CHIP(name, 64, "com-pins", "mode", "window", "scroll", "scroll-area",	\
		  more_glitches),							\
	.max_width = 128, .columns = 128,						\
	.reset_pulse = { "t1", 3000 }

/* The SH1106's table allows half of these times at 3.3 V, but its flow charts do not. */
#define SINO_RESET	.reset_pulse = { "tRW", 10000 }, .reset_recovery = { "tR", 2000 }

#define SSD1306_FLAGS	{ "com-sequential", "com-swap", "external-vcc", "internal-iref", "ssd1315" }

static const struct sim_chip ssd1315 = {
	SOLOMON_CHIP(SSD1315, "pump", "fade", "zoom", "iref"),
	.power_up_time = { "t0", 20 * NSEC_PER_MSEC },
	.flags = SSD1306_FLAGS,
	.fit = fit_glass,
};

static void fit_ssd1306(struct sim_panel *p)
{
	if (has(p, IS_SSD1315))
		p->chip = &ssd1315;
	fit_glass(p);
}

static const struct sim_chip ssd1306 = {
	SOLOMON_CHIP(SSD1306, "pump", "fade", "zoom"),
	.flags = SSD1306_FLAGS,
	.fit = fit_ssd1306,
};

static const struct sim_chip ssd1309 = {
	SOLOMON_CHIP(SSD1309, "lock"),
	.flags = { "com-sequential", "com-swap" },
	.fit = fit_glass,
};

static const struct sim_chip sh1106 = {
	OLED_CHIP(SH1106, 64, "com-pins", "pump"),
	.max_width = 132, .columns = 132,
	SINO_RESET,
	.flags = { "com-sequential", "", "external-vcc" },
	.fit = fit_glass,
};

static const struct sim_chip sh1107 = {
	OLED_CHIP(SH1107, 128, "mode"),
	.max_width = 128, .columns = 128,
	SINO_RESET,
	.flags = { "", "", "external-vcc" },
	.fit = fit_glass,
};

/* A square clock that keeps to these also keeps to all the other figures. */
static const struct sim_limit solomon_spi[SIM_FIGURES] = {
	[T_CYCLE] = { "tcycle", 100 },
};

static const struct sim_limit sino_spi[SIM_FIGURES] = {
	[T_CYCLE] = { "tSCYC", 250 },
	[T_ADDRESS_HOLD] = { "tSAH", 150 },
};

/* Upright with 0xa1 and 0xc8 */
static const struct sim_glass wide = {
	.width = 128, .height = 64, .mirror_x = true, .mirror_y = true, .negative = true,
};

/* Upright with 0xa0 and 0xc8, as Adafruit's FeatherWing is in landscape */
static const struct sim_glass square = {
	.width = 128, .height = 128, .mirror_y = true, .negative = true,
};

const struct sim_board sim_oled_boards[] = {
	{ "ssd1306-i2c", &ssd1306, &sim_i2c_readable_bus, NULL, &wide, PINS_I2C, .address = 0x3c },
	{ "ssd1306-spi", &ssd1306, &sim_spi8_either_idle_bus, solomon_spi, &wide, PINS_SPI8 },
	{ "ssd1309-spi", &ssd1309, &sim_spi8_either_idle_bus, solomon_spi, &wide, PINS_SPI8 },
	{ "sh1106-i2c", &sh1106, &sim_i2c_readable_bus, NULL, &wide, PINS_I2C, .address = 0x3c },
	{ "sh1106-spi", &sh1106, &sim_spi8_either_idle_bus, sino_spi, &wide, PINS_SPI8 },
	{ "sh1107-i2c", &sh1107, &sim_i2c_readable_bus, NULL, &square, PINS_I2C, .address = 0x3c },
	{ "sh1107-spi", &sh1107, &sim_spi8_either_idle_bus, sino_spi, &square, PINS_SPI8 },
	{ }
};
