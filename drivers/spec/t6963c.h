/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_T6963C_H
#define MONOLCD_SPEC_T6963C_H

#include "spec.h"

#define T6963C_DRIVER			"t6963c"
#define T6963C_COMPATIBLE		"toshiba,t6963c"
#define LGM240128A1_COMPATIBLE		"longtech,lgm240128a1"

#define T6963C_MAX_WIDTH		320
#define T6963C_MAX_HEIGHT		160
#define T6963C_DEFAULT_WIDTH		240
#define T6963C_DEFAULT_HEIGHT		128
#define T6963C_DEFAULT_FONT_WIDTH	8
#define T6963C_MAX_COMMAND_US		10000

/* The chip can address 64 KiB. No datasheet says how much RAM a panel has, but this is usual. */
#define T6963C_RAM_SIZE			8192

/*
 * The chip scans at most 128 rows. At that duty a data byte takes up to 8 us, and a command
 * may have to wait for the end of a scan line. Fewer rows mean a slower clock and longer waits.
 */
#define T6963C_MAX_DUTY			128
#define T6963C_DEFAULT_DATA_US		10
#define T6963C_DEFAULT_COMMAND_US	150

#ifndef __ASSEMBLER__
static inline bool t6963c_fits_ram(u32 width, u32 height, u32 font_width)
{
	return DIV_ROUND_UP(width, font_width) * height <= T6963C_RAM_SIZE;
}

/* Glass that is too high for one scan is dual-scan, whether or not it is @declared so. */
static inline bool t6963c_is_dual_scan(u32 height, bool declared)
{
	return declared || height > T6963C_MAX_DUTY;
}

static inline bool t6963c_halves_differ(u32 height, bool declared)
{
	return t6963c_is_dual_scan(height, declared) && height % 2;
}
#endif

#ifdef MONOLCD_COMMAND
static void t6963c_check(const struct overlay *panel)
{
	u32 width = inspect_number(panel, "display-width-pixels", T6963C_DEFAULT_WIDTH);
	u32 height = inspect_number(panel, "display-height-pixels", T6963C_DEFAULT_HEIGHT);
	u32 font_width = inspect_number(panel, "toshiba,font-width", T6963C_DEFAULT_FONT_WIDTH);

	if (font_width == 6 && !t6963c_fits_ram(width, height, font_width))
		fail("at font-width=6, glass of this size does not fit the RAM; strap FS low");
	if (t6963c_halves_differ(height, inspect_has(panel, "toshiba,dual-scan")))
		fail("dual-scan glass has two equal halves, which height=%u has not; check it",
		     height);
}

static const struct spec t6963c_spec = {
	.driver = T6963C_DRIVER,
	.compatibles = { T6963C_COMPATIBLE, LGM240128A1_COMPATIBLE },
	.check = t6963c_check,
};
#endif

#endif
