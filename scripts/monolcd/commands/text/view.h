/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VIEW_H
#define VIEW_H

#include "layout.h"

struct view {
	struct layout wanted;	/* as the options give it */
	struct face small;	/* for text that does not fit otherwise; its font may be NULL */
	int delay;		/* of a page, or of a character of a marquee, in ms */

	/* From view_arrange() */
	struct layout layout;
	int first_row;
	int steps;		/* the number of pictures: more than 1 if the text moves */
};

struct view *view_open(struct canvas *canvas, const struct sheet *sheet);

/* Call this when the sheet has changed. If it is @final, warn of what is left out. */
void view_arrange(struct view *view, bool final);

/* Draw page or marquee position number @step, and return for how many ms it should stay. */
int view_draw(const struct view *view, int step);

#endif
