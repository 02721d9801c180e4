// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns and mirrors a bitmap.
 */

#include <linux/bitrev.h>
#include <linux/unaligned.h>

#include "orient.h"

/**
 * monolcd_orientation - reduce flips and a rotation to one step
 * @rotation: 0, 90, 180 or 270 degrees by which the picture turns clockwise
 * @flip_x: mirror the picture left to right before it turns
 * @flip_y: mirror the picture top to bottom before it turns
 *
 * Return: the argument for monolcd_orient().
 */
struct monolcd_orientation monolcd_orientation(unsigned int rotation, bool flip_x, bool flip_y)
{
	bool transpose = rotation % 180;

	return (struct monolcd_orientation) {
		.transpose = transpose,
		.mirror_x = (transpose ? flip_y : flip_x) ^ (rotation == 90 || rotation == 180),
		.mirror_y = (transpose ? flip_x : flip_y) ^ (rotation >= 180),
	};
}

static unsigned int mirrored(unsigned int position, unsigned int size, bool mirror)
{
	return mirror ? size - 1 - position : position;
}

static void orient_transposed(u8 *frame, const u8 *picture, unsigned int width,
			      unsigned int height, const struct monolcd_orientation *orientation,
			      u8 toggle)
{
	unsigned int to_stride = monolcd_stride(width), from_stride = monolcd_stride(height);
	unsigned int x, y, i;

	for (x = 0; x < width; x += 8) {
		for (y = 0; y < height; y += 8) {
			u64 block = 0;

			for (i = 0; i < 8 && x + i < width; i++) {
				unsigned int from = mirrored(x + i, width, orientation->mirror_x);

				block |= (u64)picture[from * from_stride + y / 8] << (56 - 8 * i);
			}

			block = monolcd_transpose_8x8(block);

			for (i = 0; i < 8 && y + i < height; i++) {
				unsigned int to = mirrored(y + i, height, orientation->mirror_y);

				frame[to * to_stride + x / 8] = block >> (56 - 8 * i) ^ toggle;
			}
		}
	}
}

static void mirror_row(u8 *to, const u8 *from, unsigned int width, u8 toggle)
{
	unsigned int i = monolcd_stride(width) - 1;
	unsigned int shift = width - 8 * i;
	unsigned int bits = bitrev8(from[i]);

	while (i--) {
		bits = bits << 8 | bitrev8(from[i]);
		*to++ = bits >> shift ^ toggle;
	}

	*to = bits << 8 >> shift ^ toggle;
}

static void copy_row(u8 *to, const u8 *from, unsigned int stride, u8 toggle)
{
	u64 toggles = toggle ? ~0ULL : 0;
	unsigned int i;

	for (i = 0; i + 8 <= stride; i += 8)
		put_unaligned_le64(get_unaligned_le64(from + i) ^ toggles, to + i);
	for (; i < stride; i++)
		to[i] = from[i] ^ toggle;
}

/**
 * monolcd_orient - turn the picture into the frame that the chip must hold
 * @frame: destination bitmap
 * @picture: source bitmap; its sides are swapped if @orientation transposes
 * @width: width of @frame
 * @height: height of @frame
 * @orientation: transposition and mirroring
 * @invert: toggle every pixel
 */
void monolcd_orient(u8 *frame, const u8 *picture, unsigned int width, unsigned int height,
		    const struct monolcd_orientation *orientation, bool invert)
{
	unsigned int stride = monolcd_stride(width), y;
	u8 toggle = invert ? 0xff : 0;

	if (orientation->transpose) {
		orient_transposed(frame, picture, width, height, orientation, toggle);
		return;
	}

	for (y = 0; y < height; y++, frame += stride) {
		const u8 *from = picture + mirrored(y, height, orientation->mirror_y) * stride;

		if (orientation->mirror_x)
			mirror_row(frame, from, width, toggle);
		else
			copy_row(frame, from, stride, toggle);
	}
}
