// SPDX-License-Identifier: GPL-2.0-only
/*
 * Philips PCD8544, as in the Nokia 5110's display: 84x48 dots on SPI
 *
 * Every command is one byte, so none can be left waiting for its argument.
 */

#include <linux/module.h>

#include "core/monolcd.h"
#include "spec/pcd8544.h"

#define PCD8544_FUNCTION		0x20
#define  PCD8544_POWER_DOWN		BIT(2)
#define  PCD8544_EXTENDED		BIT(0)

/* The basic instruction set */
#define PCD8544_DISPLAY_BLANK		0x08
#define PCD8544_DISPLAY_NORMAL		0x0c
#define PCD8544_SET_Y			0x40
#define PCD8544_SET_X			0x80

/* The extended instruction set */
#define PCD8544_SET_TEMP_COEFF		0x04
#define PCD8544_SET_BIAS(ratio)		(0x10 | (PCD8544_MAX_BIAS - (ratio)))
#define PCD8544_SET_VOP			0x80
#define PCD8544_CLONE_SHIFT_UP		0x40

/* The clone's glass starts at row 3 of its RAM. A shift of 5 rows aligns it with bank 1. */
#define PCD8544_CLONE_ROWS		5
#define PCD8544_CLONE_BANK		1

#define PCD8544_BANKS			6
#define PCD8544_COLUMNS			84

struct pcd8544 {
	u32 bias;
	u32 temp_coeff;
	bool clone;
};

static u32 pcd8544_max_contrast(struct monolcd *lcd)
{
	struct pcd8544 *chip = lcd->priv;

	return monolcd_safe_contrast(&pcd8544_voltage, chip->bias, chip->temp_coeff);
}

static unsigned int pcd8544_seek(struct monolcd_address from, struct monolcd_address to, u8 *bytes)
{
	return monolcd_seek_by_opcodes(from, to, bytes, PCD8544_SET_Y, PCD8544_SET_X);
}

static unsigned int pcd8544_clone_seek(struct monolcd_address from, struct monolcd_address to,
				       u8 *bytes)
{
	if (from.page != MONOLCD_UNKNOWN)
		from.page += PCD8544_CLONE_BANK;
	to.page += PCD8544_CLONE_BANK;

	return pcd8544_seek(from, to, bytes);
}

static int pcd8544_probe(struct monolcd *lcd)
{
	struct pcd8544 *chip = lcd->priv;
	bool no_wrap;
	int ret;

	/* Clones have more columns of RAM than of glass, and the usual one has more rows too. */
	ret = monolcd_read_flag(lcd->dev, "nxp,no-wrap", &no_wrap) ?:
	      monolcd_read_flag(lcd->dev, "nxp,clone", &chip->clone);
	if (ret)
		return ret;

	lcd->ram = (struct monolcd_ram) {
		.pages = PCD8544_BANKS,
		.columns = PCD8544_COLUMNS,
		.chip_width = PCD8544_COLUMNS,
		.seek = chip->clone ? pcd8544_clone_seek : pcd8544_seek,
		.runs_on = !no_wrap && !chip->clone,
		.fixed = true,
	};

	lcd->contrast = PCD8544_DEFAULT_CONTRAST;
	chip->bias = PCD8544_DEFAULT_BIAS;

	return monolcd_add_setting(lcd, MONOLCD_BIAS_RATIO, "bias-ratio", &chip->bias,
				   PCD8544_MIN_BIAS, PCD8544_MAX_BIAS, 1) ?:
	       monolcd_add_setting(lcd, MONOLCD_TEMP_COMPENSATION, "nxp,temp-compensation",
				   &chip->temp_coeff, 0, PCD8544_MAX_TEMP_COMP, 1);
}

static int pcd8544_sleep(struct monolcd *lcd)
{
	return monolcd_command(lcd, PCD8544_FUNCTION | PCD8544_POWER_DOWN, PCD8544_DISPLAY_BLANK);
}

static int pcd8544_reset(struct monolcd *lcd)
{
	monolcd_pulse_reset(lcd);

	return pcd8544_sleep(lcd);
}

/* The chip's present VOP is unknown, so coefficient 0, which is safe with any, is set first. */
static int pcd8544_configure(struct monolcd *lcd)
{
	struct pcd8544 *chip = lcd->priv;
	int ret = 0;

	if (chip->clone)
		ret = monolcd_command(lcd, PCD8544_FUNCTION | PCD8544_EXTENDED,
				      PCD8544_CLONE_SHIFT_UP | PCD8544_CLONE_ROWS);

	return ret ?:
	       monolcd_command(lcd, PCD8544_FUNCTION | PCD8544_EXTENDED,
			       PCD8544_SET_TEMP_COEFF,
			       PCD8544_SET_VOP | lcd->contrast,
			       PCD8544_SET_TEMP_COEFF | chip->temp_coeff,
			       PCD8544_SET_BIAS(chip->bias),
			       PCD8544_FUNCTION);
}

static int pcd8544_show(struct monolcd *lcd)
{
	return monolcd_command(lcd, PCD8544_DISPLAY_NORMAL);
}

static const struct monolcd_controller pcd8544_controller = {
	.spi = MONOLCD_SPI_LINE,
	.spi_max_hz = PCD8544_MAX_SPI_HZ,
	.spi_dc_hold_ns = 100,
	.reset_wait_us = 1000,
	.priv_size = sizeof(struct pcd8544),
	.probe = pcd8544_probe,
	.max_contrast = pcd8544_max_contrast,
	.reset = pcd8544_reset,
	.configure = pcd8544_configure,
	.write = monolcd_write_run,
	.show = pcd8544_show,
	.sleep = pcd8544_sleep,
};

static const struct monolcd_panel_desc pcd8544_84x48 = {
	.controller = &pcd8544_controller,
	.width = PCD8544_COLUMNS,
	.height = 8 * PCD8544_BANKS,
	.frame_rate = 67,
};

static const struct of_device_id pcd8544_of_match[] = {
	{ .compatible = PCD8544_COMPATIBLE, .data = &pcd8544_84x48 },
	{ }
};
MODULE_DEVICE_TABLE(of, pcd8544_of_match);

static const struct spi_device_id pcd8544_spi_ids[] = {
	{ "pcd8544u" },
	{ }
};
MODULE_DEVICE_TABLE(spi, pcd8544_spi_ids);

static struct monolcd_driver pcd8544_driver = {
	.name = PCD8544_DRIVER,
	.of_match = pcd8544_of_match,
	.spi_ids = pcd8544_spi_ids,
};
module_monolcd_driver(pcd8544_driver);

MODULE_DESCRIPTION("DRM driver for Philips PCD8544 LCD controllers");
MODULE_LICENSE("GPL");
