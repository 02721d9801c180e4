/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_SBN1661G_H
#define MONOLCD_SPEC_SBN1661G_H

#include "spec.h"

#define SBN1661G_DRIVER			"sbn1661g"
#define SBN1661G_COMPATIBLE		"avant,sbn1661g"
#define HYG1223204C_COMPATIBLE		"huayuan,hyg1223204c"

/* The RAM has 80 columns. The SBN1661G drives 61 of them, and the SBN0080G all. */
#define SBN1661G_SEGMENTS		61
#define SBN1661G_COLUMNS		80
#define SBN1661G_MAX_CHIPS		2
#define SBN1661G_MAX_WIDTH		160
#define SBN1661G_MAX_HEIGHT		32
#define SBN1661G_DEFAULT_WIDTH		122
#define SBN1661G_DEFAULT_HEIGHT		32

#ifdef MONOLCD_COMMAND
static void sbn1661g_check(const struct overlay *panel)
{
	int width = inspect_number(panel, "display-width-pixels", SBN1661G_DEFAULT_WIDTH);
	int segments = inspect_number(panel, "avant,chip-width", SBN1661G_SEGMENTS);

	if (width > SBN1661G_MAX_CHIPS * segments)
		fail("two chips of 61 columns are too few for width=%d; give chip-width=80", width);
	if (inspect_selects(panel) != DIV_ROUND_UP(width, segments))
		fail("each chip drives %d columns; give no-enable2 %s", segments, width > segments ?
		     format("only with a width of %d or less", segments) :
		     "with that width, and no dual-cs");
}

static const struct spec sbn1661g_spec = {
	.driver = SBN1661G_DRIVER,
	.compatibles = { SBN1661G_COMPATIBLE, HYG1223204C_COMPATIBLE },
	.check = sbn1661g_check,
};
#endif

#endif
