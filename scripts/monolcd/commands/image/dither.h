/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DITHER_H
#define DITHER_H

#include "fit.h"

enum dither { DITHER_AUTO, DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE, DITHER_ART };

/* Draw @frame in the middle of @canvas, by any @method but DITHER_AUTO. */
void dither(struct canvas *canvas, const struct frame *frame, enum dither method);

/*
 * Whether a dot of @frame is bright when it is cut at middle grey. A thin line is kept if it stands
 * out from its two sides by @line_contrast together.
 */
#define FAINT_LINE	24
bool dither_cut(const struct frame *frame, int x, int y, int line_contrast);

#endif
