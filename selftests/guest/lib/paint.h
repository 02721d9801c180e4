/* SPDX-License-Identifier: GPL-2.0-only */
/* Random pictures that a board can show exactly. */
#ifndef GUEST_PAINT_H
#define GUEST_PAINT_H

#include "board.h"
#include "canvas.h"

/*
 * A graphic panel gets noise. A character panel can show only eight arbitrary shapes, so
 * paint_all() picks a new set of them, and paint() fills cells from that set.
 *
 * The picture's top left is (@x, @y) of the canvas.
 */
void paint_all(const struct board *board, struct canvas *canvas, int x, int y);

/* Repaints at least @area of the canvas, and returns a rectangle round all that changed. */
struct rect paint(const struct board *board, struct canvas *canvas, int x, int y,
		  struct rect area);

/* A rectangle inside @bounds, with sides of up to @size. */
struct rect random_rect(struct rect bounds, int size);

#endif
