/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_ST7066U_H
#define MONOLCD_SPEC_ST7066U_H

#include "spec.h"

#define ST7066U_DRIVER			"st7066u"
#define ST7066U_COMPATIBLE		"sitronix,st7066u"
#define WS0010_COMPATIBLE		"winstar,ws0010"
#define BC1602C_COMPATIBLE		"bolymin,bc-1602c"

#define ST7066U_MIN_COLUMNS		8
#define ST7066U_MAX_COLUMNS		40
#define ST7066U_DEFAULT_COLUMNS		16
#define ST7066U_DEFAULT_ROWS		2

#ifndef __ASSEMBLER__
/* A chip holds 80 characters. A larger panel has a second chip for its lower two rows. */
static inline u32 st7066u_chips(u32 columns, u32 rows)
{
	return DIV_ROUND_UP(columns * rows, 80);
}

/* The chip scans one line or two. Several rows need two, and a single row may be split in two. */
static inline u32 st7066u_min_lines(u32 rows)
{
	return rows == 1 ? 1 : 2;
}

static inline u32 st7066u_max_lines(u32 columns, u32 rows)
{
	return columns * rows % 2 ? 1 : 2;
}
#endif

#ifdef MONOLCD_COMMAND
static void st7066u_check(const struct overlay *panel)
{
	u32 cols = inspect_number(panel, "display-width-chars", ST7066U_DEFAULT_COLUMNS);
	u32 rows = inspect_number(panel, "display-height-chars", ST7066U_DEFAULT_ROWS);
	u32 lines = inspect_number(panel, "sitronix,lines", st7066u_min_lines(rows));
	u32 selects = inspect_selects(panel);

	if (st7066u_chips(cols, rows) > selects)
		fail("a chip holds 80 characters, too few for cols=%u rows=%u; %s", cols, rows,
		     "a module with E1 and E2 needs st7066u-parallel and enable2-gpio=13");
	if (st7066u_chips(cols, rows) < selects)
		fail("cols=%u rows=%u is one chip; check both, or leave out enable2-gpio", cols,
		     rows);
	if (lines < st7066u_min_lines(rows) || lines > st7066u_max_lines(cols, rows))
		fail("lines=%u does not go with cols=%u rows=%u; leave it out", lines, cols, rows);
}

static const struct spec st7066u_spec = {
	.driver = ST7066U_DRIVER,
	.compatibles = { ST7066U_COMPATIBLE, WS0010_COMPATIBLE, BC1602C_COMPATIBLE },
	.check = st7066u_check,
};
#endif

#endif
