/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ART_H
#define ART_H

#include "fit.h"

/* Fill in @frame->art and its margin. The frame is that of @picture at @scale, and is surveyed. */
void art_draw(struct frame *frame, const struct picture *picture, double scale);

#endif
