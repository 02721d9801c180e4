/* SPDX-License-Identifier: GPL-2.0-only */
/* A seek function for each way of addressing RAM, and a decoder that plays the chip's part. */
#ifndef HOST_SEEK_H
#define HOST_SEEK_H

#include "../../drivers/plan/runs.h"

/* Opcodes for paged RAM. SEEK_COLUMN carries a whole column, and the others a nibble. */
enum { SEEK_PAGE = 0x00, SEEK_HIGH = 0x10, SEEK_LOW = 0x20, SEEK_COLUMN = 0x80 };

static inline unsigned int seek_nibbles(struct monolcd_address from, struct monolcd_address to,
					u8 *bytes)
{
	unsigned int len = 0;

	if (from.page != to.page)
		bytes[len++] = SEEK_PAGE | to.page;
	if (from.column < 0 || from.column / 16 != to.column / 16)
		bytes[len++] = SEEK_HIGH | to.column / 16;
	if (from.column < 0 || from.column % 16 != to.column % 16)
		bytes[len++] = SEEK_LOW | to.column % 16;
	return len;
}

static inline unsigned int seek_columns(struct monolcd_address from, struct monolcd_address to,
					u8 *bytes)
{
	unsigned int len = 0;

	if (from.page != to.page)
		bytes[len++] = SEEK_PAGE | to.page;
	if (from.column != to.column)
		bytes[len++] = SEEK_COLUMN | to.column;
	return len;
}

static inline unsigned int seek_linear(struct monolcd_address from, struct monolcd_address to,
				       u8 *bytes)
{
	bytes[0] = to.column;
	bytes[1] = to.column >> 8;
	bytes[2] = 0;
	return from.column == to.column ? 0 : 3;
}

static inline unsigned int seek_words(struct monolcd_address from, struct monolcd_address to,
				      u8 *bytes)
{
	bytes[0] = to.page;
	bytes[1] = to.column / 2;
	return from.page == to.page && from.column == to.column ? 0 : 2;
}

static inline void carry_out_seek(monolcd_seek_t kind, const struct monolcd_run *run,
				  struct monolcd_address *pointer)
{
	if (kind == seek_linear) {
		if (run->seek_len)
			*pointer = (struct monolcd_address) { 0, run->seek[0] | run->seek[1] << 8 };
		return;
	}
	if (kind == seek_words) {
		if (run->seek_len)
			*pointer = (struct monolcd_address) { run->seek[0], 2 * run->seek[1] };
		return;
	}

	for (unsigned int i = 0; i < run->seek_len; i++) {
		int byte = run->seek[i], nibble = byte & 15;

		if (byte & SEEK_COLUMN)
			pointer->column = byte - SEEK_COLUMN;
		else if (byte & SEEK_LOW)
			pointer->column = (pointer->column & 0xf0) | nibble;
		else if (byte & SEEK_HIGH)
			pointer->column = (pointer->column & 0x0f) | nibble << 4;
		else
			pointer->page = nibble;
	}
}

static inline u64 price(const struct monolcd_cost *cost, int seek_len, int len)
{
	return (u64)cost->byte * (seek_len + len) + cost->run + (seek_len ? cost->seek : 0);
}

#endif
