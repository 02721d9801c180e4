/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers' own automatic conversion, applied to a whole picture at once. */
#ifndef AUTOMATIC_H
#define AUTOMATIC_H

#include <stdint.h>

/* Makes each XRGB8888 pixel black or white. Rows are @width, rounded up to 8, pixels apart. */
void convert_automatically(uint32_t *pixels, int width, int height);

#endif
