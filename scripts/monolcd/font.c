// SPDX-License-Identifier: GPL-2.0-only
/*
 * The project's PSF2 fonts. They are linked in, so that the command is one file
 * that works wherever it is put.
 */
#include <endian.h>

#include "command.h"
#include "font.h"
#include "utf8.h"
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
	char32_t character;
	int count = 0;

	for (int glyph = 0; glyph < glyph_count; glyph++) {
		for (; utf8_next(&table, &character); count++)
			if (entries)
				entries[count] = (struct unipair){ character, glyph };
		table = (const char *)rawmemchr(table, PSF2_END_OF_GLYPH) + 1;
	}
	return count;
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
	return font;
}

const struct font *font_get(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++)
		if (streq(name, fonts[i].name))
			return parse(name, fonts[i].psf);
	fail("there is no font \"%s\"; choose 4x6, 5x8 or 6x8", name);
}

const struct font *font_choose(const char *usual, bool cells)
{
	const char *name = options[OPT_FONT] ?: usual;

	if (cells && !skip_prefix(name, "5x8"))
		fail("a character module can show only the 5x8 font; leave out --font");
	return font_get(cells ? usual : name);
}

const uint8_t *font_glyph(const struct font *font, char32_t character)
{
	for (int i = 0; i < font->map.entry_ct; i++)
		if (font->map.entries[i].unicode == character)
			return font->glyphs + font->map.entries[i].fontpos * font->height;
	return NULL;
}
