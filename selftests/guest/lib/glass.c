// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reference follows the manual's rules one pixel at a time. It must stay
 * this plain, and share nothing with the drivers, to be worth comparing with.
 *
 * The exception is a picture with colours under "auto", for which the manual has no
 * such rule. There the reference runs the drivers' own code on the whole picture. That
 * proves only that partial damage, pixel formats and the kernel do not change the
 * result. test-themes.c and the host's tests check the conversion itself.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../scripts/monolcd/commands/image/automatic.h"
#include "glass.h"
#include "util.h"

static const u8 bayer[4][4] = {
	{  0,  8,  2, 10 },
	{ 12,  4, 14,  6 },
	{  3, 11,  1,  9 },
	{ 15,  7, 13,  5 },
};

static void glass_init(struct glass *glass, int width, int height)
{
	require(width <= GLASS_MAX_WIDTH && height <= GLASS_MAX_HEIGHT,
		"a glass of %dx%d is too large", width, height);
	memset(glass, 0, sizeof(*glass));
	glass->width = width;
	glass->height = height;
}

static void darken(struct glass *glass, int x, int y)
{
	glass->rows[y][x / 8] |= 0x80 >> x % 8;
}

bool glass_is_dark(const struct glass *glass, int x, int y)
{
	return glass->rows[y][x / 8] & 0x80 >> x % 8;
}

bool glass_equal(const struct glass *a, const struct glass *b)
{
	return !memcmp(a, b, sizeof(*a));
}

void glass_read(struct glass *glass, const struct board *board)
{
	char pbm[sizeof(glass->rows) + 32];
	int length = read_file(board_path(board, "sim/glass"), pbm, sizeof(pbm));
	int width, height, header, pitch;

	require(sscanf(pbm, "P4 %d %d%n", &width, &height, &header) == 2,
		"%s: the glass is not a PBM", board->name);
	header++;
	pitch = (width + 7) / 8;
	require(length == header + pitch * height, "%s: a PBM of %dx%d has %d bytes",
		board->name, width, height, length);

	glass_init(glass, width, height);
	for (int y = 0; y < height; y++) {
		memcpy(glass->rows[y], pbm + header + y * pitch, pitch);
		glass->rows[y][pitch - 1] &= 0xff << (8 * pitch - width);
	}
}

static bool is_bright(enum conversion conversion, u32 colour, int x, int y)
{
	int red = colour >> 16 & 0xff, green = colour >> 8 & 0xff, blue = colour & 0xff;
	int luma = (77 * red + 150 * green + 29 * blue) >> 8;

	if (conversion == CONVERT_LUMA)
		return luma >= 128;
	if (conversion == CONVERT_DITHER)
		return luma >= 16 * bayer[y % 4][x % 4] + 8;
	return red >= 128 || green >= 128 || blue >= 128;
}

static void darken_picture(struct glass *glass, const struct board *board, int x, int y)
{
	int right = glass->width - 1, bottom = glass->height - 1;

	if (board->flip_horizontal)
		x = board->width - 1 - x;
	if (board->flip_vertical)
		y = board->height - 1 - y;

	if (board->rotation == 90)
		darken(glass, right - y, x);
	else if (board->rotation == 180)
		darken(glass, right - x, bottom - y);
	else if (board->rotation == 270)
		darken(glass, y, bottom - x);
	else
		darken(glass, x, y);
}

void glass_reference(struct glass *glass, const struct board *board,
		     const struct canvas *canvas, int left, int top)
{
	int pitch = (board->width + 7) / 8 * 8;
	u32 *pixels = calloc(pitch * board->height, sizeof(*pixels));
	bool coloured = false;

	for (int y = 0; y < board->height; y++) {
		for (int x = 0; x < board->width; x++) {
			u32 colour = canvas_get(canvas, left + x, top + y) & WHITE;

			pixels[y * pitch + x] = colour;
			coloured |= colour != BLACK && colour != WHITE;
		}
	}
	if (coloured && board->conversion == CONVERT_AUTO)
		convert_automatically(pixels, board->width, board->height);

	glass_init(glass, board->glass_width, board->glass_height);
	for (int y = 0; y < board->height; y++) {
		const u32 *row = pixels + y * pitch;

		for (int x = 0; x < board->width; x++)
			if (is_bright(board->conversion, row[x], x, y) == board->invert)
				darken_picture(glass, board, x, y);
	}
	free(pixels);
}

bool glass_shows(const struct board *board, const struct glass *expected)
{
	struct glass seen;

	glass_read(&seen, board);
	return glass_equal(&seen, expected);
}

static void describe_difference(const struct board *board, const struct glass *expected)
{
	int wrong = 0, left = expected->width, right = 0, top = expected->height, bottom = 0;
	struct glass seen;

	glass_read(&seen, board);
	for (int y = 0; y < expected->height; y++) {
		for (int x = 0; x < expected->width; x++) {
			if (glass_is_dark(&seen, x, y) == glass_is_dark(expected, x, y))
				continue;
			wrong++;
			left = x < left ? x : left;
			right = x > right ? x : right;
			top = y < top ? y : top;
			bottom = y;
		}
	}
	printf("# %s: the glass is %dx%d, want %dx%d; %d pixels differ in x %d-%d, y %d-%d\n",
	       board->name, seen.width, seen.height, expected->width, expected->height,
	       wrong, left, right, top, bottom);
}

bool glass_reaches(const struct board *board, const struct glass *expected)
{
	if (eventually(glass_shows(board, expected)))
		return true;
	describe_difference(board, expected);
	return false;
}

void glass_expect(const struct board *board, const struct canvas *canvas, int x, int y)
{
	struct glass expected;

	glass_reference(&expected, board, canvas, x, y);
	if (glass_reaches(board, &expected))
		return;
	board_require_no_violations(board);
	die("%s never shows the picture", board->name);
}

void glass_require_asleep(const struct board *board)
{
	struct glass undriven;

	glass_init(&undriven, board->glass_width, board->glass_height);
	for (int y = 0; board->negative && y < undriven.height; y++)
		for (int x = 0; x < undriven.width; x++)
			darken(&undriven, x, y);
	require(glass_shows(board, &undriven), "%s still shows something", board->name);
	require(board_stat(board, "sleeping"), "%s is dark, but its chip is awake", board->name);
}
