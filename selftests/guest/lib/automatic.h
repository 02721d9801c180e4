/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers' own automatic conversion, applied to a whole picture at once. */
#ifndef GUEST_AUTOMATIC_H
#define GUEST_AUTOMATIC_H

#include <stdint.h>

/* Makes each pixel black or white. Rows are @width rounded up to a multiple of 8 apart. */
void convert_automatically(uint32_t *pixels, int width, int height);

#endif
