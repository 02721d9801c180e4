/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Guesses how far a frame has scrolled. Pure, and also builds on the host.
 */

#ifndef MONOLCD_MOTION_H
#define MONOLCD_MOTION_H

#include "bitmap.h"

#define MONOLCD_MAX_GUESSES	2

/**
 * struct monolcd_motion - what is remembered between frames
 * @before: hash of each row of the previous frame
 * @now: scratch space for the hashes of the new frame
 */
struct monolcd_motion {
	u32 before[MONOLCD_MAX_HEIGHT];
	u32 now[MONOLCD_MAX_HEIGHT];
};

unsigned int monolcd_motion_guess(struct monolcd_motion *motion, const u8 *frame,
				  unsigned int width, unsigned int height,
				  int guesses[MONOLCD_MAX_GUESSES]);

#endif
