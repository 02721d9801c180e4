/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FIT_H
#define FIT_H

#include "../canvas.h"
#include "picture.h"

/* A picture at its size on the panel. */
struct frame {
	int width, height;
	uint8_t *grey;
	int background;
	bool art;		/* black and white, but for smoothed edges */
};

/* Fit a picture, or with @first a later frame of the same animation. */
struct frame fit_frame(struct picture picture, const struct canvas *canvas,
		       const struct frame *first);

/* The same for a picture that stands alone, and so may be drawn at another size to stay exact. */
struct frame fit_still(struct picture picture, const struct canvas *canvas);

#endif
