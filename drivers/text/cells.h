/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The planner for character panels; see cells.c. This also builds outside the kernel.
 */

#ifndef MONOLCD_CELLS_H
#define MONOLCD_CELLS_H

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/types.h>

#include "roms.h"

#define MONOLCD_MAX_CELLS	80
#define MONOLCD_SLOTS		8
/* Bytes in one slice of a refresh. With its address, that is 2 ms on a backpack at 100 kHz. */
#define MONOLCD_SLICE_BYTES	4

/**
 * struct monolcd_cell_run - bytes for consecutive addresses
 * @cgram: they are rows of programmable glyphs, not character codes
 * @seek: the chip's address counter must be set first
 * @address: of the first byte
 * @buf: the bytes
 * @len: their number
 */
struct monolcd_cell_run {
	bool cgram;
	bool seek;
	u8 address;
	const u8 *buf;
	unsigned int len;
};

/**
 * struct monolcd_cell - one character position
 * @shape: the dots that the latest frame has in this cell; see roms.h
 * @rom: the ROM glyph that is nearest to @shape
 * @changed: the previous frame had another shape here
 */
struct monolcd_cell {
	u64 shape;
	struct monolcd_match rom;
	bool changed;
};

/**
 * struct monolcd_cell_ram - the contents of the chip's two RAMs
 * @rows: CGRAM, which holds the programmable glyphs ("slots") with the codes 0 to 7
 * @codes: DDRAM, which holds a character code for each cell
 */
struct monolcd_cell_ram {
	u8 rows[MONOLCD_SLOTS * MONOLCD_CELL_HEIGHT];
	u8 codes[MONOLCD_MAX_CELLS];
};

/**
 * struct monolcd_cells - the planner's state
 * @rom: the chip's ROM
 * @columns: cells in a row
 * @count: cells in all
 * @lines: number of DDRAM lines that hold the cells. This starts as 2. For a panel whose single
 *	row is driven as one line, set it to 1 before the first flush.
 * @cell: the cells in the order of their addresses: the even rows, then the odd
 * @target: what the chip's RAM should hold to show the latest frame
 * @want: the older name of @target
 * @ram_copy: what the chip's RAM holds now
 * @have: the older name of @ram_copy
 * @idle: for each slot, the number of frames since any cell had its shape
 * @next: where the chip's address counter points. A run that starts there needs no seek.
 * @write: sends a run
 * @context: first argument of @write
 */
struct monolcd_cells {
	enum monolcd_rom rom;
	unsigned int columns;
	unsigned int count;
	unsigned int lines;
	struct monolcd_cell cell[MONOLCD_MAX_CELLS];
	union {
		struct monolcd_cell_ram target;
		struct monolcd_cell_ram want;
	};
	union {
		struct monolcd_cell_ram ram_copy;
		struct monolcd_cell_ram have;
	};
	u8 idle[MONOLCD_SLOTS];
	struct monolcd_cell_run next;
	int (*write)(void *context, const struct monolcd_cell_run *run);
	void *context;
};

void monolcd_cells_init(struct monolcd_cells *cells, enum monolcd_rom rom, unsigned int columns,
			unsigned int rows,
			int (*write)(void *context, const struct monolcd_cell_run *run),
			void *context);
int monolcd_cells_flush(struct monolcd_cells *cells, const u8 *frame, bool all);
int monolcd_cells_refresh(struct monolcd_cells *cells, unsigned int slice);

/* To be called after any other command that moves the address counter. */
static inline void monolcd_cells_forget_address(struct monolcd_cells *cells)
{
	cells->next.address = U8_MAX;
}

/* How many slices monolcd_cells_refresh() makes. */
static inline unsigned int monolcd_cells_slices(const struct monolcd_cells *cells)
{
	return sizeof(cells->ram_copy.rows) / MONOLCD_SLICE_BYTES +
	       cells->lines * DIV_ROUND_UP(cells->count / cells->lines, MONOLCD_SLICE_BYTES);
}

#endif
