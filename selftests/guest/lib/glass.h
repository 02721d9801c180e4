/* SPDX-License-Identifier: GPL-2.0-only */
/* What the glass shows, and the per-pixel reference for what it should show. */
#ifndef GUEST_GLASS_H
#define GUEST_GLASS_H

#include "board.h"
#include "canvas.h"

#define GLASS_MAX_WIDTH		320
#define GLASS_MAX_HEIGHT	160

struct glass {
	int width, height;
	u8 rows[GLASS_MAX_HEIGHT][GLASS_MAX_WIDTH / 8];	/* as in a PBM */
};

bool glass_is_dark(const struct glass *glass, int x, int y);
bool glass_equal(const struct glass *a, const struct glass *b);

/* What the simulator shows now. */
void glass_read(struct glass *glass, const struct board *board);

/* Computes what the glass should show if the picture's top left is (@x, @y) of @canvas. */
void glass_reference(struct glass *glass, const struct board *board,
		     const struct canvas *canvas, int x, int y);

/* Dies unless the chip is asleep or unpowered, and the glass undriven, right now. */
void glass_require_asleep(const struct board *board);

/* Whether the glass equals @expected at this moment. */
bool glass_shows(const struct board *board, const struct glass *expected);

/* Waits until it does. If it never does, says where it differs and returns false. */
bool glass_reaches(const struct board *board, const struct glass *expected);

/* Waits for glass_reference() of the same arguments, or dies. */
void glass_expect(const struct board *board, const struct canvas *canvas, int x, int y);

#endif
