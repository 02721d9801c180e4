/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_ST7565_H
#define MONOLCD_SPEC_ST7565_H

#include "page132.h"

#define ST7565_DRIVER			"st7565"
#define ST7565R_COMPATIBLE		"sitronix,st7565r"
#define NT7534_COMPATIBLE		"novatek,nt7534"
#define UC1701_COMPATIBLE		"ultrachip,uc1701x"

#define ST7565_MAX_SPI_HZ		8000000
#define ST7565_MAX_HEIGHT		65
#define ST7565_MAX_CONTRAST		63
#define ST7565_MIN_BIAS			7
#define ST7565_MAX_BIAS			9
#define ST7565_MIN_RATIO		30
#define ST7565_MAX_RATIO		65
#define ST7565_MIN_BOOSTER		4
#define ST7565_MAX_BOOSTER		6

/* For an EA DOGM128 */
#define ST7565R_DEFAULT_CONTRAST	22
#define ST7565R_DEFAULT_BIAS		9
#define ST7565R_DEFAULT_RATIO		65
#define ST7565R_DEFAULT_BOOSTER		4
#define ST7565R_DEFAULT_COLUMN_OFFSET	4

/* For a TG12864R */
#define NT7534_DEFAULT_CONTRAST		9
#define NT7534_DEFAULT_BIAS		7
#define NT7534_DEFAULT_RATIO		65
#define NT7534_DEFAULT_COLUMN_OFFSET	1

/* For a Mini 12864 */
#define UC1701_DEFAULT_CONTRAST		39
#define UC1701_DEFAULT_BIAS		9
#define UC1701_DEFAULT_RATIO		45

#ifndef __ASSEMBLER__
/* V0 = ratio x 2.1 V x (99 + EV) / 162, where EV is the contrast. @ratio is in tenths. */
static inline u32 st7565_microvolts(u32 ratio, u32 contrast)
{
	return ratio * 210000 * (99 + contrast) / 162;
}

static const struct monolcd_voltage st7565_voltage __maybe_unused = {
	.ratio_name = "regulator-ratio",
	.max_contrast = ST7565_MAX_CONTRAST,
	/* The UC1701x allows 11.5 V, but makes a little more than the formula says. */
	.max_mv = 11400,
	.microvolts = st7565_microvolts,
};
#endif

#ifdef MONOLCD_COMMAND
/* @ratio and @contrast are the panel's defaults. */
static void st7565_check_with(const struct overlay *panel, const struct monolcd_voltage *voltage,
			      u32 ratio, u32 contrast)
{
	page132_check(panel);
	check_voltage(voltage, inspect_number(panel, "sitronix,regulator-ratio", ratio), 0,
		      inspect_number(panel, "contrast", contrast));
}

static void st7565_check(const struct overlay *panel)
{
	const struct monolcd_voltage *voltage = &st7565_voltage;

	if (inspect_is(panel, NT7534_COMPATIBLE))
		st7565_check_with(panel, voltage, NT7534_DEFAULT_RATIO, NT7534_DEFAULT_CONTRAST);
	else if (inspect_is(panel, UC1701_COMPATIBLE))
		st7565_check_with(panel, voltage, UC1701_DEFAULT_RATIO, UC1701_DEFAULT_CONTRAST);
	else
		st7565_check_with(panel, voltage, ST7565R_DEFAULT_RATIO, ST7565R_DEFAULT_CONTRAST);

	if (!inspect_is(panel, ST7565R_COMPATIBLE) && inspect_has(panel, "sitronix,booster"))
		fail("capacitors set this chip's booster; leave out booster");
}

static const struct spec st7565_spec = {
	.driver = ST7565_DRIVER,
	.compatibles = { ST7565R_COMPATIBLE, NT7534_COMPATIBLE, UC1701_COMPATIBLE },
	.voltage = &st7565_voltage,
	.check = st7565_check,
};
#endif

#endif
