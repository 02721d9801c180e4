/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FIT_H
#define FIT_H

#include "panel/canvas.h"
#include "survey.h"

/* A picture at its size on the panel. */
struct frame {
	int width, height;
	uint8_t *grey;
	int background;
	bool bright_margin;
	struct survey survey;

	/* Art is also drawn in flat tones, at one bit a dot; see setbit(). Else this is NULL. */
	uint8_t *art;
	bool bright_art_margin;
};

/* Fit a picture, or with @first a later frame of the same animation. */
struct frame fit_frame(struct picture picture, const struct canvas *canvas,
		       const struct frame *first);

/* The same for a picture that stands alone, and so may be drawn at another size to stay exact. */
struct frame fit_still(struct picture picture, const struct canvas *canvas);

#endif
