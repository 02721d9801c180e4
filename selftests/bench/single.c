// SPDX-License-Identifier: GPL-2.0-only
/* Tables of one panel at a time. */
#include <stdio.h>
#include <string.h>

#include "tables.h"
#include "workloads.h"

/* The shortest time for a byte by the datasheets; 0 for the T6963C, which has none. */
static double sheet_ns(const struct board *board)
{
	if (board->bus == BUS_SPI)
		return (strstr(board->name, "spi9") ? 9 : 8) * board->sheet->spi_byte_ns / 8;
	if (board->bus == BUS_I2C && board->chip != ST7066U)
		return 9 * 2500;
	return board->sheet->byte_ns;
}

static double time_ns(const struct board *board, const struct sample *sample)
{
	return board->bus == BUS_PARALLEL ? sample->delay_ns : sample->bus_ns;
}

/* Returns ssd130x's board on the same kind of bus as @ours, and gives it its link "device". */
const struct board *peer_beside(const struct board *ours, const struct board *boards, int count)
{
	const char *devices = ours->bus == BUS_SPI ? "spi/drivers/ssd130x*/spi*" :
						     "i2c/drivers/ssd130x*/*-003c";

	for (const struct board *peer = boards; peer < boards + count; peer++) {
		if (!is_peer(peer) || peer->bus != ours->bus)
			continue;

		shell(format("ln -sfn /sys/bus/%s %s", devices, board_path(peer, "device")));
		require(has_card(peer), "ssd130x is not bound to %s", peer->name);
		return peer;
	}
	die("name a board for ssd130x on the bus of %s", ours->name);
}

void peer_heading(const struct board *ours)
{
	printf("%-21s|%20s |%15s |%15s |%25s\n",
	       format("%s, %s", ours->name, ours->bus == BUS_SPI ? "4 MHz" : "400 kHz"), "bytes",
	       "transfers", "bus time, us", "instructions");
	printf("%-21s|%6s %7s%6s |%8s%7s |%8s%7s |%9s%9s%7s\n", "", "least", "ssd130x", "ours",
	       "ssd130x", "ours", "ssd130x", "ours", "ssd130x", "ours", "ratio");
}

void peer_row(const char *name, const struct sample *a, const struct sample *b)
{
	printf("%-21s|%6.0f %7.0f%6.0f |%8.1f%7.1f |%8.0f%7.0f |%9.0f%9.0f%7.2f\n", name,
	       b->least_bytes, a->bytes, b->bytes, a->transfers, b->transfers, a->bus_ns / 1000,
	       b->bus_ns / 1000, a->instructions, b->instructions,
	       a->instructions / b->instructions);
}

/* A block of rows for each board of ours. Those of ssd130x come last. */
void peer_table(struct board *boards, int count)
{
	for (struct board *ours = boards; ours < boards + count && !is_peer(ours); ours++) {
		const struct board *peer = peer_beside(ours, boards, count);

		if (ours > boards)
			putchar('\n');
		peer_heading(ours);
		for (int i = 0; i <= WORD; i++) {
			struct sample theirs = workload_run(i, peer), own = workload_run(i, ours);

			peer_row(workload_name(i), &theirs, &own);
		}
	}
}

/* Each row adds one more stage of the path from a write() to a glyph on the glass. */
void floor_table(struct board *boards, int count)
{
	static const enum workload steps[] = { NOTHING, ESCAPE, RETYPING, TYPING };

	require(count == 1, "name one board");
	printf("%-27s|%10s%14s\n", "the way to a typed glyph", "transfers", "instructions");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		struct sample mean = workload_run(steps[i], boards);

		printf("%-27s|%10.1f%14.0f\n", workload_name(steps[i]), mean.transfers,
		       mean.instructions);
	}
}

void glyph_table(struct board *boards, int count)
{
	printf("%-22s|%20s |%15s\n", "", "typing, fbcon", "DirtyFB, to the");
	printf("%-22s|%6s%14s |%15s\n", "a glyph on", "bytes", "instructions", "first byte");
	for (struct board *board = boards; board < boards + count; board++) {
		struct sample typed = workload_run(TYPING, board);
		struct sample drawn = workload_run(GLYPH, board);

		printf("%-14.*s%3dx%-4d|%6.0f%14.0f |%15.0f\n", (int)strcspn(board->name, "."),
		       board->name, board->width, board->height, typed.bytes, typed.instructions,
		       drawn.first_byte_ns);
	}
}

void scroll_table(struct board *boards, int count)
{
	printf("%-28s|%-14s|%6s%7s\n", "scrolls by 8 rows", " board", "least", "bytes");
	for (int i = SIDEBAR; i <= HEADER; i++) {
		for (struct board *board = boards; board < boards + count; board++) {
			struct sample mean = workload_run(i, board);

			printf("%-28s| %-13s|%6.0f%7.0f\n", workload_name(i), board->name,
			       mean.least_bytes, mean.bytes);
		}
	}
}

const char *figure(const char *layout, double value)
{
	return value ? format(layout, value) : "-";
}

void graphic_table(struct board *boards, int count)
{
	printf("%-14s|%54s |%14s\n", "", "noise frame", "scroll by 8");
	printf("%-14s|%6s%10s%10s%8s%7s%6s%7s |%7s%7s\n", "board", "bytes", "transfers",
	       "GPIO/byte", "ns/byte", "sheet", "ms", "sheet", "least", "bytes");
	for (struct board *board = boards; board < boards + count; board++) {
		struct sample frame = workload_run(NOISE, board);
		struct sample scroll = workload_run(SCROLL, board);
		double gpio_calls = board->bus == BUS_PARALLEL ? frame.gpio_calls : 0;
		double ns = time_ns(board, &frame);

		printf("%-14s|%6.0f%10s%10s%8.0f%7s%6.2f%7s |%7.0f%7.0f\n", board->name,
		       frame.bytes, figure("%.0f", frame.transfers),
		       figure("%.1f", gpio_calls / frame.bytes),
		       ns / frame.bytes, figure("%.0f", sheet_ns(board)), ns / 1e6,
		       figure("%.2f", sheet_ns(board) * board->width * board->height / 8 / 1e6),
		       scroll.least_bytes, scroll.bytes);
	}
}

/* The last board is the kernel's hd44780. */
void character_table(struct board *boards, int count)
{
	printf("%-21s|%39s |%6s |%6s\n", "16x2, cells changed:", "all 32", "one", "none");
	printf("%-21s|%6s%10s%10s%6s%7s |%6s |%6s\n", "", "bytes", "transfers", "GPIO/byte", "ms",
	       "sheet", "bytes", "bytes");
	for (struct board *board = boards; board < boards + count; board++) {
		struct sample all = cells_run(CELLS_NOISE, board);
		struct sample one = cells_run(CELLS_ONE_CHANGED, board);
		struct sample none = cells_run(CELLS_NONE_CHANGED, board);

		printf("%-8s%-13.12s|%6.0f%10s%10s%6.2f%7.2f |%6.0f |%6.0f\n",
		       is_peer(board) ? "hd44780" : "ours", board->name, all.bytes,
		       figure("%.0f", all.transfers), figure("%.1f", all.gpio_calls / all.bytes),
		       time_ns(board, &all) / 1e6, 32 * sheet_ns(board) / 1e6, one.bytes,
		       none.bytes);
	}
}
