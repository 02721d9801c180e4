/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_KS0108_H
#define MONOLCD_SPEC_KS0108_H

#include "spec.h"

/* The kernel has a driver named ks0108, for the parallel port. */
#define KS0108_DRIVER			"monolcd-ks0108"
#define KS0108_COMPATIBLE		"samsung,ks0108b"

/* A panel has two or three chips side by side. */
#define KS0108_COLUMNS			64
#define KS0108_MIN_WIDTH		65
#define KS0108_MAX_WIDTH		192
#define KS0108_MAX_HEIGHT		64
#define KS0108_DEFAULT_WIDTH		128
#define KS0108_DEFAULT_HEIGHT		64

/* A byte takes up to three clocks of the KS0107, whose slowest oscillator gives 157 kHz. */
#define KS0108_BUSY_US			20

#ifdef MONOLCD_COMMAND
static void ks0108_check(const struct overlay *panel)
{
	int width = inspect_number(panel, "display-width-pixels", KS0108_DEFAULT_WIDTH);
	int chips = DIV_ROUND_UP(width, KS0108_COLUMNS), selects = inspect_selects(panel);

	if (inspect_has(panel, "cs-coded")) {
		if (selects != 2 || chips < 3)
			fail("cs-coded is for three chips on two selects; %s",
			     "give width=192, and leave out cs3-gpio");
	} else if (selects != chips) {
		fail("width=%d is %d chips of 64 columns; %s", width, chips, selects < 3 ?
		     "give cs3-gpio=13 for a third select, or cs-coded if it has two" :
		     "give width=192, or leave out cs3-gpio");
	}
}

static const struct spec ks0108_spec = {
	.driver = KS0108_DRIVER,
	.compatibles = { KS0108_COMPATIBLE },
	.check = ks0108_check,
};
#endif

#endif
