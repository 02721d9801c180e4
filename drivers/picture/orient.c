// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the damaged part of the converted frame, and writes it to the chip's frame: rotated,
 * mirrored and inverted as the settings and the panel's wiring require. Every combination of a
 * rotation and flips reduces to an optional transposition followed by two optional mirrorings.
 */

#include <linux/bitrev.h>
#include <linux/unaligned.h>

#include "orient.h"

/* The picture is first flipped, and then turned clockwise by 0, 90, 180 or 270 degrees. */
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

static void mirror_range(int *start, int *end, int size)
{
	int length = *end - *start;

	*start = size - *end;
	*end = *start + length;
}

/* Works in blocks of 8x8. @area is already mirrored in x, but not yet in y. */
static void orient_transposed(u8 *chip_frame, const u8 *converted, unsigned int width,
			      unsigned int height, const struct monolcd_orientation *orientation,
			      u8 toggle, const struct drm_rect *area)
{
	unsigned int to_stride = monolcd_stride(width), from_stride = monolcd_stride(height);
	unsigned int x1 = area->x1, y1 = area->y1, x2 = area->x2, y2 = area->y2, x, y, i;

	for (x = x1 - x1 % 8; x < x2; x += 8) {
		for (y = y1 - y1 % 8; y < y2; y += 8) {
			u64 block = 0;

			for (i = 0; i < 8 && x + i < width; i++) {
				unsigned int from = mirrored(x + i, width, orientation->mirror_x);

				block |= (u64)converted[from * from_stride + y / 8] << (56 - 8 * i);
			}

			block = monolcd_transpose_8x8(block);

			for (i = 0; i < 8 && y + i < height; i++) {
				unsigned int to = mirrored(y + i, height, orientation->mirror_y);

				chip_frame[to * to_stride + x / 8] = block >> (56 - 8 * i) ^ toggle;
			}
		}
	}
}

/* Reverses a row. Its last @pad bits are padding that would now come first, so shift them out. */
static void mirror_row(u8 *to, const u8 *from, size_t stride, unsigned int pad, u32 toggle)
{
	size_t i = stride;

	for (; !pad && i >= 8; i -= 8, to += 8) {
		u32 left = get_unaligned_le32(from + i - 8);
		u32 right = get_unaligned_le32(from + i - 4);

		put_unaligned_le32(bitrev32(right) ^ toggle, to);
		put_unaligned_le32(bitrev32(left) ^ toggle, to + 4);
	}

	while (i--)
		*to++ = bitrev16(from[i] | (i ? from[i - 1] << 8 : 0)) >> (8 - pad) ^ toggle;
}

static void copy_row(u8 *to, const u8 *from, size_t stride, u32 toggle)
{
	size_t i;

	for (i = 0; i + 4 <= stride; i += 4)
		put_unaligned_le32(get_unaligned_le32(from + i) ^ toggle, to + i);
	for (; i < stride; i++)
		to[i] = from[i] ^ toggle;
}

/*
 * Copies the part @damage of the converted frame to the chip's frame, and changes @damage to the
 * coordinates of the chip's frame. @width and @height are those of the chip's frame too. @invert
 * toggles every bit.
 */
void monolcd_orient(u8 *chip_frame, const u8 *converted, unsigned int width, unsigned int height,
		    const struct monolcd_orientation *orientation, bool invert,
		    struct drm_rect *damage)
{
	size_t stride = monolcd_stride(width);
	struct monolcd_orientation how = *orientation;
	u32 toggle = invert ? ~0U : 0;

	if (how.transpose)
		*damage = (struct drm_rect) { damage->y1, damage->x1, damage->y2, damage->x2 };
	if (how.mirror_x)
		mirror_range(&damage->x1, &damage->x2, width);

	if (how.transpose) {
		orient_transposed(chip_frame, converted, width, height, &how, toggle, damage);
	} else {
		const u8 *from = converted + damage->y1 * stride;
		const u8 *end = converted + damage->y2 * stride;
		u8 *to = chip_frame + mirrored(damage->y1, height, how.mirror_y) * stride;
		long step = how.mirror_y ? -stride : stride;

		for (; from < end && how.mirror_x; from += stride, to += step)
			mirror_row(to, from, stride, -width % 8, toggle);
		for (; from < end; from += stride, to += step)
			copy_row(to, from, stride, toggle);
	}

	if (how.mirror_y)
		mirror_range(&damage->y1, &damage->y2, height);
}
