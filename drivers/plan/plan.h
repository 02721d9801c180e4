/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The planner finds the cheapest writes that make a graphic chip show a new
 * frame. Documentation/maintainers/planner.rst explains it with examples. This
 * folder does no I/O and no allocation, so the host tests build it too.
 */

#ifndef MONOLCD_PLAN_H
#define MONOLCD_PLAN_H

#include "bitmap.h"
#include "runs.h"

#define MONOLCD_MAX_CHIPS	3

/**
 * struct monolcd_ram - how a chip's RAM maps onto the glass
 * @pages: paged: number of pages
 * @columns: bytes in a page, in a row of a ring, or in the whole of a linear RAM
 * @first_column: paged: the column of RAM that the first column of the glass shows
 * @chip_width: paged: columns of the glass that one chip drives
 * @byte_width: dots in a byte: 6 or 8 in a linear RAM, and 8 in a ring
 * @seek: encodes a move of the chip's write pointer
 * @first_row: paged: the common that drives the first row of the glass
 * @icon_row: paged: one more page follows, whose bit 0 is a last row that never scrolls
 * @runs_on: paged: after the last byte of a page, the pointer moves to the next page
 * @fixed: the chip cannot scroll, so its start line is always 0
 * @rows: ring: number of rows
 * @commons: ring: rows that the chip shows at one time
 * @words: ring: bytes can be written only in pairs, from an even column
 * @hides_rows: paged: the chip drives no row beyond the glass, so those need not stay clear
 *
 * A controller describes one of three layouts, and leaves the other layouts'
 * members zero:
 *
 * - Paged, if @pages is set. A byte is a column of eight dots. See pages.c.
 * - A ring, if @rows is set. A byte is a part of one row, and each row is
 *   addressed like a page. See ring.c.
 * - Linear otherwise. The rows follow each other in one range of addresses.
 *   See linear.c.
 *
 * Only @first_column and @first_row may change after probe, and the next flush
 * must then write everything.
 */
struct monolcd_ram {
	unsigned int pages;
	unsigned int columns;
	unsigned int first_column;
	unsigned int chip_width;
	unsigned int byte_width;
	monolcd_seek_t seek;
	unsigned int first_row;
	bool icon_row;
	bool runs_on;
	bool fixed;
	unsigned int rows;
	unsigned int commons;
	bool words;
	bool hides_rows;
};

/**
 * struct monolcd_plan - the planner's state for one panel
 * @ram: the controller's description of the RAM
 * @cost: bus time of each kind of write
 * @width: width of the glass
 * @height: height of the glass
 * @layout: operations for that kind of RAM
 * @chips: number of chips
 * @areas: areas in each chip: one per page, one per row of a ring, or 1 if RAM is linear
 * @stride: bytes from one page or row to the next, in @target and in @ram_copy
 * @home_line: the start line after a reset
 * @target_is_frame: RAM has the format of a bitmap, so @target points to @frame
 * @target_size: bytes in @target
 * @scratch_size: bytes in @scratch
 * @ram_copy_size: bytes in @ram_copy
 * @frame: copy of the latest frame
 * @damage: the part of @frame that differs from the previous frame
 * @target: @frame in the chips' byte format, as RAM would hold it at start line 0
 * @scratch: working space for the layout
 * @ram_copy: what the chips' RAM holds
 * @known: @ram_copy, @start_line and @pointer match the chips
 * @start_line: the row of RAM that the top of the glass shows
 * @pointer: each chip's write pointer
 * @savings: bus time that scrolling has saved, and that a detour may spend
 * @waste: paged: bus time that the present series of scrolls by whole pages has
 *	lost, because the start line is inside a page
 * @debt: paged: bus time that detours have cost and have not yet won back
 * @refresh_area: the area that the refresh has reached, counted across all chips
 * @refresh_column: the next column of that area to refresh
 *
 * The members from @layout to @ram_copy_size are set once, by monolcd_plan_measure().
 */
struct monolcd_plan {
	const struct monolcd_ram *ram;
	const struct monolcd_cost *cost;
	unsigned int width;
	unsigned int height;

	const struct monolcd_layout *layout;
	unsigned int chips;
	unsigned int areas;
	unsigned int stride;
	int home_line;
	bool target_is_frame;
	size_t target_size;
	size_t scratch_size;
	size_t ram_copy_size;

	u8 *frame;
	struct drm_rect damage;
	u8 *target;
	u8 *scratch;
	u8 *ram_copy;
	bool known;
	int start_line;
	struct monolcd_address pointer[MONOLCD_MAX_CHIPS];
	u64 savings;
	u64 waste;
	u64 debt;
	unsigned int refresh_area;
	int refresh_column;
};

/**
 * struct monolcd_plan_ops - how the planner reaches the chips
 * @write: send a run
 * @scroll: make the first common of every chip show row @line of its RAM. Never
 *	called if &monolcd_ram.fixed is set.
 */
struct monolcd_plan_ops {
	monolcd_write_t write;
	int (*scroll)(void *context, unsigned int line);
};

static inline unsigned int monolcd_ram_chips(const struct monolcd_ram *ram, unsigned int width)
{
	return ram->pages ? DIV_ROUND_UP(width, ram->chip_width) : 1;
}

size_t monolcd_plan_measure(struct monolcd_plan *plan);
void monolcd_plan_init(struct monolcd_plan *plan, u8 *buffer);
void monolcd_plan_reset(struct monolcd_plan *plan);
int monolcd_plan_flush(struct monolcd_plan *plan, const u8 *frame, const struct drm_rect *damage,
		       const struct monolcd_plan_ops *ops, void *context);
void monolcd_plan_begin_refresh(struct monolcd_plan *plan);
int monolcd_plan_refresh(struct monolcd_plan *plan, const struct monolcd_plan_ops *ops,
			 void *context);

#endif
