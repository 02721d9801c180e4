// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks up glyphs in the project's PSF2 fonts. The fonts are linked in, so that the command is one
 * file that works wherever it is put.
 */
#include <endian.h>
#include <unistr.h>

#include "command.h"
#include "font.h"
#include "util.h"

#define PSF2_END_OF_GLYPH	0xff

struct psf2_header {
	uint32_t magic, version, header_size, flags;
	uint32_t glyph_count, glyph_size, height, width;
};

/* scripts/make/command.mk turns each font file into an initializer. */
static const struct {
	const char *name;
	const char *psf;
} fonts[] = {
#include "fonts.inc"
};

/* Count the entries of a Unicode table, and store them if @entries is not NULL. */
static int read_map(const char *table, int glyph_count, struct unipair *entries)
{
	const uint8_t *at = (const uint8_t *)table;
	ucs4_t character;
	int count = 0;

	for (int glyph = 0; glyph < glyph_count; glyph++, at++) {
		for (; *at != PSF2_END_OF_GLYPH; count++) {
			at = u8_next(&character, at);
			if (entries)
				entries[count] = (struct unipair){ character, glyph };
		}
	}
	return count;
}

static int by_character(const void *a, const void *b)
{
	return ((const struct unipair *)a)->unicode - ((const struct unipair *)b)->unicode;
}

static const struct font *parse(const char *name, const char *psf)
{
	struct font *font = allocate(sizeof(*font));
	struct psf2_header header;
	const char *glyphs, *table;

	memcpy(&header, psf, sizeof(header));
	glyphs = psf + le32toh(header.header_size);
	font->name = name;
	font->width = le32toh(header.width);
	font->height = le32toh(header.height);
	font->glyph_count = le32toh(header.glyph_count);
	font->glyphs = (const uint8_t *)glyphs;

	table = glyphs + font->glyph_count * font->height;
	font->map.entry_ct = read_map(table, font->glyph_count, NULL);
	font->map.entries = allocate(font->map.entry_ct * sizeof(*font->map.entries));
	read_map(table, font->glyph_count, font->map.entries);
	qsort(font->map.entries, font->map.entry_ct, sizeof(*font->map.entries), by_character);
	return font;
}

const struct font *font_get(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++)
		if (streq(name, fonts[i].name))
			return parse(name, fonts[i].psf);
	fail("there is no font \"%s\"; choose 4x6, 5x8 or 6x8", name);
}

const struct font *font_choose(const char *default_name, bool cells)
{
	const char *name = options[OPT_FONT] ?: default_name;

	if (cells && !skip_prefix(name, "5x8"))
		fail("a character module can show only the 5x8 font; leave out --font");
	return font_get(cells ? default_name : name);
}

const uint8_t *font_glyph(const struct font *font, wchar_t character)
{
	struct unipair key = { .unicode = character };
	const struct unipair *entry = bsearch(&key, font->map.entries, font->map.entry_ct,
					      sizeof(key), by_character);

	return entry && key.unicode == character ? font->glyphs + entry->fontpos * font->height :
						   NULL;
}
