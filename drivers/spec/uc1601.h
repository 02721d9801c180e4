/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_UC1601_H
#define MONOLCD_SPEC_UC1601_H

#include "page132.h"

#define UC1601_DRIVER			"uc1601"
#define UC1601_COMPATIBLE		"ultrachip,uc1601"
#define UC1601S_COMPATIBLE		"ultrachip,uc1601s"
#define GH12864_COMPATIBLE		"huayuan,gh12864-20"

#define UC1601_MAX_SPI_HZ		7400000
#define UC1601_MAX_CONTRAST		255
#define UC1601_MIN_BIAS			6
#define UC1601_MAX_BIAS			9
#define UC1601_MAX_TEMP_COMP		3

/* A contrast of 165 gives about 10.2 V, and 150 is known to light the GH12864-20. */
#define UC1601_DEFAULT_CONTRAST		165
#define UC1601_DEFAULT_BIAS		9
#define GH12864_DEFAULT_CONTRAST	150
#define GH12864_DEFAULT_COLUMN_OFFSET	2

#ifndef __ASSEMBLER__
/* VLCD, where the contrast is the datasheet's PM. No datasheet at hand confirms the figures. */
static inline u32 uc1601_microvolts(u32 bias, u32 contrast)
{
	return bias * (800000 + 2020 * contrast);
}

/* At 0 C, compensation n raises the voltage by at most (n + 1) / 80. */
static inline u32 uc1601_in_cold(u32 microvolts, u32 temp_comp)
{
	return microvolts * (81 + temp_comp) / 80;
}

static const struct monolcd_voltage uc1601_voltage = {
	.ratio_name = "bias-ratio",
	.max_contrast = UC1601_MAX_CONTRAST,
	.max_mv = 12000,
	.microvolts = uc1601_microvolts,
	.in_cold = uc1601_in_cold,
};
#endif

#ifdef MONOLCD_COMMAND
static void uc1601_check(const struct overlay *panel)
{
	bool gh12864 = inspect_is(panel, GH12864_COMPATIBLE);
	u32 contrast = gh12864 ? GH12864_DEFAULT_CONTRAST : UC1601_DEFAULT_CONTRAST;

	page132_check(panel);
	check_voltage(&uc1601_voltage, inspect_number(panel, "bias-ratio", UC1601_DEFAULT_BIAS),
		      inspect_number(panel, "ultrachip,temp-compensation", 0),
		      inspect_number(panel, "contrast", contrast));
}

static const struct spec uc1601_spec = {
	.driver = UC1601_DRIVER,
	.compatibles = { UC1601_COMPATIBLE, UC1601S_COMPATIBLE, GH12864_COMPATIBLE },
	.voltage = &uc1601_voltage,
	.check = uc1601_check,
};
#endif

#endif
