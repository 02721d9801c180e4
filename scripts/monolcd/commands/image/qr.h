/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef QR_H
#define QR_H

#include <stdbool.h>

#include "picture.h"

/*
 * If @picture is a QR code with its margin and perhaps a frame, replace it by one pixel for
 * each module, with the margin's colour as the background.
 */
bool qr_extract(struct picture *picture);

#endif
