/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The cheapest writes that bring one chip's RAM up to date. Pure, and also
 * builds on the host.
 */

#ifndef MONOLCD_RUNS_H
#define MONOLCD_RUNS_H

#include <linux/types.h>

#define MONOLCD_MAX_SEEK	3
#define MONOLCD_UNKNOWN		(-1)

/**
 * struct monolcd_address - a place in a chip's RAM
 * @page: page number, 0 on chips without pages, or %MONOLCD_UNKNOWN
 * @column: byte within the page, or %MONOLCD_UNKNOWN
 */
struct monolcd_address {
	int page;
	int column;
};

/**
 * typedef monolcd_seek_t - encode a move of the chip's write pointer
 * @from: where the pointer is, as far as that is known
 * @to: where it has to be
 * @bytes: receives up to %MONOLCD_MAX_SEEK bytes for the chip
 *
 * The planner also calls this to price a move, so it must ram_copy no other effect.
 *
 * Return: the number of bytes; 0 only if @from equals @to.
 */
typedef unsigned int (*monolcd_seek_t)(struct monolcd_address from, struct monolcd_address to,
				       u8 *bytes);

/**
 * struct monolcd_cost - time on the bus, in nanoseconds
 * @byte: for each address or data byte
 * @seek: on top, for each move of the write pointer
 * @run: on top, for each run of data bytes
 * @scroll: for moving the origin of the whole panel
 */
struct monolcd_cost {
	u32 byte;
	u32 seek;
	u32 run;
	u32 scroll;
};

/**
 * struct monolcd_run - consecutive bytes for a chip's RAM
 * @chip: which chip, counted from the left
 * @seek: what &monolcd_seek_t encoded to get there
 * @seek_len: bytes in @seek; 0 if the chip needs none
 * @data: the bytes
 * @len: their number
 * @more: the next run will probably carry on where this one ends. Whatever comes
 *	next, it comes at once.
 */
struct monolcd_run {
	unsigned int chip;
	u8 seek[MONOLCD_MAX_SEEK];
	unsigned int seek_len;
	const u8 *data;
	unsigned int len;
	bool more;
};

/**
 * struct monolcd_area - one page of one chip's RAM, and what it should hold
 * @chip: copied to each run
 * @page: its number
 * @target: wanted bytes, from %MONOLCD_MAX_SEEK before @start up to @end
 * @ram_copy: present bytes. Byte i of @target lands on byte i + @shift of these; if
 *	there is no such byte, what it lands on is unknown.
 * @shift: see @ram_copy
 * @len: bytes in @ram_copy
 * @start: first byte of @target that may have to be written
 * @end: the one after the last
 * @first_column: address of the first byte of @target
 * @end_column: size of a page of RAM. Chips differ in where their pointer goes
 *	after the last byte, so it is unknown from then on, unless @next_page says.
 * @next_page: the page at whose start it then is, or 0 if that is not known
 * @words: runs start and end on even bytes, as @start and @end do
 * @pointer: the chip's write pointer, which is kept up to date
 * @seek: the chip's addressing
 * @cost: the prices
 */
struct monolcd_area {
	unsigned int chip;
	int page;
	const u8 *target;
	u8 *ram_copy;
	int shift;
	int len;
	int start;
	int end;
	int first_column;
	int end_column;
	int next_page;
	bool words;
	struct monolcd_address *pointer;
	monolcd_seek_t seek;
	const struct monolcd_cost *cost;
};

typedef int (*monolcd_write_t)(void *context, const struct monolcd_run *run);

static inline unsigned int monolcd_whole_words(unsigned int bytes, bool words)
{
	return bytes + (bytes & words);
}

/* The cost of sending @len bytes as a run of their own, after a seek of @seek_len. */
static inline u64 monolcd_run_cost(const struct monolcd_cost *cost, unsigned int seek_len,
				   unsigned int len)
{
	return (u64)cost->byte * (seek_len + len) + cost->run + (seek_len ? cost->seek : 0);
}

int monolcd_runs_write(const struct monolcd_area *area, monolcd_write_t write, void *context);
int monolcd_runs_repeat(const struct monolcd_area *area, monolcd_write_t write, void *context);

#endif
