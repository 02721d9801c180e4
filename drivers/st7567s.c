// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix ST7567S: 132x65 dots on SPI, 8080, 6800 or I2C
 */

#include <linux/module.h>

#include "spec/st7567s.h"
#include "st7565.h"

#define ST7567S_SET_BOOSTER		0xf8	/* then 0 for x4, 1 for x5 */

/* These serve both 8080 and 6800. */
static const struct monolcd_timing st7567s_timing = {
	.address_hold = 10,
	.data_setup = 40,
	.data_hold = 20,
	.pulse = 80,
	.gap = 80,
	.cycle = 240,
};

static u32 st7567s_max_contrast(struct monolcd *lcd)
{
	struct st7565_drive *drive = lcd->priv;

	return monolcd_safe_contrast(&st7567s_voltage, drive->ratio, 0);
}

static int st7567s_probe(struct monolcd *lcd)
{
	const struct st7565_drive *defaults = lcd->desc->variant;
	struct st7565_drive *drive = lcd->priv;

	*drive = *defaults;
	drive->bias = ST7567S_DEFAULT_BIAS;
	lcd->contrast = ST7567S_DEFAULT_CONTRAST;

	return st7565_add_settings(lcd, drive) ?:
	       monolcd_read_u32(lcd->dev, "sitronix,booster", ST7565_MIN_BOOSTER,
				ST7567S_MAX_BOOSTER, &drive->booster);
}

static int st7567s_set_drive(struct monolcd *lcd)
{
	struct st7565_drive *drive = lcd->priv;

	return st7565_set_voltage(lcd, drive, &st7567s_voltage) ?:
	       monolcd_command(lcd, ST7567S_SET_BOOSTER, drive->booster == 5);
}

/* The chip's reset command is not used, because it resets only half of the registers. */
static int st7567s_reset(struct monolcd *lcd)
{
	monolcd_pulse_reset(lcd);

	return st7567s_set_drive(lcd) ?: st7565_power_up(lcd);
}

static int st7567s_configure(struct monolcd *lcd)
{
	return st7567s_set_drive(lcd) ?: st7565_set_modes(lcd);
}

static const struct monolcd_controller st7567s_controller = {
	.timing_8080 = &st7567s_timing,
	.timing_6800 = &st7567s_timing,
	.spi_max_hz = ST7567S_MAX_SPI_HZ,
	.spi_dc_hold_ns = 20,
	.reset_wait_us = 5000,
	.discharge_ms = 250,
	.priv_size = sizeof(struct st7565_drive),
	.probe = st7567s_probe,
	.max_contrast = st7567s_max_contrast,
	.reset = st7567s_reset,
	.configure = st7567s_configure,
	.write = monolcd_write_run,
	.scroll = page132_scroll,
	.show = st7565_show,
	.sleep = st7565_power_save,
};

#define ST7567S_128X64				\
	.controller = &st7567s_controller,	\
	.width = PAGE132_DEFAULT_WIDTH,		\
	.height = PAGE132_DEFAULT_HEIGHT,	\
	.frame_rate = 75,			\
	.mirror_x = true

static const struct monolcd_panel_desc tm12864s6ccwgwa = {
	ST7567S_128X64,
	.variant = &(const struct st7565_drive) { .ratio = TM12864_DEFAULT_RATIO,
						  .booster = TM12864_DEFAULT_BOOSTER },
	.width_mm = 49,
	.height_mm = 24,
};

static const struct monolcd_panel_desc st7567s_generic = {
	ST7567S_128X64,
	.variant = &(const struct st7565_drive) { .ratio = ST7567S_DEFAULT_RATIO,
						  .booster = ST7567S_DEFAULT_BOOSTER },
	.i2c = MONOLCD_I2C_CONTROL_BYTE,
};

static const struct of_device_id st7567s_of_match[] = {
	{ .compatible = ST7567S_COMPATIBLE, .data = &st7567s_generic },
	{ .compatible = TM12864_COMPATIBLE, .data = &tm12864s6ccwgwa },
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
	.name = ST7567S_DRIVER,
	.of_match = st7567s_of_match,
	.spi_ids = st7567s_spi_ids,
	.has_i2c = true,
};
module_monolcd_driver(st7567s_driver);

MODULE_DESCRIPTION("DRM driver for Sitronix ST7567S LCD controllers");
MODULE_LICENSE("GPL");
