/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "face.h"

enum wrap { KEEP_WORDS, SPLIT_WORDS, NO_WRAP };

/* Each value is the number of halves of the spare room that go before the text. */
enum align { START, CENTRE, END };

struct layout {
	struct canvas *canvas;
	const struct sheet *sheet;
	int first_line, end_line;
	struct face face;
	enum wrap wrap;
	enum align across, down;

	/* From layout_measure() */
	int rows;
	int widest;		/* the width of the widest row, in pixels */
	int placeholders;	/* how many characters the font lacks */
	bool splits_a_word;
};

void layout_measure(struct layout *layout);

/* The rows that the canvas has room for. */
int layout_room(const struct layout *layout);

bool layout_fits(const struct layout *layout);

/* How far a row that is too wide moves before it is back at its start, in pixels. */
int layout_lap(const struct layout *layout);

/* Draw from @first_row on, with the rows that are too wide moved left by @shift. */
void layout_draw(const struct layout *layout, int first_row, int shift);

#endif
