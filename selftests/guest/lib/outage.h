/* SPDX-License-Identifier: GPL-2.0-only */
/* Simulates a dead panel, in a way that the driver can notice on the board's bus. */
#ifndef GUEST_OUTAGE_H
#define GUEST_OUTAGE_H

#include "board.h"

/* Nothing tells the driver of a write-only parallel bus that its panel is gone. */
bool notices_outage(const struct board *board);

/* An I2C panel stops answering, SPI transfers fail, and a polled chip stays busy. */
void outage(const struct board *board, bool on);

#endif
