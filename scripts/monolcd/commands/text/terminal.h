/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "sheet.h"

struct terminal;

struct terminal *terminal_create(struct sheet *sheet);

/* Write @count characters to the terminal's sheet. Stop early if the sheet is full. */
void terminal_write(struct terminal *terminal, const wchar_t *text, size_t count);

#endif
