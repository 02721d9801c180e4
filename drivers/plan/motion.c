// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scroll detection. The damage is cut into vertical strips of 32 dots, so that a
 * border or a sidebar that stays put affects only the strip that it is in.
 *
 * An edge is a row of a strip that differs from the row above it. A few edges of
 * the new frame are taken as samples. Wherever the previous frame had an edge with
 * the same dots as a sample, the distance between the two rows gets one vote.
 *
 * The planner prices the winners exactly, so a wrong guess costs only processor time.
 */

#include <linux/bitops.h>
#include <linux/hash.h>
#include <linux/unaligned.h>

#include "layout.h"

#define STRIP_BYTES	4
/* For each strip. A set of samples must fit in a u8. */
#define MAX_SAMPLES	BITS_PER_BYTE
#define HASH_BITS	8
/* Once a distance has this many votes, the remaining strips are skipped. */
#define DECISIVE_VOTES	6
/* Up to this many votes are noise, if twice as many edges did not move. */
#define MAX_NOISE_VOTES	2

/**
 * struct strip - 32 columns of the damaged rows
 * @old: the strip's row 0 in the previous frame
 * @new: its row 0 in the new frame
 * @stride: bytes from one row to the next
 * @top: the first row to look at
 * @end: the row after the last
 * @mask: the columns that have changed in some row. The others are ignored.
 */
struct strip {
	const u8 *old;
	const u8 *new;
	size_t stride;
	size_t top;
	size_t end;
	u32 mask;
};

struct sample {
	u32 word;
	unsigned int y;
};

/**
 * struct tally - the votes of all strips so far
 * @votes: for each distance, with 0 in the middle
 * @max_votes: the highest count in @votes
 * @unmoved_edges: edges that were found to be the same in both frames
 */
struct tally {
	u8 votes[2 * MONOLCD_MAX_HEIGHT];
	unsigned int max_votes;
	unsigned int unmoved_edges;
};

static u8 *votes_for(struct tally *tally, int distance)
{
	return &tally->votes[MONOLCD_MAX_HEIGHT + distance];
}

static u32 word_at(const struct strip *strip, const u8 *frame, size_t y)
{
	return get_unaligned_le32(frame + y * strip->stride) & strip->mask;
}

static u32 change_at(const struct strip *strip, size_t y)
{
	return word_at(strip, strip->old, y) ^ word_at(strip, strip->new, y);
}

/* Equal rows match each other at any distance, so only the first of them counts. */
static bool is_edge(const struct strip *strip, const u8 *frame, size_t y)
{
	return !y || word_at(strip, frame, y) != word_at(strip, frame, y - 1);
}

static u32 changed_columns(const struct strip *strip)
{
	u32 columns = 0;
	size_t y;

	for (y = strip->top; y < strip->end && columns != strip->mask; y++)
		columns |= change_at(strip, y);

	return columns;
}

/* Picks edges that the previous frame did not have in that row, spread evenly over the strip. */
static unsigned int choose_samples(const struct strip *strip, struct sample samples[MAX_SAMPLES],
				   struct tally *tally)
{
	unsigned int count = 0;
	size_t y, step;

	for (y = strip->top; y < strip->end; y += step ?: 1) {
		step = 1;
		if (!is_edge(strip, strip->new, y))
			continue;
		if (!change_at(strip, y) && is_edge(strip, strip->old, y)) {
			tally->unmoved_edges++;
			continue;
		}

		samples[count++] = (struct sample) { word_at(strip, strip->new, y), y };
		if (count == MAX_SAMPLES)
			break;
		step = (strip->end - 1 - y) / (MAX_SAMPLES - count);
	}

	return count;
}

/*
 * Adds the strip's votes. Returns true if it looks like a part of a video: every
 * column has changed, it gave a full set of samples, and there is still no vote.
 */
static __always_inline bool vote(const struct strip *strip, struct tally *tally)
{
	/* For each hash value, a mask of the samples that have it. */
	u8 samples_by_hash[BIT(HASH_BITS)] = {};
	struct sample samples[MAX_SAMPLES];
	unsigned int count = choose_samples(strip, samples, tally), i;
	size_t from;

	for (i = 0; i < count; i++)
		samples_by_hash[hash_32(samples[i].word, HASH_BITS)] |= BIT(i);

	for (from = strip->top; from < strip->end; from++) {
		u32 word = word_at(strip, strip->old, from);
		unsigned int matches = samples_by_hash[hash_32(word, HASH_BITS)];

		if (!matches || !is_edge(strip, strip->old, from))
			continue;

		for (; matches; matches &= matches - 1) {
			const struct sample *sample = &samples[__ffs(matches)];
			u8 *votes = votes_for(tally, from - sample->y);

			if (sample->word == word && ++*votes > tally->max_votes)
				tally->max_votes = *votes;
		}
	}

	return strip->mask == ~0U && count == MAX_SAMPLES && !tally->max_votes;
}

/* Returns the shortest distance with at least @needed votes and clears them, or returns 0. */
static int pick_distance(struct tally *tally, int rows, unsigned int needed)
{
	int distance;

	for (distance = 1; distance < rows; distance = distance > 0 ? -distance : 1 - distance) {
		if (*votes_for(tally, distance) >= needed) {
			*votes_for(tally, distance) = 0;
			return distance;
		}
	}

	return 0;
}

/*
 * Finds the likeliest scroll distances between two frames that differ only within @damage, and
 * returns how many there are. Each guess is the rows by which the content moved up, or down if it
 * is negative. The best comes first.
 */
unsigned int monolcd_motion_guess(const u8 *old, const u8 *new, unsigned int stride,
				  int height, const struct drm_rect *damage,
				  int guesses[MONOLCD_MAX_GUESSES])
{
	/* Include the row below the damage: it may have become an edge, or ceased to be one. */
	struct strip strip = {
		.stride = stride, .top = damage->y1, .end = min(damage->y2 + 1, height),
	};
	unsigned int x, unmatched_bytes = 0, end = monolcd_stride(damage->x2);
	struct tally tally = {};

	if (stride < STRIP_BYTES || drm_rect_height(damage) < 2)
		return 0;

	for (x = damage->x1 / 8; x < end && tally.max_votes < DECISIVE_VOTES; x += STRIP_BYTES) {
		strip.old = old + min(x, stride - STRIP_BYTES);
		strip.new = new + min(x, stride - STRIP_BYTES);
		strip.mask = ~0U;
		strip.mask = changed_columns(&strip);
		if (strip.mask && vote(&strip, &tally))
			unmatched_bytes += STRIP_BYTES;

		/* If half of the width matches nothing, a scroll could save little. */
		if (2 * unmatched_bytes >= stride)
			return 0;
	}

	/* Digits that change in place, as on a clock, get a few votes by accident. */
	if (tally.max_votes <= MAX_NOISE_VOTES && tally.max_votes <= tally.unmoved_edges / 2)
		return 0;

	/* A repeating pattern matches at many distances. The shortest is the cheapest scroll. */
	guesses[0] = pick_distance(&tally, strip.end - strip.top, tally.max_votes);
	guesses[1] = pick_distance(&tally, strip.end - strip.top, DIV_ROUND_UP(tally.max_votes, 2));

	return guesses[1] ? 2 : 1;
}
