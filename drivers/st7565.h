/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands and the voltage regulator of the ST7565, which its successors
 * and clones have kept. They differ in the booster, and in what they add.
 */

#ifndef MONOLCD_ST7565_H
#define MONOLCD_ST7565_H

#include "page132.h"
#include "spec/st7565.h"

#define ST7565_SET_RATIO(tenths)	(0x20 | ((tenths) - ST7565_MIN_RATIO) / 5)
#define ST7565_POWER_BOOSTER		0x2c
#define ST7565_POWER_REGULATOR		0x2e	/* and the booster */
#define ST7565_POWER_ALL		0x2f	/* and the follower */
#define ST7565_SET_EV			0x81	/* then the contrast, or electronic volume */
#define ST7565_SEG_NORMAL		0xa0
#define ST7565_SET_BIAS(ratio)		(0xa2 | ((ratio) == 7))
#define ST7565_ALL_PIXELS_NORMAL	0xa4
#define ST7565_ALL_PIXELS_ON		0xa5	/* sleeps if the display is off */
#define ST7565_INVERSE_OFF		0xa6
#define ST7565_DISPLAY_OFF		0xae
#define ST7565_DISPLAY_ON		0xaf
#define ST7565_COM_NORMAL		0xc0
#define ST7565_END_READ_MODIFY_WRITE	0xee

#define ST7565_POWER_STEP_US		50000

/* The regulator ratio is in tenths. */
struct st7565_drive {
	u32 bias;
	u32 ratio;
	u32 booster;
};

static inline int st7565_add_settings(struct monolcd *lcd, struct st7565_drive *drive)
{
	return page132_probe(lcd, ST7565_MAX_HEIGHT) ?:
	       monolcd_add_setting(lcd, MONOLCD_BIAS_RATIO, "bias-ratio", &drive->bias,
				   ST7565_MIN_BIAS, ST7565_MAX_BIAS, 2) ?:
	       monolcd_add_setting(lcd, MONOLCD_REGULATOR_RATIO, "sitronix,regulator-ratio",
				   &drive->ratio, ST7565_MIN_RATIO, ST7565_MAX_RATIO, 5);
}

/* The chip's present ratio is unknown, so first set a contrast that is safe with any ratio. */
static inline int st7565_set_voltage(struct monolcd *lcd, const struct st7565_drive *drive,
				     const struct monolcd_voltage *voltage)
{
	u32 safe_ev = min(lcd->contrast, monolcd_safe_contrast(voltage, ST7565_MAX_RATIO, 0));

	return monolcd_command(lcd, PAGE132_RESYNC,
			       ST7565_SET_EV, safe_ev,
			       ST7565_SET_RATIO(drive->ratio),
			       ST7565_SET_EV, lcd->contrast,
			       ST7565_SET_BIAS(drive->bias));
}

static inline int st7565_power_up(struct monolcd *lcd)
{
	return monolcd_command(lcd, ST7565_DISPLAY_OFF, ST7565_ALL_PIXELS_NORMAL,
			       ST7565_POWER_BOOSTER) ?:
	       monolcd_wait(lcd, ST7565_POWER_STEP_US) ?:
	       monolcd_command(lcd, ST7565_POWER_REGULATOR) ?:
	       monolcd_wait(lcd, ST7565_POWER_STEP_US) ?:
	       monolcd_command(lcd, ST7565_POWER_ALL) ?:
	       monolcd_wait(lcd, ST7565_POWER_STEP_US);
}

static inline int st7565_set_modes(struct monolcd *lcd)
{
	return monolcd_command(lcd, ST7565_POWER_ALL,
			       ST7565_END_READ_MODIFY_WRITE,
			       ST7565_SEG_NORMAL,
			       ST7565_COM_NORMAL,
			       ST7565_ALL_PIXELS_NORMAL,
			       ST7565_INVERSE_OFF);
}

static inline int st7565_show(struct monolcd *lcd)
{
	return monolcd_command(lcd, ST7565_DISPLAY_ON);
}

static inline int st7565_power_save(struct monolcd *lcd)
{
	return monolcd_command(lcd, PAGE132_RESYNC, ST7565_DISPLAY_OFF, ST7565_ALL_PIXELS_ON);
}

#endif
