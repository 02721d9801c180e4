// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading an XBM, which is a piece of C. Those for u8g2 and the like have qualifiers of their own.
 */
#include <ctype.h>

#include "source.h"

#define MAX_WORD	256

/* Skip a comment whose first slash has been read. */
static void skip_comment(struct source *source)
{
	int c = source_byte(source), before;

	if (c != '*') {
		while (c != '\n' && c != '\r')
			c = source_byte(source);
		return;
	}
	for (c = 0, before = 0; before != '*' || c != '/'; c = source_byte(source))
		before = c;
}

/* The next name or number, or a brace. Other signs count as spaces. */
static const char *next_word(struct source *source)
{
	static char word[MAX_WORD];
	int length = 0;

	for (;;) {
		int c = source_byte(source);

		if (isalnum(c) || c == '_') {
			if (length == MAX_WORD - 1)
				source_damaged(source, "a word is too long");
			word[length++] = c;
		} else if (length) {
			ungetc(c, source->file);
			word[length] = '\0';
			return word;
		} else if (c == '{' || c == '}') {
			return c == '{' ? "{" : "}";
		} else if (c == '/') {
			skip_comment(source);
		}
	}
}

static long read_number(struct source *source)
{
	char *end;
	long value = strtol(next_word(source), &end, 0);

	if (*end)
		source_damaged(source, "a number is missing");
	return value;
}

static bool ends_with(const char *word, const char *end)
{
	return strlen(word) >= strlen(end) && streq(word + strlen(word) - strlen(end), end);
}

void read_xbm(struct source *source)
{
	long width = 0, height = 0, bits = 0;
	const char *word;
	int unit = 8;

	while (!streq(word = next_word(source), "{")) {
		if (ends_with(word, "width") && !width)
			width = read_number(source);
		else if (ends_with(word, "height") && !height)
			height = read_number(source);
		else if (streq(word, "short"))
			unit = 16;
	}

	source_allocate(source, width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++, bits >>= 1) {
			if (x % unit == 0)
				bits = read_number(source);
			source_put(source, x, y, pixel_of_grey(bits & 1 ? 0 : WHITE));
		}
	}
}
