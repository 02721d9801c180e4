/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INPUT_H
#define INPUT_H

#include <uchar.h>

/*
 * The @words, or else standard input. The result ends with a 0, and its only control
 * characters are tabs, and '\n' for every kind of line end.
 */
const char32_t *input_text(char **words);

#endif
