// SPDX-License-Identifier: GPL-2.0-only
/* Checks the word-at-a-time conversions against the manual's rules, applied pixel by pixel. */
#include <endian.h>
#include <string.h>

#include "../../drivers/picture/formats.h"
#include "../../drivers/picture/orient.h"
#include "bitmap.h"
#include "ktap.h"

#define ROUNDS	3000

/* The Bayer matrix from its definition: the reversed interleaving of x ^ y and y. */
static int bayer(int x, int y)
{
	int mixed = x ^ y;

	return (mixed & 1) << 3 | (y & 1) << 2 | (mixed & 2) | (y & 2) >> 1;
}

static bool is_bright(u32 colour, enum monolcd_conversion conversion, int x, int y)
{
	int red = colour >> 16 & 255, green = colour >> 8 & 255, blue = colour & 255;
	int luma = (77 * red + 150 * green + 29 * blue) / 256;

	if (conversion == MONOLCD_CONVERT_MAX)
		return red >= 128 || green >= 128 || blue >= 128;
	return luma >= (conversion == MONOLCD_CONVERT_LUMA ? 128 : 16 * bayer(x, y) + 8);
}

/* A channel of @bits, with its pattern repeated to fill a byte. */
static u32 channel(u32 pixel, int offset, int bits)
{
	u32 level = pixel >> offset & ((1 << bits) - 1);

	return (level << bits | level) >> (2 * bits - 8);
}

static u32 colour_at(const u8 *line, int bpp, int x)
{
	u32 value = 0;

	for (int i = 0; i < bpp / 8; i++)
		value |= (u32)line[x * bpp / 8 + i] << 8 * i;
	if (bpp == 16)
		return channel(value, 11, 5) << 16 | channel(value, 5, 6) << 8 |
		       channel(value, 0, 5);
	return bpp == 8 ? value * 0x010101 : value;
}

static const struct {
	const char *name;
	int bpp;
	void (*widen)(__le32 *to, const u8 *row, unsigned int x, unsigned int count);
} formats[] = {
	{ "XRGB8888", 32, NULL },
	{ "RGB565", 16, monolcd_widen_rgb565 },
	{ "R8", 8, monolcd_widen_r8 },
	{ "R1", 1, NULL },
};

static bool packs_only_the_span(int format)
{
	int width = 1 + below(MONOLCD_MAX_WIDTH), size = row_bytes(width);
	int bpp = formats[format].bpp;
	u8 before[MONOLCD_MAX_WIDTH / 8], line[4 * MONOLCD_MAX_WIDTH];
	struct monolcd_span span = {
		.row = random_memory(size),
		.line = random_memory(size * 32),
		.x1 = below(width),
		.y = below(64),
		.shift = below(8),
		.conversion = MONOLCD_CONVERT_MAX + below(3),
	};
	bool good = true;

	span.x2 = span.x1 + 1 + below(width - span.x1);
	memcpy(before, span.row, size);
	memcpy(line, span.line, size * 32);
	if (formats[format].widen)
		formats[format].widen((__le32 *)span.line + span.x1, (u8 *)span.line, span.x1,
				      span.x2 - span.x1);
	(bpp == 1 ? monolcd_pack_r1 : monolcd_pack_xrgb8888)(&span);

	for (unsigned int x = 0; x < 8U * size; x++) {
		bool expected;

		if (x < span.x1 || x >= span.x2)
			expected = pixel(before, width, x, 0);
		else if (bpp == 1)
			expected = pixel(line, width, x + span.shift, 0);
		else
			expected = is_bright(colour_at(line, bpp, x), span.conversion, x, span.y);
		good &= pixel(span.row, width, x, 0) == expected;
	}

	free(span.line);
	free(span.row);
	return good;
}

/* How many of a 4x4 block of one colour come out bright. */
static int bright_of_16(u32 colour, enum monolcd_conversion conversion)
{
	__le64 line[4];
	int count = 0;

	for (int i = 0; i < 4; i++)
		line[i] = htole64((u64)colour << 32 | colour);
	for (int y = 0; y < 4; y++) {
		u8 row = 0;

		monolcd_pack_xrgb8888(&(struct monolcd_span){
			.row = &row, .line = line, .x2 = 4, .y = y, .conversion = conversion,
		});
		count += __builtin_popcount(row);
	}
	return count;
}

static bool ramp_switches_at_its_middle(enum monolcd_conversion conversion)
{
	for (u32 grey = 0; grey < 256; grey++)
		if (bright_of_16(grey * 0x010101, conversion) != (grey < 128 ? 0 : 16))
			return false;
	return true;
}

static bool dither_follows_the_ramp(void)
{
	for (int grey = 0; grey < 256; grey++)
		if (bright_of_16(grey * 0x010101, MONOLCD_CONVERT_DITHER) != (grey + 8) / 16)
			return false;
	return true;
}

static bool console_colours_are_bright(void)
{
	static const u32 colours[] = {
		0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa, 0x5555ff,
	};

	for (size_t i = 0; i < sizeof(colours) / sizeof(*colours); i++)
		if (bright_of_16(colours[i], MONOLCD_CONVERT_MAX) != 16)
			return false;
	return true;
}

static bool orients(int rotation)
{
	int width = 1 + below(150), height = 1 + below(40);
	int across = rotation % 180 ? height : width, down = rotation % 180 ? width : height;
	bool flip_x = below(2), flip_y = below(2), invert = below(2), good = true;
	struct monolcd_orientation orientation = monolcd_orientation(rotation, flip_x, flip_y);
	u8 *picture = random_memory(row_bytes(across) * down);
	u8 *frame = random_memory(row_bytes(width) * height);
	struct drm_rect all = { 0, 0, across, down }, damage = random_rect(across, down);
	struct drm_rect moved = damage;

	monolcd_orient(frame, picture, width, height, &orientation, invert, &all);
	for (int y = damage.y1; y < damage.y2; y++)
		for (int x = damage.x1; x < damage.x2; x++)
			set_pixel(picture, across, x, y, below(2));
	monolcd_orient(frame, picture, width, height, &orientation, invert, &moved);

	for (int i = 0; i < across * down; i++) {
		int x = flip_x ? across - 1 - i % across : i % across;
		int y = flip_y ? down - 1 - i / across : i / across;

		for (int turned = 0; turned < rotation; turned += 90) {
			int old_x = x;

			x = (turned % 180 ? across : down) - 1 - y;
			y = old_x;
		}
		good &= pixel(frame, width, x, y) ==
			(pixel(picture, across, i % across, i / across) ^ invert);
		good &= holds(&moved, x, y) == holds(&damage, i % across, i / across);
	}

	free(frame);
	free(picture);
	return good;
}

static bool always(bool (*property)(int), int argument)
{
	for (int round = 0; round < ROUNDS; round++) {
		srandom(round + 1);
		if (!property(argument)) {
			ktap_diag("with seed %d", round + 1);
			return false;
		}
	}
	return true;
}

int main(void)
{
	for (size_t i = 0; i < sizeof(formats) / sizeof(*formats); i++)
		ktap_result(always(packs_only_the_span, i),
			    "%s converts a span and leaves the rest of the row", formats[i].name);
	ktap_result(ramp_switches_at_its_middle(MONOLCD_CONVERT_MAX), "max halves a grey ramp");
	ktap_result(ramp_switches_at_its_middle(MONOLCD_CONVERT_LUMA), "luma halves a grey ramp");
	ktap_result(dither_follows_the_ramp(), "dither shows a grey ramp in 17 steps");
	ktap_result(console_colours_are_bright(), "max keeps coloured console text");
	for (int rotation = 0; rotation < 360; rotation += 90)
		ktap_result(always(orients, rotation),
			    "rotation by %d with any flips puts each pixel, and the damage, in place",
			    rotation);
	return ktap_done();
}
