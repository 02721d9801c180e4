// SPDX-License-Identifier: GPL-2.0-only
/*
 * UltraChip UC1601 and UC1601S: 132x64 dots on SPI, 8080, 6800 or (S only) I2C
 */

#include <linux/module.h>

#include "page132.h"
#include "spec/uc1601.h"

#define UC1601_SET_MUX_65		0x23	/* not on the UC1601S */
#define UC1601_SET_TEMP_COMP		0x24
#define UC1601_SET_LOAD_15NF		0x28	/* stops the pump of a UC1601S */
#define UC1601_SET_PUMP_INTERNAL	0x2f
#define UC1601_SET_POTENTIOMETER	0x81	/* then the contrast */
#define UC1601_SET_ADDRESS_WRAP		0x89
#define UC1601_SET_FRAME_RATE_LOW	0xa0
#define UC1601_ALL_PIXELS_NORMAL	0xa4
#define UC1601_INVERSE_OFF		0xa6
#define UC1601_DISPLAY_OFF		0xae	/* also sleeps and stops the pump */
#define UC1601_DISPLAY_ON		0xaf
#define UC1601_SET_MAPPING_NORMAL	0xc0
#define UC1601_SYSTEM_RESET		0xe2
#define UC1601_SET_BIAS(ratio)		(0xe8 | ((ratio) - UC1601_MIN_BIAS))
#define UC1601_CURSOR_UPDATE_OFF	0xee	/* not on the UC1601S */

#define UC1601_RESET_US			10000

struct uc1601 {
	u32 bias;
	u32 temp_comp;
};

struct uc1601_variant {
	bool is_s;
	u8 contrast;
};

/* The 6800 figures are the same, but for a shorter data hold. */
static const struct monolcd_timing uc1601_timing = {
	.address_hold = 40,
	.cs_setup = 10,
	.cs_hold = 10,
	.cs_idle = 20,
	.data_setup = 30,
	.data_hold = 20,
	.pulse = 65,
	.gap = 65,
	.cycle = 135,
};

static u32 uc1601_max_contrast(struct monolcd *lcd)
{
	struct uc1601 *chip = lcd->priv;

	return monolcd_safe_contrast(&uc1601_voltage, chip->bias, chip->temp_comp);
}

static int uc1601_probe(struct monolcd *lcd)
{
	const struct uc1601_variant *variant = lcd->desc->variant;
	struct uc1601 *chip = lcd->priv;

	lcd->contrast = variant->contrast;
	chip->bias = UC1601_DEFAULT_BIAS;

	return page132_probe(lcd, PAGE132_ROWS) ?:
	       monolcd_add_setting(lcd, MONOLCD_BIAS_RATIO, "bias-ratio", &chip->bias,
				   UC1601_MIN_BIAS, UC1601_MAX_BIAS, 1) ?:
	       monolcd_add_setting(lcd, MONOLCD_TEMP_COMPENSATION, "ultrachip,temp-compensation",
				   &chip->temp_comp, 0, UC1601_MAX_TEMP_COMP, 1);
}

static int uc1601_reset(struct monolcd *lcd)
{
	monolcd_pulse_reset(lcd);

	return monolcd_command(lcd, PAGE132_RESYNC, UC1601_SYSTEM_RESET) ?:
	       monolcd_wait(lcd, UC1601_RESET_US);
}

static int uc1601_configure(struct monolcd *lcd)
{
	const struct uc1601_variant *variant = lcd->desc->variant;
	struct uc1601 *chip = lcd->priv;
	int ret;

	ret = monolcd_command(lcd, PAGE132_RESYNC);
	if (!ret && !variant->is_s)
		ret = monolcd_command(lcd, UC1601_SET_MUX_65, UC1601_CURSOR_UPDATE_OFF,
				      UC1601_SET_LOAD_15NF);
	if (ret)
		return ret;

	/*
	 * SET_LOAD has stopped the pump of a UC1601S that is declared as a UC1601, and SET_PUMP
	 * starts it again. The chip's present bias and contrast are unknown, so compensation 0,
	 * which is safe with any, is in force while they change.
	 */
	return monolcd_command(lcd, UC1601_SET_PUMP_INTERNAL,
			       UC1601_SET_TEMP_COMP,
			       UC1601_SET_BIAS(chip->bias),
			       UC1601_SET_POTENTIOMETER, lcd->contrast,
			       UC1601_SET_TEMP_COMP | chip->temp_comp,
			       UC1601_SET_ADDRESS_WRAP,
			       UC1601_SET_FRAME_RATE_LOW,
			       UC1601_SET_MAPPING_NORMAL,
			       UC1601_ALL_PIXELS_NORMAL,
			       UC1601_INVERSE_OFF);
}

static int uc1601_show(struct monolcd *lcd)
{
	return monolcd_command(lcd, UC1601_DISPLAY_ON);
}

static int uc1601_sleep(struct monolcd *lcd)
{
	return monolcd_command(lcd, PAGE132_RESYNC, UC1601_DISPLAY_OFF);
}

static const struct monolcd_controller uc1601_controller = {
	.timing_8080 = &uc1601_timing,
	.timing_6800 = &uc1601_timing,
	.spi_max_hz = UC1601_MAX_SPI_HZ,
	.spi_dc_hold_ns = 40,
	.reset_wait_us = UC1601_RESET_US,
	.discharge_ms = 10,
	.priv_size = sizeof(struct uc1601),
	.probe = uc1601_probe,
	.max_contrast = uc1601_max_contrast,
	.reset = uc1601_reset,
	.configure = uc1601_configure,
	.write = monolcd_write_run,
	.scroll = page132_scroll,
	.show = uc1601_show,
	.sleep = uc1601_sleep,
};

static const struct uc1601_variant uc1601_gh12864_20 = { .contrast = GH12864_DEFAULT_CONTRAST };
static const struct uc1601_variant uc1601_original = { .contrast = UC1601_DEFAULT_CONTRAST };
static const struct uc1601_variant uc1601_s = { .contrast = UC1601_DEFAULT_CONTRAST, .is_s = true };

#define UC1601_128X64				\
	.controller = &uc1601_controller,	\
	.width = PAGE132_DEFAULT_WIDTH,		\
	.height = PAGE132_DEFAULT_HEIGHT,	\
	.frame_rate = 64

static const struct monolcd_panel_desc gh12864_20 = {
	UC1601_128X64,
	.variant = &uc1601_gh12864_20,
	.width_mm = 47,
	.height_mm = 28,
	.negative = true,
	.mirror_x = true,
	.first_column = GH12864_DEFAULT_COLUMN_OFFSET,
};

static const struct monolcd_panel_desc uc1601_generic = {
	UC1601_128X64,
	.variant = &uc1601_original,
	.mirror_y = true,
};

static const struct monolcd_panel_desc uc1601s_generic = {
	UC1601_128X64,
	.variant = &uc1601_s,
	.i2c = MONOLCD_I2C_ADDRESS_PAIR,
	.mirror_y = true,
};

static const struct of_device_id uc1601_of_match[] = {
	{ .compatible = GH12864_COMPATIBLE, .data = &gh12864_20 },
	{ .compatible = UC1601_COMPATIBLE, .data = &uc1601_generic },
	{ .compatible = UC1601S_COMPATIBLE, .data = &uc1601s_generic },
	{ }
};
MODULE_DEVICE_TABLE(of, uc1601_of_match);

static const struct spi_device_id uc1601_spi_ids[] = {
	{ "gh12864-20" },
	{ "uc1601" },
	{ "uc1601s" },
	{ }
};
MODULE_DEVICE_TABLE(spi, uc1601_spi_ids);

static struct monolcd_driver uc1601_driver = {
	.name = UC1601_DRIVER,
	.of_match = uc1601_of_match,
	.spi_ids = uc1601_spi_ids,
	.has_i2c = true,
};
module_monolcd_driver(uc1601_driver);

MODULE_DESCRIPTION("DRM driver for UltraChip UC1601 LCD controllers");
MODULE_LICENSE("GPL");
