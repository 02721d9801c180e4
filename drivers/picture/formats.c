// SPDX-License-Identifier: GPL-2.0-only
/*
 * The conversions in which each dot depends only on its own pixel: "max", "luma" and "dither".
 * They take a span of XRGB8888, and write its bits into the converted frame. Other formats are
 * first widened to XRGB8888, except R1, whose bits are copied. For speed, pixels are read in
 * pairs as 64-bit words, and eight of them are packed at a time.
 */

#include <linux/unaligned.h>

#include "formats.h"

/*
 * The top bits of eight pixels are first sorted into one byte per channel, so
 * that the three channels are combined once rather than eight times.
 */
static u8 pack_max(const __le64 *pairs)
{
	const u64 top = PAIR(0x808080);
	u64 bits;

	bits = (le64_to_cpu(pairs[0]) & top) |
	       (le64_to_cpu(pairs[1]) & top) >> 2 |
	       (le64_to_cpu(pairs[2]) & top) >> 4 |
	       (le64_to_cpu(pairs[3]) & top) >> 6;
	bits |= bits >> 33;

	return bits | bits >> 8 | bits >> 16;
}

/* Adding @bias to a pixel's 16-bit luma sets bit 16 if the luma reaches its threshold. */
static u8 pack_luma(const __le64 *pairs, const u64 bias[2])
{
	const u64 channel = PAIR(0xff);
	u64 bits = 0;
	int i;

	for (i = 0; i < 4; i++) {
		u64 pair = le64_to_cpu(pairs[i]);
		u64 luma = 77 * (pair >> 16 & channel) + 150 * (pair >> 8 & channel) +
			   29 * (pair & channel);

		bits = bits << 2 | ((luma + bias[i % 2]) & PAIR(0x10000));
	}

	return bits >> 15 | bits >> 48;
}

static u64 luma_bias(enum monolcd_conversion conversion, unsigned int x, unsigned int y)
{
	static const u8 bayer[4][4] = {
		{  0,  8,  2, 10 },
		{ 12,  4, 14,  6 },
		{  3, 11,  1,  9 },
		{ 15,  7, 13,  5 },
	};
	unsigned int threshold = 128;

	if (conversion == MONOLCD_CONVERT_DITHER)
		threshold = 16 * bayer[y % 4][x] + 8;

	return (256 - threshold) << 8;
}

/* Packing writes whole bytes. This restores the bits outside the span from @first and @last. */
static void restore_edges(u8 *row, unsigned int x1, unsigned int x2, u8 first, u8 last)
{
	u8 left = ~(0xff >> x1 % 8);
	u8 right = 0x7f >> (x2 - 1) % 8;

	row[x1 / 8] = (row[x1 / 8] & ~left) | (first & left);
	row[(x2 - 1) / 8] = (row[(x2 - 1) / 8] & ~right) | (last & right);
}

void monolcd_pack_xrgb8888(const struct monolcd_span *span)
{
	enum monolcd_conversion conversion = span->conversion;
	unsigned int x1 = span->x1, x2 = span->x2, y = span->y;
	u8 *row = span->row, *out = row + x1 / 8, *end = row + monolcd_stride(x2);
	const __le64 *line = span->line + x1 / 8 * 4;
	u8 first = *out, last = end[-1];

	if (conversion == MONOLCD_CONVERT_MAX) {
		for (; out < end; line += 4)
			*out++ = pack_max(line);
	} else {
		const u64 bias[2] = {
			luma_bias(conversion, 1, y) << 32 | luma_bias(conversion, 0, y),
			luma_bias(conversion, 3, y) << 32 | luma_bias(conversion, 2, y),
		};

		for (; out < end; line += 4)
			*out++ = pack_luma(line, bias);
	}

	if ((x1 | x2) % 8)
		restore_edges(row, x1, x2, first, last);
}

/*
 * All bits of a black or white pixel are equal, so no shift is needed: the left pixel supplies
 * the bit @left_bit of the output byte, and the right pixel the next lower bit. @colours
 * accumulates the test of monolcd_is_coloured(), whose mask the caller applies.
 */
static __always_inline u64 pair_bits(__le64 pixels, unsigned int left_bit, u64 *colours)
{
	u64 pair = le64_to_cpu(pixels);

	*colours |= pair ^ pair >> 1;

	return pair & ((u64)left_bit << 31 | left_bit);
}

/*
 * Converts a span of XRGB8888 that is only black and white. Returns false if any pixel has another
 * colour. The span's bits in the frame are then undefined.
 */
bool monolcd_pack_black_and_white(const struct monolcd_span *span)
{
	unsigned int x1 = span->x1, x2 = span->x2;
	u8 *row = span->row, *out = row + x1 / 8, *end = row + monolcd_stride(x2);
	const __le64 *line = span->line + x1 / 8 * 4;
	u8 first = *out, last = end[-1];
	u64 colours = 0;

	for (; out < end; line += 4) {
		u64 bits = pair_bits(line[0], 0x80, &colours) | pair_bits(line[1], 0x20, &colours) |
			   pair_bits(line[2], 0x08, &colours) | pair_bits(line[3], 0x02, &colours);

		*out++ = bits | bits >> 32;
	}

	if ((x1 | x2) % 8)
		restore_edges(row, x1, x2, first, last);

	if (!(colours & PAIR(0x7fffff)))
		return true;

	/* The coloured pixel may lie outside the span, in one of its end bytes. Check exactly. */
	while (x1 < x2 && !monolcd_is_coloured(le32_to_cpu(((const __le32 *)span->line)[x1])))
		x1++;

	return x1 == x2;
}

void monolcd_pack_r1(const struct monolcd_span *span)
{
	unsigned int x1 = span->x1, x2 = span->x2, shift = 8 - span->shift, i;
	u8 *row = span->row, first = row[x1 / 8], last = row[(x2 - 1) / 8];
	const u8 *line = (const u8 *)span->line;

	for (i = x1 / 8; i < monolcd_stride(x2); i++)
		row[i] = get_unaligned_be16(line + i) >> shift;

	restore_edges(row, x1, x2, first, last);
}

/* A channel's top bits are repeated below it, so that its highest value is 255. */
void monolcd_widen_rgb565(__le32 *to, const u8 *row, unsigned int x, unsigned int count)
{
	while (count--) {
		u32 pixel = get_unaligned_le16(row + 2 * (x + count));
		u32 red_blue = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3;
		u32 green = (pixel & 0x07e0) << 5;

		to[count] = cpu_to_le32(red_blue | (red_blue >> 5 & 0x070007) |
					green | (green >> 6 & 0x000300));
	}
}

void monolcd_widen_r8(__le32 *to, const u8 *row, unsigned int x, unsigned int count)
{
	while (count--)
		to[count] = cpu_to_le32(row[x + count] * 0x010101);
}

void monolcd_widen_mono(__le32 *to, const u8 *row, unsigned int x, unsigned int count)
{
	while (count--)
		to[count] = cpu_to_le32(row[(x + count) / 8] >> (x + count) % 8 & 1 ? 0xffffff : 0);
}
