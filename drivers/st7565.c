// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix ST7565R, Novatek NT7534 and UltraChip UC1701x: 132x65 dots on SPI,
 * 8080 or 6800. Every limit here is the strictest of the three.
 */

#include <linux/module.h>

#include "st7565.h"

#define ST7565_INDICATOR_OFF		0xac
#define ST7565_RESET			0xe2

/* Each chip has some commands of its own, which are test modes on another. */
#define ST7565R_SET_BOOSTER		0xf8	/* then the byte below */
#define  ST7565R_BOOSTER(factor)	(BIT((factor) - 4) - 1)	/* 0, 1 or 3 */
#define NT7534_PARTIAL_DISPLAY_OFF	0x82
#define NT7534_LINE_INVERSION_OFF	0x84
#define NT7534_OSCILLATOR_FAST		0xe4
#define NT7534_END_TEST			0xf0
#define UC1701_SET_ADVANCED		0xfa	/* then the byte below */
#define  UC1701_ADVANCED_DEFAULT	0x90	/* -0.11 %/K, and no wrapping */

struct st7565_variant {
	int (*configure)(struct monolcd *lcd);
	bool resets_to_discharge;
	/* The rest are defaults. The booster is 0 on chips that have no command for it. */
	struct st7565_drive drive;
	u32 contrast;
	u32 swap_halves;
};

/* These serve both 8080 and 6800. */
static const struct monolcd_timing st7565_timing = {
	.address_hold = 5,
	.cs_setup = 5,
	.cs_hold = 5,
	.data_setup = 40,
	.data_hold = 10,
	.pulse = 90,
	.gap = 100,
	.cycle = 240,
};

static u32 st7565_max_contrast(struct monolcd *lcd)
{
	struct st7565_variant *chip = lcd->priv;

	return monolcd_safe_contrast(&st7565_voltage, chip->drive.ratio, 0);
}

static int st7565_probe(struct monolcd *lcd)
{
	const struct st7565_variant *defaults = lcd->desc->variant;
	struct st7565_variant *chip = lcd->priv;
	struct device *dev = lcd->dev;
	int ret;

	*chip = *defaults;
	lcd->contrast = chip->contrast;

	if (chip->drive.booster)
		ret = monolcd_read_u32(dev, "sitronix,booster", ST7565_MIN_BOOSTER,
				       ST7565_MAX_BOOSTER, &chip->drive.booster);
	else
		ret = monolcd_refuse(dev, "sitronix,booster", "capacitors set this chip's booster");

	return ret ?:
	       monolcd_read_u32(dev, "sitronix,swap-halves", 0, 1, &chip->swap_halves) ?:
	       st7565_add_settings(lcd, &chip->drive);
}

static int st7565r_configure(struct monolcd *lcd)
{
	struct st7565_variant *chip = lcd->priv;

	return monolcd_command(lcd, ST7565R_SET_BOOSTER, ST7565R_BOOSTER(chip->drive.booster));
}

static int nt7534_configure(struct monolcd *lcd)
{
	return monolcd_command(lcd, NT7534_END_TEST, NT7534_PARTIAL_DISPLAY_OFF,
			       NT7534_LINE_INVERSION_OFF, NT7534_OSCILLATOR_FAST);
}

static int uc1701_configure(struct monolcd *lcd)
{
	return monolcd_command(lcd, UC1701_SET_ADVANCED, UC1701_ADVANCED_DEFAULT);
}

/* Only some datasheets give INDICATOR_OFF a second byte. RESYNC is harmless either way. */
static int st7565_set_drive(struct monolcd *lcd)
{
	struct st7565_variant *chip = lcd->priv;

	return st7565_set_voltage(lcd, &chip->drive, &st7565_voltage) ?:
	       monolcd_command(lcd, ST7565_INDICATOR_OFF, PAGE132_RESYNC) ?:
	       chip->configure(lcd);
}

static int st7565_reset(struct monolcd *lcd)
{
	monolcd_pulse_reset(lcd);

	return st7565_set_drive(lcd) ?: st7565_power_up(lcd);
}

static int st7565_configure(struct monolcd *lcd)
{
	return st7565_set_drive(lcd) ?: st7565_set_modes(lcd);
}

/* On some glass, commons 32 to 63 drive the upper half. Starting 32 rows later undoes that. */
static int st7565_scroll(struct monolcd *lcd, unsigned int start_line)
{
	struct st7565_variant *chip = lcd->priv;

	return page132_scroll(lcd, chip->swap_halves ? start_line ^ PAGE132_ROWS / 2 : start_line);
}

/* The supply may be cut next, so if the bus fails, stop the charge pump by the reset line. */
static int st7565_sleep(struct monolcd *lcd)
{
	struct st7565_variant *chip = lcd->priv;
	int ret = st7565_power_save(lcd);

	if (!ret && chip->resets_to_discharge)
		ret = monolcd_command(lcd, ST7565_RESET);
	if (ret)
		monolcd_pulse_reset(lcd);

	return ret;
}

static const struct monolcd_controller st7565_controller = {
	.timing_8080 = &st7565_timing,
	.timing_6800 = &st7565_timing,
	.spi = MONOLCD_SPI_LINE,
	.spi_max_hz = ST7565_MAX_SPI_HZ,
	.spi_dc_hold_ns = 20,
	.reset_wait_us = 10000,
	.discharge_ms = 100,
	.priv_size = sizeof(struct st7565_variant),
	.probe = st7565_probe,
	.max_contrast = st7565_max_contrast,
	.reset = st7565_reset,
	.configure = st7565_configure,
	.write = monolcd_write_run,
	.scroll = st7565_scroll,
	.show = st7565_show,
	.sleep = st7565_sleep,
};

#define ST7565_128X64				\
	.controller = &st7565_controller,	\
	.width = PAGE132_DEFAULT_WIDTH,		\
	.height = PAGE132_DEFAULT_HEIGHT,	\
	.frame_rate = 77

static const struct monolcd_panel_desc st7565r = {
	ST7565_128X64,
	.mirror_x = true,
	.first_column = ST7565R_DEFAULT_COLUMN_OFFSET,
	.variant = &(const struct st7565_variant) {
		.configure = st7565r_configure,
		.drive = { .bias = ST7565R_DEFAULT_BIAS, .ratio = ST7565R_DEFAULT_RATIO,
			   .booster = ST7565R_DEFAULT_BOOSTER },
		.contrast = ST7565R_DEFAULT_CONTRAST,
	},
};

static const struct monolcd_panel_desc nt7534 = {
	ST7565_128X64,
	.mirror_y = true,
	.first_column = NT7534_DEFAULT_COLUMN_OFFSET,
	.variant = &(const struct st7565_variant) {
		.configure = nt7534_configure,
		.drive = { .bias = NT7534_DEFAULT_BIAS, .ratio = NT7534_DEFAULT_RATIO },
		.contrast = NT7534_DEFAULT_CONTRAST,
		.swap_halves = true,
	},
};

static const struct monolcd_panel_desc uc1701x = {
	ST7565_128X64,
	.mirror_y = true,
	.variant = &(const struct st7565_variant) {
		.configure = uc1701_configure,
		.resets_to_discharge = true,
		.drive = { .bias = UC1701_DEFAULT_BIAS, .ratio = UC1701_DEFAULT_RATIO },
		.contrast = UC1701_DEFAULT_CONTRAST,
	},
};

static const struct of_device_id st7565_of_match[] = {
	{ .compatible = NT7534_COMPATIBLE, .data = &nt7534 },
	{ .compatible = ST7565R_COMPATIBLE, .data = &st7565r },
	{ .compatible = UC1701_COMPATIBLE, .data = &uc1701x },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565_of_match);

static const struct spi_device_id st7565_spi_ids[] = {
	{ "nt7534" },
	{ "st7565r" },
	{ "uc1701x" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7565_spi_ids);

static struct monolcd_driver st7565_driver = {
	.name = ST7565_DRIVER,
	.of_match = st7565_of_match,
	.spi_ids = st7565_spi_ids,
};
module_monolcd_driver(st7565_driver);

MODULE_DESCRIPTION("DRM driver for ST7565R, NT7534 and UC1701x LCD controllers");
MODULE_LICENSE("GPL");
