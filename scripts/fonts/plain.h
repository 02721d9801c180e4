/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAIN_H
#define PLAIN_H

#include <stdbool.h>
#include <wchar.h>

#define MAX_PLAIN	32

/*
 * Spell @c in characters of which @has approves: as itself, or else in the nearest plain form.
 * Return their number, which is 0 if there is no way.
 */
int plain_spell(wchar_t c, wchar_t spelling[MAX_PLAIN], bool (*has)(const void *, wchar_t),
		const void *context);

#endif
