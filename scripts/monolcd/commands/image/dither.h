/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DITHER_H
#define DITHER_H

#include "fit.h"

enum dither { DITHER_AUTO, DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE, DITHER_ART };

/* Draw @fitted in the middle of @canvas, by any @method but DITHER_AUTO. */
void dither(struct canvas *canvas, const struct fitted *fitted, enum dither method);

/*
 * Whether a dot of @fitted is bright under a threshold at middle grey. A thin line is kept if its
 * differences from the pixels on its two sides add up to @line_contrast.
 */
#define FAINT_LINE	24
bool dither_cut(const struct fitted *fitted, int x, int y, int line_contrast);

#endif
