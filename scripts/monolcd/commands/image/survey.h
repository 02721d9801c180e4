/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SURVEY_H
#define SURVEY_H

#include <stdbool.h>

#include "picture.h"

/* What survey_picture() finds out about a picture. */
struct survey {
	struct pixel ground;	/* the background if transparent, else the border's main colour */
	bool has_ground;	/* nearly all of the border has that colour */
	bool blank;		/* the whole picture has one colour */
	bool art;		/* flat colours with sharp edges, and not a photograph */
	bool busy;		/* it is opaque, clean and full of edges, as a screenshot is */
	bool black_and_white;	/* it is art, and has no other flat colour */
};

/* Return 0 or WHITE as the best background for a picture's transparent parts, or -1 for none. */
int survey_background(const struct picture *picture);

struct survey survey_picture(const struct picture *picture, bool transparent);

#endif
