// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd text: wrap and draw.
 */
#include "canvas.h"
#include "command.h"
#include "input.h"
#include "util.h"

#define TAB_WIDTH	8
#define REPLACEMENT	0xfffd

/* A character module can show this many shapes besides those of its ROM. */
#define FREE_SHAPES	8

struct placed {
	char32_t character;
	int column, row;
};

struct layout {
	const struct font *font;
	struct placed *placed;
	int count;
	int rows;
};

static bool in_word(char32_t c)
{
	return c > ' ';
}

/* With @keep_words, a word that would cross the edge starts a line, if it then fits. */
static struct layout wrap(const char32_t *text, const struct font *font, int width, bool keep_words)
{
	int columns = width / font->width, column = 0, row = 0, length = 0;
	struct layout layout = { .font = font };

	if (!columns)
		fail("the panel is narrower than the %s font; choose another", font->name);

	while (text[length])
		length++;
	layout.placed = allocate(length * sizeof(*layout.placed));

	for (; *text; text += length ?: 1) {
		for (length = 0; in_word(text[length]);)
			length++;

		if (*text == '\t') {
			column += TAB_WIDTH - column % TAB_WIDTH;
		} else if (*text == ' ') {
			column++;
		} else if (*text == '\n' ||
			   (keep_words && length <= columns && column + length > columns)) {
			column = 0;
			row++;
		}

		for (int i = 0; i < length; i++) {
			if (column >= columns) {
				column = 0;
				row++;
			}
			layout.placed[layout.count++] = (struct placed){ text[i], column++, row };
			layout.rows = row + 1;
		}
	}
	return layout;
}

static bool fits(const struct layout *layout, const struct canvas *canvas)
{
	return layout->rows * layout->font->height <= canvas->height;
}

/* To make the text fit, first take the small font, then split words. */
static struct layout fit(const char32_t *text, const struct canvas *canvas)
{
	const struct font *font = font_choose(canvas->font, canvas->cells);
	struct layout layout = wrap(text, font, canvas->width, true);

	if (!fits(&layout, canvas) && !canvas->cells && !options[OPT_FONT]) {
		font = font_get("4x6");
		layout = wrap(text, font, canvas->width, true);
	}
	if (!fits(&layout, canvas))
		layout = wrap(text, font, canvas->width, false);
	if (!fits(&layout, canvas))
		fail("the text needs %d rows, but the %s font gives %d rows of %d; shorten it",
		     layout.rows, font->name, canvas->height / font->height,
		     canvas->width / font->width);
	return layout;
}

/* Whether no earlier place holds the character of @at. */
static bool is_first(const struct layout *layout, const struct placed *at)
{
	const struct placed *first = layout->placed;

	while (first->character != at->character)
		first++;
	return first == at;
}

void text_command(char **operands)
{
	struct canvas *canvas = canvas_open();
	struct layout layout = fit(input_text(operands), canvas);
	const struct font *font = layout.font;
	const char *missing = "";
	int unusual = 0;

	for (const struct placed *at = layout.placed; at < layout.placed + layout.count; at++) {
		const uint8_t *rows = font_glyph(font, at->character);

		if (is_first(&layout, at)) {
			unusual += at->character >= '~' || at->character == '\\';
			if (!rows)
				missing = format("%s U+%04X", missing, at->character);
		}
		canvas_glyph(canvas, at->column * font->width, at->row * font->height, font,
			     rows ?: font_glyph(font, REPLACEMENT));
	}

	if (*missing)
		warnx("a placeholder stands for what the %s font lacks:%s", font->name, missing);
	if (canvas->cells && unusual > FREE_SHAPES)
		warnx("%d different characters may not be in the ROM; only %d such can be exact",
		      unusual, FREE_SHAPES);
	canvas_show(canvas);
}
