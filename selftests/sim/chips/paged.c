// SPDX-License-Identifier: GPL-2.0-only
/* RAM, glass, drive voltage and glitches of the chips in paged.h, and the ST756x commands. */
#include <linux/string.h>

#include "paged.h"

#define POWER_BOOSTER	BIT(2)
#define POWER_REGULATOR	BIT(1)
#define POWER_FOLLOWER	BIT(0)

#define RESET_RATIO	4
#define RESET_EV	32

/* A wrong voltage that lasts less than this is over within one scan of the glass. */
#define VISIBLE_NS	(10 * NSEC_PER_MSEC)

/* A panel's maker straps the chip to the fewest commons that cover the glass. */
static unsigned int strapped_commons(const struct sim_panel *p)
{
	const u8 *duty;

	for (duty = p->chip->paged->duties; duty && *duty; duty++)
		if (*duty >= p->glass.first_com + p->glass.height)
			return *duty;
	return PAGED_LINES;
}

void paged_power_up(struct sim_panel *p)
{
	struct paged *c = p->state;

	memset(c->written, 0, sizeof(c->written));
	c->commons = strapped_commons(p);
	c->mv = 0;
	c->mv_reported = true;
	c->bias_reported = false;
	c->pump_stopped = 0;
	c->charged = false;
}

void paged_clear_registers(struct paged *c)
{
	size_t first = offsetof(struct paged, page);

	memset((u8 *)c + first, 0, offsetof(struct paged, read_latch) - first);
}

static void report_voltage(struct sim_panel *p, const char *side, u32 limit)
{
	struct paged *c = p->state;

	sim_violation(p, p->chip->paged->voltage_symbol, "limit %s %u mV, seen %u mV", side, limit,
		      c->mv);
	c->mv_reported = true;
}

static void check_ceiling(struct sim_panel *p, u32 limit)
{
	struct paged *c = p->state;

	if (limit && c->mv > limit && !c->mv_reported)
		report_voltage(p, "at most", limit);
}

/* Reports a voltage that does not suit the picture on show, or has been too high for long. */
void paged_inspect(struct sim_panel *p)
{
	const struct paged_model *model = p->chip->paged;
	struct paged *c = p->state;

	/* A reset may just have changed the registers, and ended the picture with that. */
	if (model->inspect && p->showing && p->chip->showing(p))
		model->inspect(p);
	if (p->showing || p->now - c->mv_since >= VISIBLE_NS)
		check_ceiling(p, p->glass.max_mv);
	if (p->showing && c->mv < p->glass.min_mv && !c->mv_reported)
		report_voltage(p, "at least", p->glass.min_mv);
}

/* Updates the drive voltage and checks it. Call this after any change to the registers. */
void paged_changed(struct sim_panel *p)
{
	struct paged *c = p->state;
	u32 mv = p->chip->millivolts(p);
	bool was_showing = p->showing;

	if (p->now - c->mv_since >= VISIBLE_NS)
		paged_inspect(p);
	sim_watch_glass(p);
	if (p->showing && !was_showing)
		c->mv_since = p->now;
	if (mv != c->mv) {
		if (!mv)
			c->pump_stopped = p->now;
		else
			c->charged = true;
		c->mv = mv;
		c->mv_since = p->now;
		c->mv_reported = false;
	}
	/* A voltage that a glitch made is not held against the host. */
	if (c->glitched)
		c->mv_reported = true;
	check_ceiling(p, p->chip->paged->max_mv ?: p->glass.max_mv);
}

void paged_set_drive(struct paged *c, enum paged_drive reg, u8 value)
{
	c->drive[reg] = value;
	c->glitched &= ~BIT(reg);
}

void paged_set_modify(struct paged *c, bool on)
{
	if (on)
		c->modify_column = c->column;
	else if (c->modify)
		c->column = c->modify_column;
	c->modify = on;
}

/* Returns whether @opcode is one of those that mean the same to the whole family. */
bool paged_common_command(struct paged *c, u8 opcode)
{
	switch (opcode) {
	case 0x00 ... 0x0f:
		c->column = (c->column & 0xf0) | opcode;
		break;
	case 0x10 ... 0x1f:
		c->column = (c->column & 0x0f) | (opcode & 0x0f) << 4;
		break;
	case 0x40 ... 0x7f:
		c->start_line = opcode & 0x3f;
		break;
	case PAGED_SET_CONTRAST:
		c->pending = opcode;
		break;
	case 0xa4 ... 0xa5:
		c->all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		c->inverse = opcode & 1;
		break;
	case 0xae ... 0xaf:
		c->display_on = opcode & 1;
		break;
	case 0xb0 ... 0xbf:
		c->page = opcode & 0x0f;
		break;
	case 0xe3:
		break;
	default:
		return false;
	}
	return true;
}

/* Of the two-byte commands, only the contrast has an effect on the model. */
void paged_argument(struct sim_panel *p, u8 opcode, u8 value)
{
	if (opcode == PAGED_SET_CONTRAST)
		paged_set_drive(p->state, DRIVE_CONTRAST, value);
}

/* The segment under the pointer, or -1. What a real chip does at the end of a page is unknown. */
static int addressed_segment(struct sim_panel *p)
{
	struct paged *c = p->state;

	if (c->page < PAGED_PAGES && c->column < PAGED_COLUMNS)
		return c->mx ? PAGED_COLUMNS - 1 - c->column : c->column;

	sim_violation(p, "RAM", "limit page %u column %u, seen page %u column %u", PAGED_PAGES - 1,
		      PAGED_COLUMNS - 1, c->page, c->column);
	return -1;
}

static void write_data(struct sim_panel *p, u8 value)
{
	struct paged *c = p->state;
	int segment;

	if (c->pending) {
		sim_violation(p, "argument", "limit a command byte after 0x%02x, seen data",
			      c->pending);
		return;
	}

	segment = addressed_segment(p);
	if (segment < 0)
		return;
	sim_store(p, &c->ram[c->page][segment], value);
	c->written[c->page][segment] = true;
	c->column++;
}

bool paged_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	const struct paged_model *model = p->chip->paged;
	struct paged *c = p->state;
	u8 pending = c->pending;

	if (rs) {
		write_data(p, value);
		return true;
	}

	if (model->modify_locks_column && c->modify && !pending && value < 0x20)
		sim_violation(p, "modify",
			      "limit no column address in read-modify-write, seen 0x%02x", value);

	c->pending = 0;
	if (pending)
		model->argument(p, pending, value);
	else if (!paged_common_command(c, value))
		model->command(p, value);
	paged_changed(p);

	/* After the glitch half-command, the host's next byte becomes the contrast by accident. */
	if (pending && c->pending_injected) {
		c->glitched |= BIT(DRIVE_CONTRAST);
		paged_changed(p);
	}
	c->pending_injected = false;
	return true;
}

/* Reads go through a latch, so the first after a new address is stale. */
u8 paged_read_data(struct sim_panel *p)
{
	struct paged *c = p->state;
	int segment = addressed_segment(p);
	u8 value = c->read_latch;

	if (segment >= 0) {
		c->read_latch = c->ram[c->page][segment];
		c->column += !c->modify;
	}
	return value;
}

bool paged_display_off(struct sim_panel *p)
{
	struct paged *c = p->state;

	return !c->display_on;
}

unsigned int paged_contrast(struct sim_panel *p)
{
	struct paged *c = p->state;

	return c->drive[DRIVE_CONTRAST];
}

/* The RAM line that a common shows. The last common, for icons, neither scrolls nor mirrors. */
static unsigned int line_on(const struct paged *c, unsigned int com)
{
	if (com == PAGED_LINES)
		return com;
	return ((c->my ? c->commons - 1 - com : com) + c->start_line) % PAGED_LINES;
}

bool paged_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	const struct sim_glass *glass = &p->glass;
	const struct paged *c = p->state;
	unsigned int line = line_on(c, glass->first_com + y);
	const u8 *ram = c->ram[line / 8] + glass->first_seg;
	u8 mask = BIT(line % 8), flip = c->inverse ? 0xff : 0, force = c->all_on ? 0xff : 0;
	unsigned int i;

	/* A corrupt drive register fades the picture, so that a test can see it heal. */
	if (!c->display_on || !c->mv || c->glitched || c->other_mux)
		return false;

	for (i = 0; i < glass->width; i++)
		if (((ram[i] ^ flip) | force) & mask)
			sim_set_dot(row, i);
	return !memchr_inv(c->written[line / 8] + glass->first_seg, true, glass->width);
}

void paged_corrupt_drive(struct paged *c, enum paged_drive reg, u8 flip)
{
	c->drive[reg] ^= flip;
	c->glitched |= BIT(reg);
}

#define FAMILY_GLITCHES	"ram", "start-line", "mirror", "inverse", "all-on", "display-off", \
			"contrast", "bias", "pump", "address", "half-command"

const char *const paged_glitches[] = { FAMILY_GLITCHES, NULL };
const char *const paged_partial_glitches[] = { FAMILY_GLITCHES, "partial", NULL };

bool paged_glitch(struct sim_panel *p, const char *name)
{
	struct paged *c = p->state;

	if (!strcmp(name, "ram")) {
		unsigned int line = line_on(c, p->glass.first_com + sim_random(p, p->glass.height));

		c->ram[line / 8][p->glass.first_seg + sim_random(p, p->glass.width)] ^=
			BIT(line % 8) | sim_random(p, 256);
	} else if (!strcmp(name, "start-line")) {
		c->start_line = (c->start_line + 1 + sim_random(p, PAGED_LINES - 1)) % PAGED_LINES;
	} else if (!strcmp(name, "mirror")) {
		c->mx = !c->mx;
		c->my = !c->my;
	} else if (!strcmp(name, "inverse")) {
		c->inverse = !c->inverse;
	} else if (!strcmp(name, "all-on")) {
		c->all_on = true;
	} else if (!strcmp(name, "display-off")) {
		c->display_on = false;
	} else if (!strcmp(name, "contrast")) {
		paged_corrupt_drive(c, DRIVE_CONTRAST, 1 + sim_random(p, 63));
	} else if (!strcmp(name, "bias")) {
		paged_corrupt_drive(c, DRIVE_BIAS, 1);
	} else if (!strcmp(name, "pump")) {
		paged_corrupt_drive(c, DRIVE_POWER, c->drive[DRIVE_POWER]);
	} else if (!strcmp(name, "address")) {
		c->page = sim_random(p, PAGED_PAGES);
		c->column = sim_random(p, PAGED_COLUMNS);
	} else if (!strcmp(name, "half-command")) {
		c->pending = PAGED_SET_CONTRAST;
		c->pending_injected = true;
	} else if (!strcmp(name, "partial")) {
		c->partial = true;
		c->partial_lines = 8;
	} else {
		return false;
	}
	paged_changed(p);
	return true;
}

const u16 st756x_ratios[] = { 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6500 };

static bool power_save(const struct paged *c)
{
	return !c->display_on && c->all_on;
}

/* V0 = ratio x reference x (99 + EV) / 162, at 25 C */
u32 st756x_millivolts(struct sim_panel *p)
{
	const struct paged_model *model = p->chip->paged;
	const struct paged *c = p->state;

	if (power_save(c) || ~c->drive[DRIVE_POWER] & (POWER_BOOSTER | POWER_REGULATOR))
		return 0;
	return model->ratios[c->drive[DRIVE_RATIO]] * model->vref_mv *
	       (99 + c->drive[DRIVE_CONTRAST]) / (162 * 1000);
}

/* The other bias moves the voltage across a dot by 13 %, which is far outside the window. */
void st756x_check_bias(struct sim_panel *p, unsigned int bias)
{
	struct paged *c = p->state;
	u8 wanted = bias == 7;
	bool wrong = c->drive[DRIVE_BIAS] != wanted && !c->glitched;

	if (wrong && !c->bias_reported)
		sim_violation(p, "bias", "limit 0x%02x for this glass, seen 0x%02x", 0xa2 | wanted,
			      0xa2 | c->drive[DRIVE_BIAS]);
	c->bias_reported = wrong;
}

static void software_reset(struct paged *c)
{
	c->page = 0;
	c->column = 0;
	c->start_line = 0;
	c->my = false;
	c->modify = false;
	c->indicator = false;
	paged_set_drive(c, DRIVE_RATIO, RESET_RATIO);
	paged_set_drive(c, DRIVE_CONTRAST, RESET_EV);
}

void st756x_reset(struct sim_panel *p)
{
	struct paged *c = p->state;

	paged_clear_registers(c);
	software_reset(c);
	paged_changed(p);
}

/* The registers stay random, and the chip ignores the bus, until a hardware reset. */
void st756x_power_up(struct sim_panel *p)
{
	struct paged *c = p->state;

	paged_power_up(p);
	c->drive[DRIVE_POWER] = 0;
}

void st756x_power_down(struct sim_panel *p)
{
	const struct sim_limit *discharge = &p->chip->paged->discharge;
	struct paged *c = p->state;

	if (c->mv)
		sim_violation(p, discharge->symbol,
			      "limit power save or reset first, seen %u mV on the glass", c->mv);
	else
		sim_check(p, discharge, p->now - c->pump_stopped);
}

/* Takes the opcodes that the chip's own decoder has left over. */
void st756x_command(struct sim_panel *p, u8 opcode)
{
	struct paged *c = p->state;

	switch (opcode) {
	case 0x20 ... 0x27:
		paged_set_drive(c, DRIVE_RATIO, opcode & 7);
		break;
	case 0x28 ... 0x2f:
		paged_set_drive(c, DRIVE_POWER, opcode & 7);
		break;
	case 0xa0 ... 0xa1:
		c->mx = opcode & 1;
		break;
	case 0xa2 ... 0xa3:
		paged_set_drive(c, DRIVE_BIAS, opcode & 1);
		break;
	case 0xc0 ... 0xcf:
		c->my = !!(opcode & BIT(3));
		break;
	case 0xe0:
	case 0xee:
		paged_set_modify(c, opcode == 0xe0);
		break;
	case ST756X_RESET:
		software_reset(c);
		break;
	case ST756X_SET_BOOSTER:
		c->pending = opcode;
		break;
	default:
		sim_undefined_opcode(p, opcode);
	}
}

/* @largest bounds the argument of any command but the contrast. */
void st756x_argument(struct sim_panel *p, u8 opcode, u8 value, u8 largest)
{
	struct paged *c = p->state;

	if (opcode == PAGED_SET_CONTRAST)
		largest = 0x3f;
	if (value > largest && !c->pending_injected)
		sim_violation(p, "argument", "limit 0x%02x after 0x%02x, seen 0x%02x", largest,
			      opcode, value);
	paged_argument(p, opcode, value & largest);
}

u8 st756x_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	struct paged *c = p->state;

	return rs ? paged_read_data(p) : c->mx << 6 | !c->display_on << 5;
}

bool st756x_showing(struct sim_panel *p)
{
	struct paged *c = p->state;

	return c->display_on && !c->all_on && st756x_millivolts(p) &&
	       c->drive[DRIVE_POWER] & POWER_FOLLOWER;
}

bool st756x_sleeping(struct sim_panel *p)
{
	struct paged *c = p->state;

	return power_save(c) || (!c->display_on && !c->drive[DRIVE_POWER]);
}

bool st756x_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	struct paged *c = p->state;

	return c->drive[DRIVE_POWER] & POWER_FOLLOWER && paged_draw_row(p, y, row);
}
