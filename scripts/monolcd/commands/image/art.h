/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ART_H
#define ART_H

#include "fit.h"

/* Set @fitted->art and its margin from @picture at @scale. @fitted->survey must be filled in. */
void art_draw(struct fitted *fitted, const struct picture *picture, double scale);

#endif
