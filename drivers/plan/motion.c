// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scroll detection. Every changed row votes for the distances at which the
 * previous frame had the same row. The planner prices the winners exactly, so
 * a wrong guess or a hash collision costs a little time and nothing else.
 */

#include <linux/bitmap.h>
#include <linux/jhash.h>
#include <linux/string.h>

#include "motion.h"

/* A filter this large spares nine in ten new rows their search. */
#define FILTER_BITS	1024

/* Within a stretch of equal rows any distance fits, so only its top edge counts. */
static bool is_edge(const u32 *hashes, unsigned int y)
{
	return !y || hashes[y] != hashes[y - 1];
}

static bool vote(const struct monolcd_motion *motion, unsigned int height, u8 *votes)
{
	DECLARE_BITMAP(filter, FILTER_BITS) = {};
	unsigned int y, from;
	bool any = false;

	for (y = 0; y < height; y++)
		__set_bit(motion->before[y] % FILTER_BITS, filter);

	for (y = 0; y < height; y++) {
		u32 hash = motion->now[y];

		if (hash == motion->before[y] || !is_edge(motion->now, y) ||
		    !test_bit(hash % FILTER_BITS, filter))
			continue;

		for (from = 0; from < height; from++) {
			if (motion->before[from] == hash && (!y || is_edge(motion->before, from))) {
				votes[height + from - y]++;
				any = true;
			}
		}
	}

	return any;
}

/**
 * monolcd_motion_guess - find the likeliest scroll distances
 * @motion: state, which moves on to @frame
 * @frame: new bitmap
 * @width: its width
 * @height: its height
 * @guesses: receives the rows by which it moved up (or down, if negative)
 *
 * Return: the number of guesses, which come best first.
 */
unsigned int monolcd_motion_guess(struct monolcd_motion *motion, const u8 *frame,
				  unsigned int width, unsigned int height,
				  int guesses[MONOLCD_MAX_GUESSES])
{
	unsigned int stride = monolcd_stride(width), count = 0, needed = 1, i;
	u8 votes[2 * MONOLCD_MAX_HEIGHT] = {};
	bool any;

	for (i = 0; i < height; i++)
		motion->now[i] = jhash(frame + i * stride, stride, 0);

	any = vote(motion, height, votes);
	memcpy(motion->before, motion->now, height * sizeof(*motion->now));

	while (any && count < MONOLCD_MAX_GUESSES) {
		unsigned int best = 0;

		for (i = 1; i < 2 * height; i++)
			if (votes[i] > votes[best])
				best = i;
		if (votes[best] < needed)
			break;

		/* Pricing a guess takes time, which a distant second is not worth. */
		needed = DIV_ROUND_UP(votes[best], 2);
		votes[best] = 0;
		guesses[count++] = (int)best - (int)height;
	}

	return count;
}
