/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_OLED_H
#define MONOLCD_SPEC_OLED_H

#include "spec.h"

#define OLED_DRIVER		"monolcd-oled"
/* The kernel's own drivers claim the plain names, so these have the suffix of the bare die. */
#define SSD1306_COMPATIBLE	"solomon,ssd1306z"
#define SSD1309_COMPATIBLE	"solomon,ssd1309z"
#define SSD1315_COMPATIBLE	"solomon,ssd1315z"
#define SH1106_COMPATIBLE	"sinowealth,sh1106g"
#define SH1107_COMPATIBLE	"sinowealth,sh1107g"

#define SSD13XX_MAX_SPI_HZ	10000000
#define SH110X_MAX_SPI_HZ	4000000

#define OLED_COLUMNS		128
#define OLED_ROWS		64
#define SH1106_COLUMNS		132
#define SH1107_ROWS		128
#define OLED_MAX_COLUMN_OFFSET	124
#define OLED_MAX_FIRST_ROW	120

#ifdef MONOLCD_COMMAND
static void oled_refuse(const struct overlay *panel, const char *property, const char *parameter)
{
	if (inspect_has(panel, property))
		fail("this chip has no setting %s; leave it out", parameter);
}

static void oled_check(const struct overlay *panel)
{
	bool sh1106 = inspect_is(panel, SH1106_COMPATIBLE);
	bool sh1107 = inspect_is(panel, SH1107_COMPATIBLE);
	u32 columns = sh1106 ? SH1106_COLUMNS : OLED_COLUMNS;
	u32 rows = sh1107 ? SH1107_ROWS : OLED_ROWS;
	u32 width = inspect_number(panel, "display-width-pixels", OLED_COLUMNS);
	u32 height = inspect_number(panel, "display-height-pixels", rows);
	u32 offset = inspect_number(panel, "column-offset", 0);
	u32 row = inspect_number(panel, "first-row", 0);

	if (width + offset > columns)
		fail("width=%u and column-offset=%u pass the chip's %u columns; lower one", width,
		     offset, columns);
	if (height + row > rows)
		fail("height=%u and first-row=%u pass the chip's %u rows; lower one%s", height, row,
		     rows, height > rows ? ", or add sh1107" : "");

	if (sh1107) {
		oled_refuse(panel, "column-offset", "column-offset");
		oled_refuse(panel, "com-sequential", "com-sequential");
	}
	if (sh1106 || sh1107 || inspect_is(panel, SSD1309_COMPATIBLE))
		oled_refuse(panel, "solomon,internal-iref", "internal-iref");
	if (!sh1106 && !sh1107)
		return;

	oled_refuse(panel, "com-swap", "com-swap");
	if (inspect_number(panel, "spi-max-frequency", 0) > SH110X_MAX_SPI_HZ)
		fail("this chip takes at most speed=%u; lower it", SH110X_MAX_SPI_HZ);
}

static const struct spec oled_spec = {
	.driver = OLED_DRIVER,
	.compatibles = {
		SSD1306_COMPATIBLE, SSD1309_COMPATIBLE, SSD1315_COMPATIBLE,
		SH1106_COMPATIBLE, SH1107_COMPATIBLE,
	},
	.check = oled_check,
};
#endif

#endif
