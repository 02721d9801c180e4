// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd text: decode, wrap and draw.
 */
#include <errno.h>
#include <unistd.h>

#include "canvas.h"
#include "command.h"
#include "file.h"
#include "utf8.h"
#include "util.h"

/* Several times what the largest panel holds. */
#define MAX_TEXT	65536
#define TAB_WIDTH	8
#define REPLACEMENT	0xfffd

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

static const char *join(char **words)
{
	size_t size = 0;
	char *text, *end;

	for (char **word = words; *word; word++)
		size += strlen(*word) + 1;
	if (size > MAX_TEXT)
		fail("the text is over %d bytes; shorten it", MAX_TEXT);

	text = allocate(size);
	end = stpcpy(text, *words);
	while (*++words)
		end = stpcpy(stpcpy(end, " "), *words);
	return text;
}

static const char *read_input(void)
{
	const char *text;
	size_t size;

	if (isatty(STDIN_FILENO))
		warnx("type the text, then Ctrl-D");
	text = read_fd(STDIN_FILENO, MAX_TEXT, &size);
	if (!text && errno == EFBIG)
		fail("the text is over %d bytes; shorten it with head or tail", MAX_TEXT);
	if (!text)
		fail_errno("cannot read standard input");
	check_is_text("the input", text, size);
	return text;
}

/* Marks that take no room: the byte order mark, and joiners and variation selectors. */
static bool is_invisible(char32_t c)
{
	return c == 0xfeff || (c >= 0x200b && c <= 0x200f) || (c >= 0xfe00 && c <= 0xfe0f);
}

/* The characters of @text, NUL-terminated, with '\n' for every kind of line end. */
static const char32_t *decode(const char *text)
{
	char32_t *characters = allocate((strlen(text) + 1) * sizeof(*characters));
	char32_t *end = characters, c;
	int line = 1;

	while (*text) {
		if (!utf8_next(&text, &c))
			fail("line %d is not UTF-8 (byte 0x%02x); convert the text with iconv",
			     line, (unsigned char)*text);
		if (is_invisible(c) || (c == '\r' && *text == '\n'))
			continue;
		if (c == '\r' || c == '\n') {
			c = '\n';
			line++;
		} else if ((c < ' ' && c != '\t') || (c >= 0x7f && c < 0xa0)) {
			fail("line %d has the control character U+%04X; %s", line, c,
			     c == '\033' ? "turn off colours in what wrote it" : "remove it");
		}
		*end++ = c;
	}
	return characters;
}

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
		fail("the text needs %d rows, but in the %s font the panel has %d of %d; shorten it",
		     layout.rows, font->name, canvas->height / font->height,
		     canvas->width / font->width);
	return layout;
}

void text_command(char **operands)
{
	struct canvas *canvas = canvas_open();
	struct layout layout = fit(decode(*operands ? join(operands) : read_input()), canvas);
	const struct font *font = layout.font;
	const char *missing = "";

	for (const struct placed *at = layout.placed; at < layout.placed + layout.count; at++) {
		const uint8_t *rows = font_glyph(font, at->character);

		if (!rows) {
			const char *name = format(" U+%04X", at->character);

			if (!strstr(missing, name))
				missing = format("%s%s", missing, name);
			rows = font_glyph(font, REPLACEMENT);
		}
		canvas_glyph(canvas, at->column * font->width, at->row * font->height, font, rows);
	}

	if (*missing)
		warnx("a placeholder stands for what the %s font lacks:%s", font->name, missing);
	canvas_show(canvas);
}
