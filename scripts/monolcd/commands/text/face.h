/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FACE_H
#define FACE_H

#include "panel/canvas.h"
#include "sheet.h"

/* A font at a size. */
struct face {
	const struct font *font;
	const struct font *cells;	/* the module's own, if @font is built of its cells */
	int scale;
	int width, height;		/* of a character, in pixels */
};

struct glyph {
	wchar_t character;
	const uint8_t *rows;		/* NULL if the font lacks it */
	bool reversed;
	int x, width;			/* the former from the start of its line */
	int gap;			/* the part of that which may lie beyond the edge */
};

struct face face_get(const struct canvas *canvas, const struct font *font, int scale);

/* The glyphs of @line without the spaces at its end, and their @count; until the next call. */
const struct glyph *face_spell(const struct face *face, const struct line *line, int *count);

void face_draw(const struct face *face, struct canvas *canvas, int x, int y,
	       const struct glyph *glyph);

#endif
