// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix ST7567S: 132x65 dots on SPI, 8080, 6800 or I2C
 */

#include <linux/module.h>

#include "page132.h"

#define ST7567S_SET_RATIO(tenths)	(0x20 | ((tenths) - ST7567S_MIN_RATIO) / 5)
#define ST7567S_POWER_BOOSTER		0x2c
#define ST7567S_POWER_REGULATOR		0x2e	/* and the booster */
#define ST7567S_POWER_ALL		0x2f	/* and the follower */
#define ST7567S_SET_EV			0x81	/* then EV */
#define ST7567S_SEG_NORMAL		0xa0
#define ST7567S_SET_BIAS(ratio)		(0xa2 | ((ratio) == 7))
#define ST7567S_ALL_PIXELS_NORMAL	0xa4
#define ST7567S_ALL_PIXELS_ON		0xa5	/* sleeps if the display is off */
#define ST7567S_INVERSE_OFF		0xa6
#define ST7567S_DISPLAY_OFF		0xae
#define ST7567S_DISPLAY_ON		0xaf
#define ST7567S_COM_NORMAL		0xc0
#define ST7567S_END_READ_MODIFY_WRITE	0xee
#define ST7567S_SET_BOOSTER		0xf8	/* then 0 for x4, 1 for x5 */

#define ST7567S_MIN_RATIO		30
#define ST7567S_MAX_RATIO		65
#define ST7567S_MAX_EV			63
#define ST7567S_DEFAULT_EV		32
#define ST7567S_MAX_V0_MV		13000
#define ST7567S_POWER_STEP_US		50000

/* The regulator ratio is in tenths. */
struct st7567s_drive {
	u32 bias;
	u32 ratio;
	u32 booster;
};

/* These serve both 8080 and 6800. */
static const struct monolcd_timing st7567s_timing = {
	.address_hold = 10,
	.data_setup = 40,
	.data_hold = 20,
	.pulse = 80,
	.gap = 80,
	.cycle = 240,
};

/* V0 = ratio x 2.1 V x (99 + EV) / 162 */
static u32 st7567s_max_ev(u32 ratio)
{
	return min_t(u32, ST7567S_MAX_V0_MV * 162 / (ratio * 210) - 99, ST7567S_MAX_EV);
}

static u32 st7567s_max_contrast(struct monolcd *lcd)
{
	struct st7567s_drive *drive = lcd->priv;

	return st7567s_max_ev(drive->ratio);
}

static int st7567s_probe(struct monolcd *lcd)
{
	const struct st7567s_drive *defaults = lcd->module->variant;
	struct st7567s_drive *drive = lcd->priv;

	*drive = *defaults;
	lcd->contrast = ST7567S_DEFAULT_EV;

	return page132_probe(lcd, PAGE132_ROWS + 1) ?:
	       monolcd_read_u32(lcd->dev, "sitronix,booster", 4, 5, &drive->booster) ?:
	       monolcd_add_setting(lcd, MONOLCD_BIAS_RATIO, "bias-ratio", &drive->bias, 7, 9, 2) ?:
	       monolcd_add_setting(lcd, MONOLCD_REGULATOR_RATIO, "sitronix,regulator-ratio",
				   &drive->ratio, ST7567S_MIN_RATIO, ST7567S_MAX_RATIO, 5);
}

/* The present ratio is unknown, so EV first takes a value that is safe with any. */
static int st7567s_set_voltage(struct monolcd *lcd)
{
	struct st7567s_drive *drive = lcd->priv;
	u32 safe_ev = min(lcd->contrast, st7567s_max_ev(ST7567S_MAX_RATIO));

	return monolcd_command(lcd, PAGE132_RESYNC,
			       ST7567S_SET_EV, safe_ev,
			       ST7567S_SET_RATIO(drive->ratio),
			       ST7567S_SET_EV, lcd->contrast,
			       ST7567S_SET_BIAS(drive->bias),
			       ST7567S_SET_BOOSTER, drive->booster == 5);
}

/* The reset command leaves half of the registers alone, so it is of no use here. */
static int st7567s_reset(struct monolcd *lcd)
{
	monolcd_pulse_reset(lcd);

	return st7567s_set_voltage(lcd) ?:
	       monolcd_command(lcd, ST7567S_DISPLAY_OFF, ST7567S_ALL_PIXELS_NORMAL,
			       ST7567S_POWER_BOOSTER) ?:
	       monolcd_wait(lcd, ST7567S_POWER_STEP_US) ?:
	       monolcd_command(lcd, ST7567S_POWER_REGULATOR) ?:
	       monolcd_wait(lcd, ST7567S_POWER_STEP_US) ?:
	       monolcd_command(lcd, ST7567S_POWER_ALL) ?:
	       monolcd_wait(lcd, ST7567S_POWER_STEP_US);
}

static int st7567s_configure(struct monolcd *lcd)
{
	return st7567s_set_voltage(lcd) ?:
	       monolcd_command(lcd, ST7567S_POWER_ALL,
			       ST7567S_END_READ_MODIFY_WRITE,
			       ST7567S_SEG_NORMAL,
			       ST7567S_COM_NORMAL,
			       ST7567S_ALL_PIXELS_NORMAL,
			       ST7567S_INVERSE_OFF);
}

static int st7567s_show(struct monolcd *lcd)
{
	return monolcd_command(lcd, ST7567S_DISPLAY_ON);
}

static int st7567s_sleep(struct monolcd *lcd)
{
	return monolcd_command(lcd, PAGE132_RESYNC, ST7567S_DISPLAY_OFF, ST7567S_ALL_PIXELS_ON);
}

static const struct monolcd_controller st7567s_controller = {
	.timing_8080 = &st7567s_timing,
	.timing_6800 = &st7567s_timing,
	.spi_max_hz = 20000000,
	.spi_dc_hold_ns = 20,
	.reset_wait_us = 5000,
	.discharge_ms = 250,
	.priv_size = sizeof(struct st7567s_drive),
	.probe = st7567s_probe,
	.max_contrast = st7567s_max_contrast,
	.reset = st7567s_reset,
	.configure = st7567s_configure,
	.write = monolcd_write_run,
	.scroll = page132_scroll,
	.show = st7567s_show,
	.sleep = st7567s_sleep,
};

static const struct st7567s_drive st7567s_11v0 = { .bias = 9, .ratio = 65, .booster = 5 };
/* What the chip resets to. */
static const struct st7567s_drive st7567s_8v5 = { .bias = 9, .ratio = 50, .booster = 4 };

#define ST7567S_128X64				\
	.controller = &st7567s_controller,	\
	.width = 128,				\
	.height = 64,				\
	.frame_rate = 75,			\
	.mirror_x = true

static const struct monolcd_module tm12864s6ccwgwa = {
	ST7567S_128X64,
	.variant = &st7567s_11v0,
	.width_mm = 49,
	.height_mm = 24,
};

static const struct monolcd_module st7567s_generic = {
	ST7567S_128X64,
	.variant = &st7567s_8v5,
	.i2c = MONOLCD_I2C_CONTROL_BYTE,
};

static const struct of_device_id st7567s_of_match[] = {
	{ .compatible = "sitronix,st7567s", .data = &st7567s_generic },
	{ .compatible = "tianma,tm12864s6ccwgwa", .data = &tm12864s6ccwgwa },
	{ }
};
MODULE_DEVICE_TABLE(of, st7567s_of_match);

static const struct spi_device_id st7567s_spi_ids[] = {
	{ "st7567s" },
	{ "tm12864s6ccwgwa" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7567s_spi_ids);

static struct monolcd_driver st7567s_driver = {
	.name = "st7567s",
	.of_match = st7567s_of_match,
	.spi_ids = st7567s_spi_ids,
	.has_i2c = true,
};
module_monolcd_driver(st7567s_driver);

MODULE_DESCRIPTION("DRM driver for Sitronix ST7567S LCD controllers");
MODULE_LICENSE("GPL");
