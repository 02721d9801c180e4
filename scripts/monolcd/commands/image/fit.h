/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FIT_H
#define FIT_H

#include "panel/canvas.h"
#include "survey.h"

/* A picture that has been scaled for the panel. The margin is the part that it does not cover. */
struct fitted {
	int width, height;
	uint8_t *grey;
	int background;
	bool bright_margin;
	struct survey survey;

	/* For art, the result of art_draw(), with a set bit for each bright dot. Otherwise NULL. */
	uint8_t *art;
	bool bright_art_margin;
};

/* Fit one frame of an animation. @first is its first frame, or NULL if this is the first. */
struct fitted fit_frame(struct picture picture, const struct canvas *canvas,
			const struct fitted *first);

/* Fit a still image. A QR code or enlarged pixel art is redrawn at a size where it is exact. */
struct fitted fit_still(struct picture picture, const struct canvas *canvas);

#endif
