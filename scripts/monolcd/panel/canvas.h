/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CANVAS_H
#define CANVAS_H

#include "font.h"
#include "panel.h"

struct canvas {
	const struct panel *panel;	/* NULL for a preview */
	int width, height;
	bool cells;			/* it is for a character module */
	bool is_text;			/* it is inverted with the panel, as the console is */
	const char *font;		/* the usual one */
	bool *bright;

	int fd;				/* the framebuffer, once it has been drawn on; else -1 */
};

/* A canvas for --panel or --preview: dark, or bright for a character module. */
struct canvas *canvas_open(void);

void canvas_clear(struct canvas *canvas);

/* These draw in the opposite of that colour, and clip at the edges. */
void canvas_fill(struct canvas *canvas, int x, int y, int width, int height);
void canvas_glyph(struct canvas *canvas, int x, int y, const struct font *font,
		  const uint8_t *rows);

/* As much of @label as fits in @width. */
void canvas_label(struct canvas *canvas, int x, int y, int width, const struct font *font,
		  const char *label);

/* Write it to the panel's framebuffer @fd. Return NULL, or why the glass shows something else. */
const char *canvas_put(const struct canvas *canvas, int fd);

/* Show it on the panel, or print the preview; any number of times. */
void canvas_show(struct canvas *canvas);

/* The same for a picture that a later one replaces, also in the preview. */
void canvas_show_meanwhile(struct canvas *canvas);

/* The same for one that stands for @ms. A preview takes no time. */
void canvas_show_for(struct canvas *canvas, int ms);

#endif
