// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix ST7565R (sheet 1.5), Novatek NT7534 (1.0) and UltraChip UC1701x (A1.0).
 * Figures are for 3.3 V. Those that the sheets give as 0 are left out.
 */
#include "paged.h"

#define INDICATOR_OFF		0xac
#define INDICATOR_ON		0xad
#define NT7534_PARTIAL_START	0xd3
#define UC1701_ADVANCED		0xfa

/* The argument of UC1701_ADVANCED */
#define ADVANCED_STEEP		BIT(7)
#define ADVANCED_FIXED		0x10
#define ADVANCED_WRAP		GENMASK(1, 0)

static const struct sim_limit st7565_6800[SIM_FIGURES] = {
	[T_CYCLE] = { "tCYC6", 240 },
	[T_WRITE_PULSE] = { "tEWHW", 80 },
	[T_READ_PULSE] = { "tEWHR", 140 },
	[T_WRITE_GAP] = { "tEWLW", 80 },
	[T_READ_GAP] = { "tEWLR", 80 },
	[T_DATA_SETUP] = { "tDS6", 40 },
	[T_ACCESS] = { "tACC6", 70 },
	[T_RELEASE] = { "tOH6", 50 },
};

/* A0 is sampled with the last bit, so the other seven cover tSAS. */
static const struct sim_limit st7565_spi[SIM_FIGURES] = {
	[T_ADDRESS_HOLD] = { "tSAH", 10 },
	[T_CYCLE] = { "tSCYC", 50 },
	[T_WRITE_PULSE] = { "tSLW", 25 },
	[T_WRITE_GAP] = { "tSHW", 25 },
	[T_DATA_SETUP] = { "tSDS", 20 },
	[T_DATA_HOLD] = { "tSDH", 10 },
	[T_SELECT_SETUP] = { "tCSS", 20 },
	[T_SELECT_HOLD] = { "tCSH", 40 },
};

static const struct sim_limit nt7534_8080[SIM_FIGURES] = {
	[T_CYCLE] = { "tCYC8", 240 },
	[T_WRITE_PULSE] = { "tCCLW", 90 },
	[T_READ_PULSE] = { "tCCLR", 120 },
	[T_WRITE_GAP] = { "tCCHW", 100 },
	[T_READ_GAP] = { "tCCHR", 60 },
	[T_DATA_SETUP] = { "tDS8", 40 },
	[T_DATA_HOLD] = { "tDH8", 10 },
	[T_ACCESS] = { "tACC8", 140 },
	[T_RELEASE] = { "tCH8", 50 },
};

static const struct sim_limit uc1701_s8[SIM_FIGURES] = {
	[T_CYCLE] = { "tCYS8", 30 },
	[T_WRITE_PULSE] = { "tLPWS8", 15 },
	[T_WRITE_GAP] = { "tHPWS8", 15 },
	[T_DATA_SETUP] = { "tDSS8", 12 },
	[T_SELECT_SETUP] = { "tCSSAS8", 5 },
	[T_SELECT_HOLD] = { "tCSHS8", 5 },
};

/* EA's sheet lights it with 10.20 V, and u8g2 with 10.36 V. */
static const struct sim_glass dogm128 = {
	.width = 128, .height = 64, .first_seg = 4, .mirror_x = true,
	.min_mv = 9880, .max_mv = 10680,
};

/* As u8g2 drives it: with 8.96 V at 1/7 bias, and from line 32 because its halves are swapped */
static const struct sim_glass tg12864r = {
	.width = 128, .height = 64, .first_seg = 1, .mirror_y = true, .swap_halves = true,
	.min_mv = 8560, .max_mv = 9360,
};

/* u8g2 lights it with 8.08 V, Klipper with 8.13 V and luma.lcd with 8.37 V. */
static const struct sim_glass mini12864 = {
	.width = 128, .height = 64, .mirror_y = true, .min_mv = 7680, .max_mv = 8480,
};

/* Options that move the voltage window stand for another panel, of unknown bias and booster. */
static bool is_board_glass(const struct sim_panel *p)
{
	return p->glass.min_mv == p->board->glass->min_mv &&
	       p->glass.max_mv == p->board->glass->max_mv;
}

static void inspect_bias(struct sim_panel *p)
{
	if (is_board_glass(p))
		st756x_check_bias(p, p->board->glass == &tg12864r ? 7 : 9);
}

/* The voltage falls by 0.05 % for each kelvin above 25 C; on a UC1701, by 0.11 % if so set. */
static u32 st7565_millivolts(struct sim_panel *p)
{
	const struct paged *c = p->state;
	int mv = st756x_millivolts(p), slope = c->drive[DRIVE_TEMP] ? 11 : 5;

	return mv + mv * (25 - (int)p->opt.celsius) * slope / 10000;
}

static void st7565_command(struct sim_panel *p, u8 opcode)
{
	struct paged *c = p->state;

	switch (opcode) {
	case INDICATOR_OFF:
		c->indicator = false;
		break;
	case INDICATOR_ON:
		c->indicator = true;
		c->pending = opcode;
		break;
	default:
		st756x_command(p, opcode);
	}
}

static void st7565_argument(struct sim_panel *p, u8 opcode, u8 value)
{
	st756x_argument(p, opcode, value, 3);
	if (opcode != ST756X_SET_BOOSTER)
		return;

	if (value == 2)
		sim_violation(p, "argument", "limit 0x00, 0x01 or 0x03 after 0xf8, seen 0x02");
	else if ((value == 1 || value == 3) && is_board_glass(p))
		sim_violation(p, "VOUT", "limit the module's 4x booster, seen %ux", 5 + value / 2);
}

/* With the indicator on, power save is only standby. */
static bool st7565_sleeping(struct sim_panel *p)
{
	const struct paged *c = p->state;

	return st756x_sleeping(p) && !c->indicator;
}

static const struct paged_model st7565_model = {
	.voltage_symbol = "V0",
	.max_mv = 12000,
	.duties = (const u8[]){ 32, 48, 52, 54, 0 },
	.vref_mv = 2100,
	.ratios = st756x_ratios,
	/* The sheet's graph has 45 ms for 1 uF at 3 V. */
	.discharge = { "power-off", 50 * NSEC_PER_MSEC },
	.command = st7565_command,
	.argument = st7565_argument,
	.inspect = inspect_bias,
};

static const struct sim_chip st7565 = {
	PAGED_CHIP_OPS,
	.needs_reset = true,
	.reset_pulse = { "tRW", 1000 },
	.reset_recovery = { "tR", 1000 },
	.glitches = paged_glitches,
	.paged = &st7565_model,
	.power_up = st756x_power_up,
	.power_down = st756x_power_down,
	.reset = st756x_reset,
	.read = st756x_read,
	.showing = st756x_showing,
	.sleeping = st7565_sleeping,
	.millivolts = st7565_millivolts,
	.draw_row = st756x_draw_row,
};

static void nt7534_reset(struct sim_panel *p)
{
	struct paged *c = p->state;

	st756x_reset(p);
	c->partial_lines = PAGED_LINES;
}

static void nt7534_command(struct sim_panel *p, u8 opcode)
{
	static const u8 partial_lines[] = { 8, 16, 32, 48, 64 };
	struct paged *c = p->state;

	switch (opcode) {
	case 0x30 ... 0x34:
		c->partial_lines = partial_lines[opcode & 7];
		break;
	case 0x82 ... 0x83:
		c->partial = opcode & 1;
		break;
	case 0x38 ... 0x3d:	/* bias of the partial display */
	case 0x84:		/* end of n-line inversion */
	case 0xe4 ... 0xe5:	/* oscillator */
	case 0xf0:		/* end of test mode */
		break;
	case 0x85:		/* n-line inversion */
	case 0xe6:		/* clock of the booster */
	case NT7534_PARTIAL_START:
		c->pending = opcode;
		break;
	case ST756X_SET_BOOSTER: /* a test command on this chip */
		sim_undefined_opcode(p, opcode);
		break;
	default:
		st7565_command(p, opcode);
	}
}

/* The sheet disagrees with itself on the unused bits of the arguments, so any will do. */
static void nt7534_argument(struct sim_panel *p, u8 opcode, u8 value)
{
	struct paged *c = p->state;

	st756x_argument(p, opcode, value, 0xff);
	if (opcode == NT7534_PARTIAL_START)
		c->partial_start = value % PAGED_LINES;
}

/* The status has bit 6 set for the normal order of columns. */
static u8 nt7534_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	return st756x_read(p, unit, rs) ^ (rs ? 0 : BIT(6));
}

static bool nt7534_showing(struct sim_panel *p)
{
	const struct paged *c = p->state;

	return st756x_showing(p) && !c->partial;
}

static bool nt7534_draw_row(struct sim_panel *p, unsigned int y, u8 *row)
{
	const struct paged *c = p->state;

	if (c->partial && y != PAGED_LINES &&
	    p->glass.first_com + y - c->partial_start >= c->partial_lines)
		return false;
	return st756x_draw_row(p, y, row);
}

static const struct paged_model nt7534_model = {
	.voltage_symbol = "V0",
	.max_mv = 14200,
	.duties = (const u8[]){ 32, 48, 0 },
	.modify_locks_column = true,
	.vref_mv = 2100,
	.ratios = (const u16[]){ 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6400 },
	/* The sheet asks for power save, but for no wait after it. */
	.discharge = { "power-off", 0 },
	.command = nt7534_command,
	.argument = nt7534_argument,
	.inspect = inspect_bias,
};

static const struct sim_chip nt7534 = {
	PAGED_CHIP_OPS,
	.needs_reset = true,
	.reset_pulse = { "tRW", 10000 },
	.reset_recovery = { "tR", 1000 },
	.glitches = paged_partial_glitches,
	.paged = &nt7534_model,
	.power_up = st756x_power_up,
	.power_down = st756x_power_down,
	.reset = nt7534_reset,
	.read = nt7534_read,
	.showing = nt7534_showing,
	.sleeping = st7565_sleeping,
	.millivolts = st7565_millivolts,
	.draw_row = nt7534_draw_row,
};

/* Sleep stops the pump, but only a reset drains the capacitors. */
static void uc1701_drain(struct sim_panel *p)
{
	struct paged *c = p->state;

	if (c->charged)
		c->pump_stopped = p->now;
	c->charged = false;
}

static void uc1701_reset(struct sim_panel *p)
{
	st756x_reset(p);
	paged_set_drive(p->state, DRIVE_TEMP, true);
	uc1701_drain(p);
}

static void uc1701_power_up(struct sim_panel *p)
{
	paged_power_up(p);
	uc1701_reset(p);
}

static void uc1701_power_down(struct sim_panel *p)
{
	const struct paged *c = p->state;

	if (c->charged)
		sim_violation(p, "power-off", "limit a reset first, seen charged capacitors");
	else
		st756x_power_down(p);
}

static void uc1701_command(struct sim_panel *p, u8 opcode)
{
	struct paged *c = p->state;

	switch (opcode) {
	case ST756X_RESET:
		/*
		 * One page of the sheet has it reset every register, another only those that the
		 * ST7565R resets. A host can rely on neither, so the model does the smaller reset,
		 * and also turns off the display and the pump.
		 */
		st756x_command(p, opcode);
		c->display_on = false;
		paged_set_drive(c, DRIVE_POWER, 0);
		uc1701_drain(p);
		break;
	case 0xfb ... 0xff:	/* "do not use" */
		sim_undefined_opcode(p, opcode);
		fallthrough;
	case UC1701_ADVANCED:
		c->pending = opcode;
		break;
	default:
		st7565_command(p, opcode);
	}
}

/* The sheet does not say how addresses wrap, so no access may pass the end of a page. */
static void uc1701_argument(struct sim_panel *p, u8 opcode, u8 value)
{
	st756x_argument(p, opcode, value, opcode == ST756X_SET_BOOSTER ? 3 : 0xff);
	if (opcode != UC1701_ADVANCED)
		return;

	if ((value & ~(ADVANCED_STEEP | ADVANCED_WRAP)) != ADVANCED_FIXED)
		sim_violation(p, "argument", "limit x00100xx after 0xfa, seen 0x%02x", value);
	paged_set_drive(p->state, DRIVE_TEMP, !!(value & ADVANCED_STEEP));
}

static u32 uc1701_millivolts(struct sim_panel *p)
{
	return paged_display_off(p) ? 0 : st7565_millivolts(p);
}

static const struct paged_model uc1701_model = {
	.voltage_symbol = "VLCD",
	.max_mv = 11500,
	.duties = (const u8[]){ 32, 48, 54, 0 },
	.vref_mv = 1680,
	.ratios = (const u16[]){ 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 },
	.discharge = { "power-off", 3 * NSEC_PER_MSEC },
	.command = uc1701_command,
	.argument = uc1701_argument,
	.inspect = inspect_bias,
};

static const struct sim_chip uc1701 = {
	PAGED_CHIP_OPS,
	.resets_itself = true,
	.reset_pulse = { "tRW", 3000 },
	.reset_recovery = { "tRD", 6 * NSEC_PER_MSEC },
	.power_up_time = { "power-on", 5 * NSEC_PER_MSEC },
	.glitches = paged_glitches,
	.paged = &uc1701_model,
	.power_up = uc1701_power_up,
	.power_down = uc1701_power_down,
	.reset = uc1701_reset,
	.showing = st756x_showing,
	.sleeping = paged_display_off,
	.millivolts = uc1701_millivolts,
	.draw_row = st756x_draw_row,
};

const struct sim_board sim_st7565_boards[] = {
	{ "st7565-spi", &st7565, &sim_spi8_bus, st7565_spi, &dogm128, PINS_SPI8 },
	{ "st7565-6800", &st7565, &sim_parallel_bus, st7565_6800, &dogm128, PINS_6800 },
	{ "nt7534-8080", &nt7534, &sim_parallel_bus, nt7534_8080, &tg12864r, PINS_8080 },
	{ "uc1701-spi", &uc1701, &sim_spi8_bus, uc1701_s8, &mini12864, PINS_SPI8 },
	{ }
};
