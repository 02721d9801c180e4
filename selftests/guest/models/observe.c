// SPDX-License-Identifier: GPL-2.0-only
/* The script words that check a board's debugfs files: glass, text, stats, violations and fault. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models.h"

struct glass {
	int width, height;
	size_t size;
	u8 dots[8192];
};

static struct glass marked;
static s64 marked_ns;

static const char *contents(const struct rig *rig, const char *file)
{
	static char text[8192];

	read_file(rig_path(rig, file), text, sizeof(text));
	return text;
}

static void read_glass(const struct rig *rig, struct glass *glass)
{
	const char *file = contents(rig, "glass");
	int header;

	require(sscanf(file, "P4\n%d %d%n", &glass->width, &glass->height, &header) == 2,
		"the glass is not a PBM");
	glass->size = (glass->width + 7) / 8 * glass->height;
	memcpy(glass->dots, file + header + 1, glass->size);
}

static int count_darks(const struct rig *rig)
{
	struct glass glass;
	int count = 0;

	read_glass(rig, &glass);
	for (size_t i = 0; i < glass.size; i++)
		count += __builtin_popcount(glass.dots[i]);
	return count;
}

static long long value_of(const struct rig *rig, const char *term)
{
	size_t length = strlen(term);

	if (isdigit(*term))
		return strtoll(term, NULL, 0);
	if (!strcmp(term, "now"))
		return 1000 * now_us();
	if (!strcmp(term, "mark"))
		return marked_ns;
	if (!strcmp(term, "darks"))
		return count_darks(rig);

	for (const char *line = contents(rig, "stats"); *line; line = strchr(line, '\n') + 1)
		if (!strncmp(line, term, length) && line[length] == ' ')
			return atoll(line + length);
	die("'%s' has no value", term);
}

long long evaluate(const struct rig *rig, const char *expression)
{
	int length = strcspn(expression, "+-");
	long long sum = value_of(rig, strndupa(expression, length));

	for (expression += length; *expression; expression += length) {
		int sign = *expression++ == '-' ? -1 : 1;

		length = strcspn(expression, "+-");
		sum += sign * value_of(rig, strndupa(expression, length));
	}
	return sum;
}

const char *unexpected_violations(const struct rig *rig)
{
	const char *lines = contents(rig, "violations");

	for (int i = 0; i < rig->test.expected; i++)
		lines = strchr(lines, '\n') + 1;
	return lines;
}

bool expect_violation(struct rig *rig, const char *text)
{
	const char *next = unexpected_violations(rig);

	if (strncmp(next, text, strlen(text)))
		return fail("the next violation is '%.*s'", (int)strcspn(next, "\n"), next);
	rig->test.expected++;
	return true;
}

bool mark(struct rig *rig)
{
	read_glass(rig, &marked);
	marked_ns = 1000 * now_us();
	return true;
}

bool expect_glass(struct rig *rig, const char *relation)
{
	struct glass glass;
	const char *seen;

	require(marked_ns, "glass= needs a mark before it");
	read_glass(rig, &glass);
	seen = memcmp(glass.dots, marked.dots, glass.size) ? "changed" : "same";
	return !strcmp(seen, relation) || fail("the glass is %s", seen);
}

bool expect_dots(struct rig *rig, const char *where)
{
	struct glass glass;
	int left, x, y, start;

	require(sscanf(where, "%d,%d:%n", &left, &y, &start) == 2, "no position in %s", where);
	read_glass(rig, &glass);
	x = left;
	for (const char *dot = where + start; *dot; dot++, x++) {
		if (*dot == '/') {
			x = left - 1;
			y++;
		} else if (x >= glass.width || y >= glass.height) {
			return fail("the glass is %dx%d", glass.width, glass.height);
		} else if ((glass.dots[(glass.width + 7) / 8 * y + x / 8] >> (7 - x % 8) & 1) !=
			   (*dot == '#')) {
			return fail("dot %d,%d is wrong", x, y);
		}
	}
	return true;
}

bool expect_text(struct rig *rig, const char *text)
{
	const char *row = contents(rig, "text");

	for (;; text++, row = strchr(row, '\n') + 1) {
		int length = strcspn(text, "/");

		if (!*row || strncmp(row, text, length))
			return fail("a row is '%.*s'", (int)strcspn(row, "\n"), row);
		text += length;
		if (!*text)
			return true;
	}
}

bool expect_faults(struct rig *rig, const char *text)
{
	const char *file = contents(rig, "fault");

	return strstr(file, text) || fail("it has '%s'", strstr(file, "glitches"));
}
