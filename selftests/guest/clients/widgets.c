// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: widgets BOARD <LIST
 * Compares the glass with the colour picture that is on show, and says of each item in the list
 * whether it is "seen" or "lost". No measure depends on the polarity.
 *
 * A line of the list is: KIND X Y WIDTH HEIGHT OTHER_X OTHER_Y NAME. The kinds are:
 *
 * text   The F-measure of the glass against the text's ink must reach 0.85. The verdict also
 *        says whether the original is "sharp" or "smoothed".
 * shape  The F-measure of the glass's edges against the original's must reach 0.85.
 * state  A tenth of the dots must differ from the like widget at OTHER_X, OTHER_Y, which is in
 *        the other state.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/glass.h"
#include "shown.h"

#define LEAST_F		0.85
#define LEAST_CHANGE	0.1

/* A step of STRONG_EDGE must be on the glass, and one of FAINT_EDGE may be. */
#define STRONG_EDGE	64
#define FAINT_EDGE	8

static struct canvas original;
static struct glass glass;

/* The largest difference in a channel. */
static int distance(u32 a, u32 b)
{
	int most = 0;

	for (int shift = 0; shift < 24; shift += 8)
		most = MAX(most, abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)));
	return most;
}

static double f_measure(double precision, double recall)
{
	return precision && recall ? 2 * precision * recall / (precision + recall) : 0;
}

static double share(int part, int whole)
{
	return whole ? (double)part / whole : 0;
}

/* The column left of a label is background. It is read in each row, since it may be shaded. */
static int from_ground(struct rect area, int x, int y)
{
	return distance(canvas_get(&original, x, y), canvas_get(&original, area.x - 1, y));
}

/* A dot that is at least 70% covered is ink, and one that is at most 30% covered is ground. */
static double text_score(struct rect area, bool *smoothed)
{
	int ink[2] = { 0 }, ground[2] = { 0 }, full = 0;
	double best = 0;

	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			full = MAX(full, from_ground(area, x, y));
	*smoothed = false;
	for (int y = area.y; y < area.y + area.height; y++) {
		for (int x = area.x; x < area.x + area.width; x++) {
			double cover = share(from_ground(area, x, y), full);

			if (cover >= 0.7)
				ink[glass_is_dark(&glass, x, y)]++;
			else if (cover <= 0.3)
				ground[glass_is_dark(&glass, x, y)]++;
			else
				*smoothed = true;
		}
	}
	for (int dark = 0; dark < 2; dark++)
		best = MAX(best, f_measure(share(ink[dark], ink[dark] + ground[dark]),
					   share(ink[dark], ink[0] + ink[1])));
	return best;
}

static u32 original_at(int x, int y)
{
	return canvas_get(&original, x, y);
}

static u32 glass_at(int x, int y)
{
	return glass_is_dark(&glass, x, y) ? BLACK : WHITE;
}

/* The largest difference between a dot and those within @reach of it. */
static int step(u32 (*colour)(int x, int y), int centre_x, int centre_y, int reach)
{
	struct rect near = { centre_x - reach, centre_y - reach, 2 * reach + 1, 2 * reach + 1 };
	int most = 0;

	for (int y = near.y; y < near.y + near.height; y++)
		for (int x = near.x; x < near.x + near.width; x++)
			most = MAX(most, distance(colour(centre_x, centre_y), colour(x, y)));
	return most;
}

/* An edge may be one dot out of place, because the original's are smoothed. */
static double shape_score(struct rect area)
{
	int wanted = 0, found = 0, drawn = 0, right = 0;

	for (int y = area.y; y < area.y + area.height; y++) {
		for (int x = area.x; x < area.x + area.width; x++) {
			if (step(original_at, x, y, 1) >= STRONG_EDGE) {
				wanted++;
				found += !!step(glass_at, x, y, 2);
			}
			if (step(glass_at, x, y, 1)) {
				drawn++;
				right += step(original_at, x, y, 2) >= FAINT_EDGE;
			}
		}
	}
	return f_measure(share(right, drawn), share(found, wanted));
}

static double state_score(struct rect area, struct rect other)
{
	int changed = 0;

	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			changed += glass_at(x, y) !=
				   glass_at(x - area.x + other.x, y - area.y + other.y);
	return share(changed, area.width * area.height);
}

static bool is_inside(struct rect area, int margin)
{
	return area.x >= margin && area.x + area.width + margin <= original.width &&
	       area.y >= margin && area.y + area.height + margin <= original.height;
}

static void judge(const char *kind, struct rect area, struct rect other, const char *name)
{
	const char *remark = "";
	double score, least = LEAST_F;
	bool smoothed;

	require(is_inside(area, 2), "the %s is not well inside the picture", name);
	if (!strcmp(kind, "text")) {
		score = text_score(area, &smoothed);
		remark = smoothed ? ", smoothed" : ", sharp";
	} else if (!strcmp(kind, "shape")) {
		score = shape_score(area);
	} else {
		require(is_inside(other, 0), "the other %s is outside the picture", name);
		score = state_score(area, other);
		least = LEAST_CHANGE;
	}
	printf("%s: %s, %.2f%s\n", name, score >= least ? "seen" : "lost", score, remark);
}

int main(int argc, char **argv)
{
	struct rect area, other;
	char kind[8], name[64];
	struct board board;
	int card;

	require(argc == 2, "usage: widgets BOARD <LIST");
	board_init(&board, argv[1]);
	card = open(board_path(&board, "card"), O_RDWR);
	require(card >= 0, "cannot open the card: %m");
	original = map_framebuffer(card, framebuffer_on_show(card));
	glass_read(&glass, &board);

	while (scanf("%7s %d %d %d %d %d %d %63[^\n]", kind, &area.x, &area.y, &area.width,
		     &area.height, &other.x, &other.y, name) == 8) {
		other.width = area.width;
		other.height = area.height;
		judge(kind, area, other, name);
	}
	return 0;
}
