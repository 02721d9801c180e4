/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_ST7567S_H
#define MONOLCD_SPEC_ST7567S_H

#include "st7565.h"

#define ST7567S_DRIVER			"st7567s"
/* This serves the ST7567 too, because a driver in the kernel claims "sitronix,st7567". */
#define ST7567S_COMPATIBLE		"sitronix,st7567s"
#define TM12864_COMPATIBLE		"tianma,tm12864s6ccwgwa"

#define ST7567S_MAX_SPI_HZ		20000000
#define ST7567S_MAX_BOOSTER		5

/* The chip's reset values, which give 8.5 V. The Tianma panel needs 11 V. */
#define ST7567S_DEFAULT_CONTRAST	32
#define ST7567S_DEFAULT_BIAS		9
#define ST7567S_DEFAULT_RATIO		50
#define ST7567S_DEFAULT_BOOSTER		4
#define TM12864_DEFAULT_RATIO		65
#define TM12864_DEFAULT_BOOSTER		5

#ifndef __ASSEMBLER__
static const struct monolcd_voltage st7567s_voltage = {
	.ratio_name = "regulator-ratio",
	.max_contrast = ST7565_MAX_CONTRAST,
	.max_mv = 13000,
	.microvolts = st7565_microvolts,
};
#endif

#ifdef MONOLCD_COMMAND
static void st7567s_check(const struct overlay *panel)
{
	bool tianma = inspect_is(panel, TM12864_COMPATIBLE);
	u32 ratio = tianma ? TM12864_DEFAULT_RATIO : ST7567S_DEFAULT_RATIO;

	st7565_check_with(panel, &st7567s_voltage, ratio, ST7567S_DEFAULT_CONTRAST);
}

static const struct spec st7567s_spec = {
	.driver = ST7567S_DRIVER,
	.compatibles = { ST7567S_COMPATIBLE, TM12864_COMPATIBLE },
	.voltage = &st7567s_voltage,
	.check = st7567s_check,
};
#endif

#endif
