/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_ST7920_H
#define MONOLCD_SPEC_ST7920_H

#include "spec.h"

/*
 * The kernel's own ST7920 driver has the bare name, for itself and as its compatible.
 * The suffix 0b is the code of the usual font ROM, which this driver does not use.
 */
#define ST7920_DRIVER			"monolcd-st7920"
#define ST7920_COMPATIBLE		"sitronix,st7920-0b"

#define ST7920_MAX_SPI_HZ		2500000
#define ST7920_COMMONS			32
#define ST7920_MAX_WIDTH		256
#define ST7920_MAX_HEIGHT		64
#define ST7920_DEFAULT_WIDTH		128
#define ST7920_DEFAULT_HEIGHT		64

/* The datasheet's 72 us hold at 540 kHz, but the chip's clock may be as slow as 470 kHz. */
#define ST7920_BUSY_US			83

#ifndef __ASSEMBLER__
/* The chip drives 256x32 dots. Higher glass folds them into two halves of 128 columns. */
static inline bool st7920_can_drive(u32 width, u32 height)
{
	return height <= ST7920_COMMONS || width == ST7920_MAX_WIDTH / 2;
}
#endif

#ifdef MONOLCD_COMMAND
static void st7920_check(const struct overlay *panel)
{
	u32 width = inspect_number(panel, "display-width-pixels", ST7920_DEFAULT_WIDTH);
	u32 height = inspect_number(panel, "display-height-pixels", ST7920_DEFAULT_HEIGHT);

	if (!st7920_can_drive(width, height))
		fail("an ST7920 drives 64 rows only at width=128; give height=32, or check both");
}

static const struct spec st7920_spec = {
	.driver = ST7920_DRIVER,
	.compatibles = { ST7920_COMPATIBLE },
	.check = st7920_check,
};
#endif

#endif
