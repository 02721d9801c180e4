/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Each controller NAME.c has a spec/NAME.h, from which the driver, the monolcd command and the
 * overlays all take the chip's facts. Such a header has up to three parts:
 *
 *  - Macros: the driver's name, compatibles, limits and defaults. The overlays quote the numbers
 *    in their help, so each is a plain decimal literal, even if it follows from others.
 *  - Outside __ASSEMBLER__, which the overlays define: the drive voltage and the rules between
 *    values, in C that needs nothing of the kernel.
 *  - Under MONOLCD_COMMAND: NAME_spec, by which the command finds the chip. Its check applies the
 *    same rules as probe, but words a refusal in overlay parameters instead of DT properties.
 *    See scripts/monolcd/overlay/specs.h.
 */
#ifndef MONOLCD_SPEC_H
#define MONOLCD_SPEC_H

#define MONOLCD_MIN_SIZE		8
#define MONOLCD_MAX_SIZE_MM		1000
#define MONOLCD_MAX_BUSY_US		1000
#define MONOLCD_MAX_EXTRA_NS		100000
#define MONOLCD_MIN_REFRESH_MS		100
#define MONOLCD_MAX_REFRESH_MS		3600000
#define MONOLCD_DEFAULT_REFRESH_MS	10000
#define MONOLCD_MAX_BRIGHTNESS		255
#define MONOLCD_DEFAULT_BRIGHTNESS	128

#ifndef __ASSEMBLER__
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/types.h>

/**
 * struct monolcd_voltage - how a chip's settings make the drive voltage across its glass
 * @ratio_name: the overlay parameter that gives the ratio, which is the coarse setting
 * @max_contrast: highest value of the contrast, which is the fine setting
 * @max_mv: highest voltage that the chip may make, at any temperature
 * @microvolts: the voltage at room temperature
 * @in_cold: optional; what the temperature compensation makes of that voltage in the cold
 */
struct monolcd_voltage {
	const char *ratio_name;
	u32 max_contrast;
	u32 max_mv;
	u32 (*microvolts)(u32 ratio, u32 contrast);
	u32 (*in_cold)(u32 microvolts, u32 temp_comp);
};

/* The highest contrast that keeps the voltage within the chip's limit. */
static inline u32 monolcd_safe_contrast(const struct monolcd_voltage *voltage, u32 ratio,
					u32 temp_comp)
{
	u32 contrast, uv;

	for (contrast = voltage->max_contrast; contrast; contrast--) {
		uv = voltage->microvolts(ratio, contrast);
		if (voltage->in_cold)
			uv = voltage->in_cold(uv, temp_comp);
		if (uv <= 1000 * voltage->max_mv)
			break;
	}

	return contrast;
}
#endif

#endif
