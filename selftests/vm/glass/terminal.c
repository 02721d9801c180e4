// SPDX-License-Identifier: GPL-2.0-only
/* Glass as text: half blocks where the terminal has room, and Braille patterns where not. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "glass.h"

/* Wide enough for half blocks of every page-type controller. */
#define PIPE_COLUMNS	132

static bool driven(const struct glass *glass, int x, int y)
{
	return glass_dot(glass, x, y) == DOT_DRIVEN;
}

static void put_half_blocks(const struct glass *glass, int x, int y)
{
	static const char * const blocks[] = { " ", "▀", "▄", "█" };

	fputs(blocks[driven(glass, x, y) | driven(glass, x, y + 1) << 1], stdout);
}

static void put_braille(const struct glass *glass, int x, int y)
{
	static const uint8_t bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	unsigned int code = 0;

	for (int i = 0; i < 8; i++)
		if (driven(glass, x + i % 2, y + i / 2))
			code |= bits[i / 2][i % 2];
	/* U+2800 and up, in UTF-8 */
	printf("\xe2%c%c", 0xa0 | code >> 6, 0x80 | (code & 0x3f));
}

static void set_colour(int layer, uint32_t rgb)
{
	printf("\033[%d;2;%u;%u;%um", layer, rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
}

static void print_one(const struct glass *glass, int columns, bool coarse, bool colour)
{
	int step = coarse || glass->width > columns ? 2 : 1;
	int needed = (glass->width + step - 1) / step;

	if (needed > columns)
		printf("%s: cut off, needs %d columns\n", glass->caption, needed);
	else
		printf("%s\n", glass->caption);

	for (int y = 0; y < glass->height; y += 2 * step) {
		if (colour) {
			set_colour(38, glass->look->driven);
			set_colour(48, glass->look->idle);
		}
		for (int x = 0; x < glass->width && x / step < columns; x += step)
			(step == 1 ? put_half_blocks : put_braille)(glass, x, y);
		puts(colour ? "\033[m" : "");
	}
}

static int number_from(const char *variable, int fallback)
{
	const char *text = getenv(variable);

	return text && atoi(text) > 0 ? atoi(text) : fallback;
}

void glass_print(const struct glass *glasses, int count, bool colour)
{
	struct winsize size = {};
	int columns, lines = 0;
	bool coarse;

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	columns = number_from("COLUMNS", size.ws_col ?: PIPE_COLUMNS);

	/* Text may scroll, so the height matters only when the caller gives one. */
	for (int i = 0; i < count; i++)
		lines += 1 + (glasses[i].height + 1) / 2;
	coarse = lines > number_from("LINES", lines);

	for (int i = 0; i < count; i++)
		print_one(&glasses[i], columns, coarse, colour);
}
