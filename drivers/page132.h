/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The RAM of 132 columns by 8 pages that the UC1601 and the ST7567S share with
 * many relatives. Only the addressing commands are common to these chips: most
 * other opcodes differ in meaning.
 */

#ifndef MONOLCD_PAGE132_H
#define MONOLCD_PAGE132_H

#include "core/monolcd.h"
#include "spec/page132.h"

#define PAGE132_SET_COLUMN_LOW		0x00
#define PAGE132_SET_COLUMN_HIGH		0x10
#define PAGE132_SET_START_LINE		0x40
#define PAGE132_SET_PAGE		0xb0

/*
 * After a glitch, the chip may be waiting for the second byte of a command, so
 * sequences start with this byte. It is harmless as a command, and as a contrast
 * it sets the lowest voltage. The real no-op, 0xe3, would set nearly the highest.
 */
#define PAGE132_RESYNC			PAGE132_SET_COLUMN_LOW

/* No datasheet says that half a column address may be sent alone, so both halves are. */
static inline unsigned int page132_seek(struct monolcd_address from, struct monolcd_address to,
					u8 *bytes)
{
	unsigned int len = 0;

	if (from.page != to.page)
		bytes[len++] = PAGE132_SET_PAGE | to.page;
	if (from.column == to.column)
		return len;

	bytes[len++] = PAGE132_SET_COLUMN_HIGH | to.column >> 4;
	bytes[len++] = PAGE132_SET_COLUMN_LOW | (to.column & 0x0f);

	/*
	 * The chip ignores a column above 131. On the way from 0x0f to 0x80, the high
	 * half alone would make 0x8f, so for the last columns the low half goes first.
	 */
	if ((to.column | 0x0f) >= PAGE132_COLUMNS)
		swap(bytes[len - 2], bytes[len - 1]);

	return len;
}

static inline int page132_scroll(struct monolcd *lcd, unsigned int start_line)
{
	return monolcd_command(lcd, PAGE132_SET_START_LINE | start_line);
}

/* @max_height is 64, or 65 if the chip's icon row may be used as the last row. */
static inline int page132_probe(struct monolcd *lcd, u32 max_height)
{
	struct monolcd_ram *ram = &lcd->ram;
	int ret;

	ret = monolcd_read_size(lcd, PAGE132_COLUMNS, max_height);
	if (ret)
		return ret;

	*ram = (struct monolcd_ram) {
		.pages = PAGE132_ROWS / 8,
		.columns = PAGE132_COLUMNS,
		.chip_width = PAGE132_COLUMNS,
		.seek = page132_seek,
		.icon_row = true,
	};

	/* The default offset suits only the default width: wider glass might overrun the RAM. */
	if (lcd->width == lcd->desc->width)
		ram->first_column = lcd->desc->first_column;

	return monolcd_add_setting(lcd, MONOLCD_COLUMN_OFFSET, "column-offset", &ram->first_column,
				   0, page132_max_column_offset(lcd->width), 1) ?:
	       monolcd_add_setting(lcd, MONOLCD_FIRST_ROW, "first-row", &ram->first_row, 0,
				   page132_max_first_row(lcd->height), 1);
}

#endif
