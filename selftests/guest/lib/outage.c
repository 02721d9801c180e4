// SPDX-License-Identifier: GPL-2.0-only
#include "outage.h"
#include "util.h"

bool notices_outage(const struct board *board)
{
	return board->bus != BUS_PARALLEL || board->polls;
}

void outage(const struct board *board, bool on)
{
	if (board->bus == BUS_SPI)
		board_fault(board, on ? "fail 1000000" : "fail 0");
	else
		board_fault(board, format("%s %d", board->bus == BUS_I2C ? "absent" : "stuck", on));
}
