/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_PAGE132_H
#define MONOLCD_SPEC_PAGE132_H

#include "spec.h"

#define PAGE132_COLUMNS			132
#define PAGE132_ROWS			64
#define PAGE132_MAX_COLUMN_OFFSET	124
#define PAGE132_MAX_FIRST_ROW		56
#define PAGE132_DEFAULT_WIDTH		128
#define PAGE132_DEFAULT_HEIGHT		64

#ifndef __ASSEMBLER__
/* The glass must lie within the RAM. A 65th row is the icon row, which is outside it. */
static inline u32 page132_max_column_offset(u32 width)
{
	return PAGE132_COLUMNS - min_t(u32, width, PAGE132_COLUMNS);
}

static inline u32 page132_max_first_row(u32 height)
{
	return PAGE132_ROWS - min_t(u32, height, PAGE132_ROWS);
}
#endif

#ifdef MONOLCD_COMMAND
static void page132_check(const struct overlay *panel)
{
	u32 width = inspect_number(panel, "display-width-pixels", PAGE132_DEFAULT_WIDTH);
	u32 height = inspect_number(panel, "display-height-pixels", PAGE132_DEFAULT_HEIGHT);
	u32 offset = inspect_number(panel, "column-offset", 0);
	u32 row = inspect_number(panel, "first-row", 0);

	if (offset > page132_max_column_offset(width))
		fail("width=%u and column-offset=%u pass the chip's 132 columns; lower one",
		     width, offset);
	if (row > page132_max_first_row(height))
		fail("height=%u and first-row=%u pass the chip's 64 rows; lower one", height, row);
}
#endif

#endif
