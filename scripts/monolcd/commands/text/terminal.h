/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "sheet.h"

struct terminal;

struct terminal *terminal_create(struct sheet *sheet);

/* Act on @count characters, or on those before the sheet is full. */
void terminal_write(struct terminal *terminal, const wchar_t *text, size_t count);

#endif
