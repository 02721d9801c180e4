/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_PCD8544_H
#define MONOLCD_SPEC_PCD8544_H

#include "spec.h"

/* The compatible has the full part number, because SPI would match "pcd8544" to fbtft's nodes. */
#define PCD8544_DRIVER			"pcd8544"
#define PCD8544_COMPATIBLE		"nxp,pcd8544u"

#define PCD8544_MAX_SPI_HZ		4000000
#define PCD8544_MAX_CONTRAST		89
#define PCD8544_MIN_BIAS		4
#define PCD8544_MAX_BIAS		11
#define PCD8544_MAX_TEMP_COMP		3

/* The defaults are those of fbtft, and give 6.9 V. */
#define PCD8544_DEFAULT_CONTRAST	64
#define PCD8544_DEFAULT_BIAS		7

#ifndef __ASSEMBLER__
/* The bias ratio has no effect on this chip's VLCD. The contrast is the datasheet's VOP. */
static inline u32 pcd8544_microvolts(u32 bias, u32 contrast)
{
	return 3060000 + 60000 * contrast;
}

/* At -25 C, which is 50 K below room temperature. */
static inline u32 pcd8544_in_cold(u32 microvolts, u32 temp_comp)
{
	static const u32 uv_per_kelvin[] = { 1000, 9000, 17000, 24000 };

	return microvolts + 50 * uv_per_kelvin[min_t(u32, temp_comp, PCD8544_MAX_TEMP_COMP)];
}

static const struct monolcd_voltage pcd8544_voltage = {
	.ratio_name = "bias-ratio",
	.max_contrast = PCD8544_MAX_CONTRAST,
	.max_mv = 8500,
	.microvolts = pcd8544_microvolts,
	.in_cold = pcd8544_in_cold,
};
#endif

#ifdef MONOLCD_COMMAND
static void pcd8544_check(const struct overlay *panel)
{
	check_voltage(&pcd8544_voltage, inspect_number(panel, "bias-ratio", PCD8544_DEFAULT_BIAS),
		      inspect_number(panel, "nxp,temp-compensation", 0),
		      inspect_number(panel, "contrast", PCD8544_DEFAULT_CONTRAST));
}

static const struct spec pcd8544_spec = {
	.driver = PCD8544_DRIVER,
	.compatibles = { PCD8544_COMPATIBLE },
	.voltage = &pcd8544_voltage,
	.check = pcd8544_check,
};
#endif

#endif
