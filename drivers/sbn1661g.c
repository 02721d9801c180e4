// SPDX-License-Identifier: GPL-2.0-only
/*
 * Avant SBN1661G and SBN0080G (SED1520 type): 61x32 or 80x32 dots a chip, one or
 * two on a 6800 bus
 */

#include <linux/module.h>

#include "core/monolcd.h"
#include "spec/sbn1661g.h"

#define SBN1661G_SET_COLUMN		0x00
#define SBN1661G_ADC_NORMAL		0xa0
#define SBN1661G_STATIC_DRIVE_OFF	0xa4
#define SBN1661G_STATIC_DRIVE_ON	0xa5	/* sleeps if the display is off */
#define SBN1661G_DUTY_32		0xa9
#define SBN1661G_DISPLAY_OFF		0xae
#define SBN1661G_DISPLAY_ON		0xaf
#define SBN1661G_SET_PAGE		0xb8
#define SBN1661G_SET_START_LINE		0xc0
#define SBN1661G_END_READ_MODIFY_WRITE	0xee

#define SBN1661G_PAGES			4

/* At this cycle time the chip is never busy. */
static const struct monolcd_timing sbn1661g_timing = {
	.address_setup = 20,
	.address_hold = 10,
	.cs_setup = 20,
	.cs_hold = 10,
	.data_setup = 80,
	.data_hold = 10,
	.pulse = 80,
	.cycle = 1000,
};

static unsigned int sbn1661g_seek(struct monolcd_address from, struct monolcd_address to,
				  u8 *bytes)
{
	return monolcd_seek_by_opcodes(from, to, bytes, SBN1661G_SET_PAGE, SBN1661G_SET_COLUMN);
}

static int sbn1661g_probe(struct monolcd *lcd)
{
	u32 segments = SBN1661G_SEGMENTS;
	int ret;

	ret = monolcd_read_u32(lcd->dev, "avant,chip-width", SBN1661G_SEGMENTS, SBN1661G_COLUMNS,
			       &segments);
	if (ret)
		return ret;

	if (segments != SBN1661G_SEGMENTS && segments != SBN1661G_COLUMNS)
		return dev_err_probe(lcd->dev, -EINVAL, "avant,chip-width must be 61 or 80\n");

	lcd->ram = (struct monolcd_ram) {
		.pages = SBN1661G_PAGES,
		.columns = SBN1661G_COLUMNS,
		.chip_width = segments,
		.seek = sbn1661g_seek,
	};

	return monolcd_read_size(lcd, SBN1661G_MAX_CHIPS * segments, SBN1661G_MAX_HEIGHT);
}

/*
 * While RST is low, the chip is in 8080 mode and takes a low E for a read. It would
 * then drive 5 V against the host's data lines. So RST is pulsed only in the middle
 * of a command's strobe, while E is high.
 */
static int sbn1661g_reset(struct monolcd *lcd)
{
	static const u8 command = SBN1661G_DISPLAY_OFF;

	return monolcd_transfer(lcd, &(struct monolcd_transfer) {
		.buf = &command,
		.len = 1,
		.while_strobed = monolcd_pulse_reset,
	});
}

static int sbn1661g_configure(struct monolcd *lcd)
{
	return monolcd_command(lcd, SBN1661G_END_READ_MODIFY_WRITE, SBN1661G_STATIC_DRIVE_OFF,
			       SBN1661G_DUTY_32, SBN1661G_ADC_NORMAL);
}

static int sbn1661g_scroll(struct monolcd *lcd, unsigned int start_line)
{
	return monolcd_command(lcd, SBN1661G_SET_START_LINE | start_line);
}

static int sbn1661g_show(struct monolcd *lcd)
{
	return monolcd_command(lcd, SBN1661G_DISPLAY_ON);
}

static int sbn1661g_sleep(struct monolcd *lcd)
{
	return monolcd_command(lcd, SBN1661G_DISPLAY_OFF, SBN1661G_STATIC_DRIVE_ON);
}

static const struct monolcd_controller sbn1661g_controller = {
	.timing_6800 = &sbn1661g_timing,
	.reset_wait_us = 6000,
	.probe = sbn1661g_probe,
	.reset = sbn1661g_reset,
	.configure = sbn1661g_configure,
	.write = monolcd_write_run,
	.scroll = sbn1661g_scroll,
	.show = sbn1661g_show,
	.sleep = sbn1661g_sleep,
};

#define SBN1661G_122X32				\
	.controller = &sbn1661g_controller,	\
	.width = SBN1661G_DEFAULT_WIDTH,	\
	.height = SBN1661G_DEFAULT_HEIGHT,	\
	.frame_rate = 70

static const struct monolcd_panel_desc hyg1223204c = {
	SBN1661G_122X32,
	.width_mm = 54,
	.height_mm = 16,
};

static const struct monolcd_panel_desc sbn1661g_generic = {
	SBN1661G_122X32,
};

static const struct of_device_id sbn1661g_of_match[] = {
	{ .compatible = SBN1661G_COMPATIBLE, .data = &sbn1661g_generic },
	{ .compatible = HYG1223204C_COMPATIBLE, .data = &hyg1223204c },
	{ }
};
MODULE_DEVICE_TABLE(of, sbn1661g_of_match);

static struct monolcd_driver sbn1661g_driver = {
	.name = SBN1661G_DRIVER,
	.of_match = sbn1661g_of_match,
};
module_monolcd_driver(sbn1661g_driver);

MODULE_DESCRIPTION("DRM driver for Avant SBN1661G LCD controllers");
MODULE_LICENSE("GPL");
