// SPDX-License-Identifier: GPL-2.0-only
/* Sitronix ST7567S, from the TM12864S6CCWGWA sheet. Figures are for 3.3 V. */
#include "paged.h"

/* The sheet has only the 8080 table; the 6800 board is held to the same. */
static const struct sim_limit st7567s_parallel[SIM_FIGURES] = {
	[T_ADDRESS_HOLD] = { "tAH8", 10 },
	[T_RW_HOLD] = { "tAH8", 10 },
	[T_CYCLE] = { "tCYC8", 240 },
	[T_WRITE_PULSE] = { "tCCLW", 80 },
	[T_READ_PULSE] = { "tCCLR", 140 },
	[T_WRITE_GAP] = { "tCCHW", 80 },
	[T_READ_GAP] = { "tCCHR", 80 },
	[T_DATA_SETUP] = { "tDS8", 40 },
	[T_DATA_HOLD] = { "tDH8", 20 },
	[T_ACCESS] = { "tACC8", 70 },
	[T_RELEASE] = { "tOH8", 50 },
};

static void st7567s_argument(struct sim_panel *p, u8 opcode, u8 value)
{
	st756x_argument(p, opcode, value, 1);
}

static void st7567s_inspect(struct sim_panel *p)
{
	if (p->opt.bias)
		st756x_check_bias(p, p->opt.bias);
}

static const struct paged_model st7567s_model = {
	.voltage_symbol = "Vop",
	.vref_mv = 2100,
	.ratios = st756x_ratios,
	.discharge = { "power-off", 250 * NSEC_PER_MSEC },
	.command = st756x_command,
	.argument = st7567s_argument,
	.inspect = st7567s_inspect,
};

static const struct sim_chip st7567s = {
	PAGED_CHIP_OPS,
	.needs_reset = true,
	.reset_pulse = { "tRW", 1000 },
	.reset_recovery = { "tR", 1000 },
	.glitches = paged_glitches,
	.paged = &st7567s_model,
	.power_up = st756x_power_up,
	.power_down = st756x_power_down,
	.reset = st756x_reset,
	.read = st756x_read,
	.showing = st756x_showing,
	.sleeping = st756x_sleeping,
	.millivolts = st756x_millivolts,
	.draw_row = st756x_draw_row,
};

static const struct sim_glass tm12864 = {
	.width = 128, .height = 64, .mirror_x = true, .min_mv = 10700, .max_mv = 11300,
};

static const struct sim_glass generic_st7567 = {
	.width = 128, .height = 64, .mirror_x = true, .min_mv = 7500, .max_mv = 9500,
};

const struct sim_board sim_st7567s_boards[] = {
	{ "st7567s-8080", &st7567s, &sim_parallel_bus, st7567s_parallel, &tm12864,
	  PINS_8080 },
	{ "st7567s-6800", &st7567s, &sim_parallel_bus, st7567s_parallel, &generic_st7567,
	  PINS_6800 },
	{ "st7567s-spi", &st7567s, &sim_spi8_bus, NULL, &generic_st7567, PINS_SPI8 },
	{ "st7567s-spi9", &st7567s, &sim_spi9_bus, NULL, &generic_st7567, PINS_SPI9 },
	{ "st7567s-i2c", &st7567s, &sim_i2c_control_bus, NULL, &generic_st7567, PINS_I2C,
	  .address = 0x3f },
	{ }
};
