/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LABEL_H
#define LABEL_H

#include "commands/text/face.h"

enum size { SMALL, NORMAL, LARGE, SIZES };

/* A canvas with its faces. On a character panel, SMALL is the same as NORMAL. */
struct surface {
	struct canvas *canvas;
	struct face faces[SIZES];
	bool sparing;		/* draw no solid area, because lit dots wear */
};

/* A row of text in one face. */
struct label {
	const struct face *face;
	const struct glyph *glyphs;
	int count;
	int width;		/* in pixels */
	bool complete;		/* the font has every character */
};

struct surface surface_get(struct canvas *canvas);

struct label label_make(const struct face *face, const char *text);

/*
 * Remove a row of at most @width pixels from the start of @text, and return it. The row ends at a
 * space if it can, or else after punctuation, which suits an address.
 */
struct label label_take_row(struct label *text, int width);

/* @text if it fits in @width, or else its first row with an ellipsis. */
struct label label_cut(const struct label *text, int width);

void label_draw(const struct label *label, struct canvas *canvas, int x, int y);

#endif
