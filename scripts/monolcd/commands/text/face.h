/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FACE_H
#define FACE_H

#include "panel/canvas.h"
#include "sheet.h"

/* A font at a size. */
struct face {
	const struct font *font;
	const struct font *cells;	/* for large letters on a character panel, its own font */
	int scale;
	int width, height;		/* of a character, in pixels */
};

struct glyph {
	wchar_t character;
	const uint8_t *rows;		/* NULL if the font lacks it */
	bool reversed;
	int x, width;			/* in pixels; @x counts from the start of the line */
	int gap;			/* the blank part of @width, which may cross the edge */
};

struct face face_get(const struct canvas *canvas, const struct font *font, int scale);

/* Return the @count glyphs of @line, without trailing spaces. The next call overwrites them. */
const struct glyph *face_spell(const struct face *face, const struct line *line, int *count);

void face_draw(const struct face *face, struct canvas *canvas, int x, int y,
	       const struct glyph *glyph);

#endif
