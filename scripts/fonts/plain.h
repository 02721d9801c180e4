/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAIN_H
#define PLAIN_H

#include <stdbool.h>
#include <wchar.h>

#define MAX_PLAIN	32

/*
 * Spell @c with the characters for which @has returns true: as itself if possible, or else in the
 * nearest plain form. Return the length of @spelling, or 0 if @c cannot be spelt.
 */
int plain_spell(wchar_t c, wchar_t spelling[MAX_PLAIN], bool (*has)(const void *, wchar_t),
		const void *context);

#endif
