/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FONT_H
#define FONT_H

#include <linux/kd.h>
#include <stdbool.h>
#include <stdint.h>
#include <wchar.h>

#define REPLACEMENT	0xfffd

struct font {
	const char *name;
	int width, height;
	int glyph_count;
	const uint8_t *glyphs;		/* a byte for each row, bit 7 on the left */
	struct unimapdesc map;		/* from characters to glyphs, sorted */
};

const struct font *font_get(const char *name);

/* The font that --font names, or else the default. With @cells, only the default will do. */
const struct font *font_choose(const char *default_name, bool cells);

/* The rows of a character, or NULL if the font lacks it. */
const uint8_t *font_glyph(const struct font *font, wchar_t character);

#endif
