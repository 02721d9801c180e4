// SPDX-License-Identifier: GPL-2.0-only
/* The modules, wired as the manual says. Nothing here is read from an overlay. */
#include <linux/string.h>

#include "sim.h"

static const u8 default_gpios[] = {
	20, 21, 22, 23, 24, 25, 26, 27,
	[PIN_RS] = 17, [PIN_WR] = 16, [PIN_RD] = 6, [PIN_E1] = 16, [PIN_E2] = 13, [PIN_RW] = 12,
	[PIN_CS] = 5, [PIN_CS2] = 6, [PIN_RST] = 4, [PIN_FS] = 19, [PIN_BL] = 18, [PIN_VDD] = 7,
};

#define SPI_DC_GPIO	24
#define SPI_RESET_GPIO	25

#define PINS_I2C	(BIT(PIN_SCK) | BIT(PIN_SDA))
#define PINS_SPI9	(PINS_I2C | BIT(PIN_CS) | BIT(PIN_RST))
#define PINS_SPI8	(PINS_SPI9 | BIT(PIN_RS))
#define PINS_8080	(DATA_PINS | BIT(PIN_RS) | BIT(PIN_WR) | BIT(PIN_RD) | BIT(PIN_CS) | \
			 BIT(PIN_RST))
#define PINS_4BIT	(GENMASK(7, PIN_D4) | BIT(PIN_RS) | BIT(PIN_RW) | BIT(PIN_E1))
#define PINS_8BIT	(PINS_4BIT | DATA_PINS)
#define PINS_6800	(PINS_8BIT | BIT(PIN_CS) | BIT(PIN_RST))

/*
 * Bonded as the MGLCD library drives it. The sheet's window starts at 10.0 V, but that
 * library lights it with what our estimate of the voltage makes 9.93 V.
 */
static const struct sim_glass gh12864 = {
	.width = 128, .height = 64, .first_seg = 2, .mirror_x = true,
	.min_mv = 9800, .max_mv = 10400, .negative = true,
};

static const struct sim_glass generic_uc1601 = {
	.width = 128, .height = 64, .mirror_y = true, .min_mv = 10000, .max_mv = 10400,
};

static const struct sim_glass tm12864 = {
	.width = 128, .height = 64, .mirror_x = true, .min_mv = 10700, .max_mv = 11300,
};

static const struct sim_glass generic_st7567 = {
	.width = 128, .height = 64, .mirror_x = true, .min_mv = 7500, .max_mv = 9500,
};

static const struct sim_glass lgm240128 = { .width = 240, .height = 128, .negative = true };
static const struct sim_glass hyg12232 = { .width = 122, .height = 32, .chip_width = 61 };
static const struct sim_glass bc1602 = { .width = 16 * CELL_WIDTH, .height = 2 * CELL_HEIGHT };

/* Upright with the ssd130x driver's defaults */
static const struct sim_glass oled = {
	.width = 128, .height = 64, .first_seg = 4, .mirror_x = true, .negative = true,
};

static const struct sim_board boards[] = {
	{ "uc1601-spi", &sim_uc1601, &sim_spi8_bus, sim_uc1601_s8, &gh12864, PINS_SPI8 },
	{ "uc1601-spi9", &sim_uc1601, &sim_spi9_bus, sim_uc1601_s9, &gh12864, PINS_SPI9 },
	{ "uc1601-8080", &sim_uc1601, &sim_parallel_bus, sim_uc1601_8080, &gh12864, PINS_8080 },
	{ "uc1601-6800", &sim_uc1601, &sim_parallel_bus, sim_uc1601_6800, &gh12864, PINS_6800 },
	{ "uc1601-i2c", &sim_uc1601s, &sim_i2c_pair_bus, NULL, &generic_uc1601, PINS_I2C,
	  .address = 0x38 },
	{ "st7567s-8080", &sim_st7567s, &sim_parallel_bus, sim_st7567s_parallel, &tm12864,
	  PINS_8080 },
	{ "st7567s-6800", &sim_st7567s, &sim_parallel_bus, sim_st7567s_parallel, &generic_st7567,
	  PINS_6800 },
	{ "st7567s-spi", &sim_st7567s, &sim_spi8_bus, NULL, &generic_st7567, PINS_SPI8 },
	{ "st7567s-spi9", &sim_st7567s, &sim_spi9_bus, NULL, &generic_st7567, PINS_SPI9 },
	{ "st7567s-i2c", &sim_st7567s, &sim_i2c_control_bus, NULL, &generic_st7567, PINS_I2C,
	  .address = 0x3f },
	{ "t6963c-8080", &sim_t6963c, &sim_parallel_bus, sim_t6963c_8080, &lgm240128,
	  PINS_8080 | BIT(PIN_FS) },
	{ "t6963c-8080rd", &sim_t6963c, &sim_parallel_bus, sim_t6963c_8080, &lgm240128,
	  PINS_8080 | BIT(PIN_FS), .polled = true },
	{ "sbn1661g-6800", &sim_sbn1661g, &sim_parallel_bus, sim_sbn1661g_6800, &hyg12232,
	  PINS_8BIT | BIT(PIN_E2) | BIT(PIN_RST) },
	{ "st7066u-8bit", &sim_st7066u, &sim_parallel_bus, sim_st7066u_6800, &bc1602, PINS_8BIT },
	{ "st7066u-4bit", &sim_st7066u, &sim_parallel_bus, sim_st7066u_6800, &bc1602, PINS_4BIT },
	{ "st7066u-i2c", &sim_st7066u, &sim_backpack_bus, sim_st7066u_6800, &bc1602,
	  PINS_4BIT | PINS_I2C, .address = 0x27 },
	{ "sh1106-spi", &sim_sh1106, &sim_spi8_bus, NULL, &oled, PINS_SPI8 },
};

const struct sim_board *sim_find_board(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(boards); i++)
		if (!strcmp(boards[i].name, name))
			return &boards[i];
	return NULL;
}

/* Connects the pins to their GPIOs, and straps them to their idle levels. */
void sim_default_wiring(struct sim_panel *p)
{
	const struct sim_board *board = p->board;
	u32 on_gpio = 0, pins = board->pins;
	unsigned int pin;

	if (p->opt.dual_cs)
		pins = (pins & ~BIT(PIN_E2)) | BIT(PIN_CS) | BIT(PIN_CS2);
	else if (p->units > 1)
		pins |= BIT(PIN_E2);

	if (board->bus->host == HOST_GPIO)
		on_gpio = pins;
	else if (board->bus->host == HOST_SPI)
		on_gpio = pins & (BIT(PIN_RS) | BIT(PIN_RST));
	if (board->bus != &sim_backpack_bus)
		on_gpio |= BIT(PIN_BL);
	if (p->opt.supply)
		on_gpio |= BIT(PIN_VDD);

	for (pin = 0; pin < SIM_PINS; pin++)
		p->opt.gpio[pin] = on_gpio & BIT(pin) ? default_gpios[pin] : SIM_GPIOS;
	if (board->bus->host == HOST_SPI) {
		p->opt.gpio[PIN_RST] = SPI_RESET_GPIO;
		if (on_gpio & BIT(PIN_RS))
			p->opt.gpio[PIN_RS] = SPI_DC_GPIO;
	}

	p->wired = pins | on_gpio | BIT(PIN_BL);

	/* Data pins that are left open have pull-ups in the chip. */
	p->straps = BIT(PIN_WR) | BIT(PIN_RD) | BIT(PIN_RST) | (DATA_PINS & ~pins);
	if (!p->opt.cs_low)
		p->straps |= pins & (BIT(PIN_CS) | BIT(PIN_CS2));
	if (board->bus->host == HOST_I2C)
		p->straps |= PINS_I2C;
	if (p->opt.fs_high)
		p->straps |= BIT(PIN_FS);
	if (!p->opt.supply)
		p->straps |= BIT(PIN_VDD);
}
