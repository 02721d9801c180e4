// SPDX-License-Identifier: GPL-2.0-only
/*
 * The user's text, as characters.
 */
#include <errno.h>
#include <unistd.h>

#include "file.h"
#include "input.h"
#include "utf8.h"
#include "util.h"

/* Several times what the largest panel holds. */
#define MAX_TEXT	65536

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

static const char *read_stdin(void)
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

/* The letter of Latin-1 that @base and a combining @mark make, as macOS writes them, or 0. */
static char32_t compose(char32_t base, char32_t mark)
{
	/* From U+00C0 on. Small letters have the marks of the capitals. */
	static const char bases[] =
		"AAAAAA CEEEEIIII NOOOOO  UUUUY  aaaaaa ceeeeiiii nooooo  uuuuy y";
	static const char marks[] = "`'^~:o ,`'^:`'^: ~`'^~:  `'^:' :";
	static const char32_t codes[] = {
		['`'] = 0x300, ['\''] = 0x301, ['^'] = 0x302, ['~'] = 0x303,
		[':'] = 0x308, ['o'] = 0x30a, [','] = 0x327,
	};

	for (int i = 0; bases[i]; i++)
		if (bases[i] != ' ' && (char32_t)bases[i] == base &&
		    codes[(int)marks[i % strlen(marks)]] == mark)
			return 0xc0 + i;
	return 0;
}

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
		} else if (end > characters && compose(end[-1], c)) {
			c = compose(*--end, c);
		}
		*end++ = c;
	}
	return characters;
}

const char32_t *input_text(char **words)
{
	return decode(*words ? join(words) : read_stdin());
}
