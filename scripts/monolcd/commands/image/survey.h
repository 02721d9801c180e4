/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SURVEY_H
#define SURVEY_H

#include <stdbool.h>

#include "picture.h"

/* What kind of picture one is. */
struct survey {
	struct pixel ground;	/* what shows through, or else the commonest colour at the edge */
	bool has_ground;	/* nearly all of the edge has that colour */
	bool blank;		/* and so has all the rest */
	bool art;		/* flat colours with sharp edges, and not a photograph */
	bool busy;		/* it is opaque, clean and full of edges, as a screenshot is */
	bool black_and_white;	/* it is art, and has no other flat colour */
};

/* The background that shows a picture best, or -1 if it has no transparent parts. */
int survey_background(const struct picture *picture);

struct survey survey_picture(const struct picture *picture, bool transparent);

#endif
