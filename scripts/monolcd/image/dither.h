/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DITHER_H
#define DITHER_H

#include "fit.h"

enum dither { DITHER_AUTO, DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };

/* Draw @frame in the middle of @canvas, by any @method but DITHER_AUTO. */
void dither(struct canvas *canvas, const struct frame *frame, enum dither method);

#endif
