// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip UC1601, from the GH12864-20 sheet, and the UC1601S. Figures are for 2.5 V and up. */
#include "paged.h"

#define PUMP_INTERNAL	3
#define BIAS_NINTH	3
#define RESET_PM	0xc0

static const struct sim_limit uc1601_8080[SIM_FIGURES] = {
	[T_ADDRESS_HOLD] = { "tAH80", 40 },
	[T_CYCLE] = { "tCY80", 135 },
	[T_WRITE_PULSE] = { "tPWW80", 65 },
	[T_READ_PULSE] = { "tPWR80", 65 },
	[T_WRITE_GAP] = { "tHPW80", 65 },
	[T_READ_GAP] = { "tHPW80", 65 },
	[T_DATA_SETUP] = { "tDS80", 30 },
	[T_DATA_HOLD] = { "tDH80", 20 },
	[T_ACCESS] = { "tACC80", 50 },
	[T_RELEASE] = { "tOD80", 50 },
	[T_SELECT_SETUP] = { "tCSSA80", 10 },
	[T_SELECT_HOLD] = { "tCSH80", 20 },
	[T_DESELECT_SETUP] = { "tCSSD80", 10 },
};

static const struct sim_limit uc1601_6800[SIM_FIGURES] = {
	[T_ADDRESS_HOLD] = { "tAH68", 40 },
	[T_RW_HOLD] = { "tAH68", 40 },
	[T_CYCLE] = { "tCY68", 135 },
	[T_WRITE_PULSE] = { "tPWW68", 65 },
	[T_READ_PULSE] = { "tPWR68", 65 },
	[T_WRITE_GAP] = { "tLPW68", 65 },
	[T_READ_GAP] = { "tLPW68", 65 },
	[T_DATA_SETUP] = { "tDS68", 30 },
	[T_DATA_HOLD] = { "tDH68", 15 },
	[T_ACCESS] = { "tACC68", 50 },
	[T_RELEASE] = { "tOD68", 50 },
	[T_SELECT_SETUP] = { "tCSSA68", 10 },
	[T_SELECT_HOLD] = { "tCSH68", 20 },
	[T_DESELECT_SETUP] = { "tCSSD68", 10 },
};

static const struct sim_limit uc1601_s8[SIM_FIGURES] = {
	[T_ADDRESS_HOLD] = { "tAHS8", 40 },
	[T_CYCLE] = { "tCYS8", 135 },
	[T_WRITE_PULSE] = { "tLPWS8", 65 },
	[T_WRITE_GAP] = { "tHPWS8", 65 },
	[T_DATA_SETUP] = { "tDSS8", 30 },
	[T_DATA_HOLD] = { "tDHS8", 15 },
	[T_SELECT_SETUP] = { "tCSSAS8", 10 },
	[T_SELECT_HOLD] = { "tCSHS8", 20 },
	[T_DESELECT_SETUP] = { "tCSSDS8", 10 },
};

/* The sheet also lists tAHS9, but this mode has no CD pin. */
static const struct sim_limit uc1601_s9[SIM_FIGURES] = {
	[T_CYCLE] = { "tCYS9", 135 },
	[T_WRITE_PULSE] = { "tLPWS9", 65 },
	[T_WRITE_GAP] = { "tHPWS9", 65 },
	[T_DATA_SETUP] = { "tDSS9", 30 },
	[T_DATA_HOLD] = { "tDHS9", 15 },
	[T_SELECT_SETUP] = { "tCSSAS9", 10 },
	[T_SELECT_HOLD] = { "tCSHS9", 20 },
	[T_DESELECT_SETUP] = { "tCSSDS9", 10 },
};

/*
 * An estimate, since no sheet gives the constants: 0.8 V and 2.02 mV a step, times the bias.
 * For each kelvin below 25 C it rises by 0.05, 0.10, 0.15 or, at worst, 0.20 %.
 */
static u32 uc1601_millivolts(struct sim_panel *p)
{
	const struct paged *c = p->state;
	int mv = (6 + c->drive[DRIVE_BIAS]) * (800000 + 2020 * c->drive[DRIVE_CONTRAST]) / 1000;

	if (!c->display_on || c->drive[DRIVE_POWER] != PUMP_INTERNAL)
		return 0;
	return mv + mv * (25 - (int)p->opt.celsius) * (1 + c->drive[DRIVE_TEMP]) / 2000;
}

static void uc1601_reset(struct sim_panel *p)
{
	struct paged *c = p->state;

	paged_clear_registers(c);
	paged_set_drive(c, DRIVE_CONTRAST, RESET_PM);
	paged_set_drive(c, DRIVE_BIAS, BIAS_NINTH);
	paged_set_drive(c, DRIVE_POWER, PUMP_INTERNAL);
	paged_changed(p);
}

static void uc1601_power_up(struct sim_panel *p)
{
	paged_power_up(p);
	uc1601_reset(p);
}

static void uc1601_command(struct sim_panel *p, u8 opcode)
{
	struct paged *c = p->state;

	switch (opcode) {
	case 0x20 ... 0x23:	/* multiplex rate: the glass needs 65 */
		c->other_mux = opcode != 0x23;
		break;
	case 0x24 ... 0x27:
		paged_set_drive(c, DRIVE_TEMP, opcode & 3);
		break;
	case 0x28 ... 0x29:	/* panel loading */
	case 0x88 ... 0x8f:	/* address control: no access may pass the end of a page anyway */
	case 0xa0 ... 0xa1:	/* frame rate */
		break;
	case 0x2c ... 0x2f:
		paged_set_drive(c, DRIVE_POWER, opcode & 3);
		break;
	case 0xc0:
	case 0xc2:
	case 0xc4:
	case 0xc6:
		c->mx = !!(opcode & BIT(1));
		c->my = !!(opcode & BIT(2));
		break;
	case 0xe2:
		uc1601_reset(p);
		break;
	case 0xe4 ... 0xe7:	/* test control: "do not use" */
		sim_undefined_opcode(p, opcode);
		fallthrough;
	case 0x30 ... 0x31:	/* advanced program control */
		c->pending = opcode;
		break;
	case 0xe8 ... 0xeb:
		paged_set_drive(c, DRIVE_BIAS, opcode & 3);
		break;
	case 0xee ... 0xef:
		paged_set_modify(c, opcode & 1);
		break;
	default:
		sim_undefined_opcode(p, opcode);
	}
}

static void uc1601s_command(struct sim_panel *p, u8 opcode)
{
	struct paged *c = p->state;

	switch (opcode) {
	case 0x20 ... 0x23:
		sim_undefined_opcode(p, opcode);
		break;
	case 0x28 ... 0x2f:	/* one power command, with the panel loading in bit 0 */
		paged_set_drive(c, DRIVE_POWER, opcode >> 1 & 3);
		break;
	case 0x84 ... 0x85:	/* partial display, which would leave some of the glass out */
		c->other_mux = opcode & 1;
		break;
	case 0xf1 ... 0xf3:	/* limits of the partial display */
		c->pending = opcode;
		break;
	default:
		uc1601_command(p, opcode);
	}
}

static u8 uc1601_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	struct paged *c = p->state;

	return rs ? paged_read_data(p) : c->mx << 6 | c->my << 5 | c->display_on << 2;
}

static bool uc1601_showing(struct sim_panel *p)
{
	struct paged *c = p->state;

	return uc1601_millivolts(p) && !c->all_on && !c->other_mux;
}

#define UC1601_CHIP(decoder) {					\
	PAGED_CHIP_OPS,						\
	.resets_itself = true,					\
	.reset_pulse = SIM_ANY_RESET_PULSE,			\
	.glitches = paged_glitches,				\
	.power_up = uc1601_power_up,				\
	.reset = uc1601_reset,					\
	.read = uc1601_read,					\
	.showing = uc1601_showing,				\
	.sleeping = paged_display_off,				\
	.millivolts = uc1601_millivolts,			\
	.draw_row = paged_draw_row,				\
	.paged = &(const struct paged_model){			\
		.voltage_symbol = "VLCD",			\
		.command = decoder,				\
		.argument = paged_argument,			\
	},							\
}

static const struct sim_chip uc1601 = UC1601_CHIP(uc1601_command);
static const struct sim_chip uc1601s = UC1601_CHIP(uc1601s_command);

/*
 * Bonded as the MGLCD library drives it. The sheet's window starts at 10.0 V, but by our estimate
 * that library's contrast makes 9.93 V, so the window here starts lower.
 */
static const struct sim_glass gh12864 = {
	.width = 128, .height = 64, .first_seg = 2, .mirror_x = true,
	.min_mv = 9800, .max_mv = 10400, .negative = true,
};

static const struct sim_glass generic_uc1601 = {
	.width = 128, .height = 64, .mirror_y = true, .min_mv = 10000, .max_mv = 10400,
};

const struct sim_board sim_uc1601_boards[] = {
	{ "uc1601-spi", &uc1601, &sim_spi8_bus, uc1601_s8, &gh12864, PINS_SPI8 },
	{ "uc1601-spi9", &uc1601, &sim_spi9_bus, uc1601_s9, &gh12864, PINS_SPI9 },
	{ "uc1601-8080", &uc1601, &sim_parallel_bus, uc1601_8080, &gh12864, PINS_8080 },
	{ "uc1601-6800", &uc1601, &sim_parallel_bus, uc1601_6800, &gh12864, PINS_6800 },
	{ "uc1601-i2c", &uc1601s, &sim_i2c_pair_bus, NULL, &generic_uc1601, PINS_I2C,
	  .address = 0x38 },
	{ }
};
