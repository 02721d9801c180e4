/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UTF8_H
#define UTF8_H

#include <stdbool.h>
#include <uchar.h>

/* Decode one character and step past it. If it is malformed, stay and return false. */
bool utf8_next(const char **text, char32_t *character);

#endif
