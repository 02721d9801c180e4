// SPDX-License-Identifier: GPL-2.0-only
/*
 * The entry points of the automatic conversion; see auto.h. monolcd_auto_put() takes damaged
 * pixels into the colour copy, and monolcd_auto_finish() runs the steps on the part that
 * changed. While the picture is only black and white, pixels go straight to the frame and no
 * step runs.
 */

#include <linux/bitmap.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "dots.h"

#define MARGIN_DOT	(DOT_OUTSIDE | DOT_RANK | DOT_STROKE)

/*
 * Rows are read in groups of eight dots and in aligned pairs. So each row is padded to a
 * multiple of eight, and two more dots are the margin between it and the next row.
 */
static long pitch_for(int width)
{
	return 8 * monolcd_stride(width) + 2;
}

/* The margin also has a row above the picture, a row below it, and two dots at the start. */
static long dot_count(int width, int height)
{
	return 2 + (height + 2) * pitch_for(width);
}

/* The bytes that monolcd_auto_init() needs for a picture of this size. */
size_t monolcd_auto_buffer_size(int width, int height)
{
	return dot_count(width, height) * sizeof(u32) +
	       height * (sizeof(struct monolcd_band) + sizeof(struct monolcd_detail)) +
	       width * BITS_TO_LONGS(height) * sizeof(long);
}

/*
 * @frame is the converted frame, whose contents are taken as a picture in black and white. @buffer
 * has monolcd_auto_buffer_size() bytes, and is aligned for any type.
 */
void monolcd_auto_init(struct monolcd_auto *conv, u8 *frame, int width, int height,
		       void *buffer)
{
	long pitch = pitch_for(width), count = dot_count(width, height), i;
	u32 *dots = buffer;

	for (i = 0; i < count; i++)
		dots[i] = MARGIN_DOT;

	*conv = (struct monolcd_auto) {
		.frame = frame,
		.width = width,
		.height = height,
		.buffer = buffer,
		.dots = dots + 2 + pitch,
		.pitch = pitch,
		.coloured = dots + 2 + pitch,
		.bands = (struct monolcd_band *)(dots + count),
	};
	memset(conv->bands, 0, height * sizeof(*conv->bands));
	conv->details = (struct monolcd_detail *)(conv->bands + height);
	conv->band_tops = (unsigned long *)(conv->details + height);
}

/* Called at the first coloured pixel. Rebuilds the colour copy from the frame. */
static void begin_colour(struct monolcd_auto *conv)
{
	const u8 *bits = conv->frame;
	unsigned int width = conv->width, x;
	int y;

	for (y = 0; y < conv->height; y++, bits += monolcd_stride(width)) {
		u32 *row = dots_row(conv, y);

		for (x = 0; x < width; x++)
			row[x] = (bits[x / 8] << x % 8 & 0x80 ? DOT_COLOUR : 0) | DOT_RANK;
	}
	conv->changed = (struct drm_rect) { 0, 0, conv->width, conv->height };
	conv->has_colour = true;
}

/* Whether eight dots already have the colours of eight pixels. */
static __always_inline bool group_is_same(const u32 *dots, const __le32 *pixels)
{
	const __le64 *pairs = (const __le64 *)pixels;
	u64 changes = (pair_at(dots, 0) ^ le64_to_cpu(pairs[0])) |
		      (pair_at(dots, 1) ^ le64_to_cpu(pairs[1])) |
		      (pair_at(dots, 2) ^ le64_to_cpu(pairs[2])) |
		      (pair_at(dots, 3) ^ le64_to_cpu(pairs[3]));

	return !(changes & PAIR(DOT_COLOUR));
}

static __always_inline bool dot_is_same(u32 dot, __le32 pixel)
{
	return !((dot ^ le32_to_cpu(pixel)) & DOT_COLOUR);
}

/*
 * Replaces a pixel's fourth byte by the flags of a new dot. A new dot starts as wide, as most dots
 * are, so that flat.c seldom has to write to it.
 */
static __always_inline void set_new_flags(u32 *pixel)
{
	((u8 *)pixel)[3] = DOT_RANK >> 24;
}

/* On 32-bit ARM, copying and then storing single bytes takes half the work of masking words. */
static void copy_pixels(u32 *dots, const __le32 *pixels, size_t count)
{
	u32 *dot = dots, *end = dots + count;

	memcpy(dots, pixels, count * sizeof(*dots));
	for (; dot < end - count % 8; dot += 8) {
		set_new_flags(dot);
		set_new_flags(dot + 1);
		set_new_flags(dot + 2);
		set_new_flags(dot + 3);
		set_new_flags(dot + 4);
		set_new_flags(dot + 5);
		set_new_flags(dot + 6);
		set_new_flags(dot + 7);
	}
	for (; dot < end; dot++)
		set_new_flags(dot);
	le32_to_cpu_array(dots, count);
}

/* Copies only the part of a span that differs: clients often report far more than they drew. */
static void copy_changes(struct monolcd_auto *conv, const struct monolcd_span *span)
{
	const __le32 *pixels = (const __le32 *)span->line;
	long x1 = span->x1, x2 = span->x2, x;
	u32 *row = dots_row(conv, span->y);

	/* From each end, pass over whole groups that are the same, and then over single dots. */
	if (dot_is_same(row[x1], pixels[x1])) {
		for (x = x1 & ~7; group_is_same(row + x, pixels + x); x += 8)
			if (x + 8 >= x2)
				return;
		for (x1 = max(x1, x); x1 < x2 && dot_is_same(row[x1], pixels[x1]); x1++)
			;
		if (x1 == x2)
			return;
	}

	/* The client may be drawing, so pixel @x1 may no longer differ. Bound both loops. */
	if (dot_is_same(row[x2 - 1], pixels[x2 - 1])) {
		for (x = (x2 - 1) & ~7; x > x1 && group_is_same(row + x, pixels + x); x -= 8)
			;
		x2 = min(x2, x + 8);
		while (x2 > x1 + 1 && dot_is_same(row[x2 - 1], pixels[x2 - 1]))
			x2--;
	}

	copy_pixels(row + x1, pixels + x1, x2 - x1);
	monolcd_rect_add(&conv->changed, &(struct drm_rect) { x1, span->y, x2, span->y + 1 });
}

/*
 * Takes in the damaged XRGB8888 pixels of one row. &monolcd_span.row must point into the
 * conversion's frame, which is not complete until monolcd_auto_finish() has been called.
 */
void monolcd_auto_put(struct monolcd_auto *conv, const struct monolcd_span *span)
{
	if (!conv->has_colour) {
		if (monolcd_pack_black_and_white(span))
			return;
		begin_colour(conv);
	}
	copy_changes(conv, span);
}

/* Whether any dot is still coloured. The margin is black, so the search can run through it. */
static bool find_colour(struct monolcd_auto *conv)
{
	const u32 *dot, *end = dots_row(conv, conv->height);

	if (monolcd_is_coloured(*conv->coloured))
		return true;

	for (dot = conv->dots; dot < end; dot++) {
		if (monolcd_is_coloured(*dot)) {
			conv->coloured = dot;
			return true;
		}
	}

	return false;
}

/*
 * Updates the frame after one or more calls of monolcd_auto_put(). Extends @damage by the part
 * that it rewrites, which may exceed the spans.
 */
void monolcd_auto_finish(struct monolcd_auto *conv, struct drm_rect *damage)
{
	struct drm_rect area;

	if (!drm_rect_visible(&conv->changed))
		return;

	monolcd_find_flat_runs(conv);
	area = conv->changed;
	conv->changed = (struct drm_rect) {};
	monolcd_convert_columns(conv, &area);
	monolcd_write_frame(conv, &area);
	monolcd_rect_add(damage, &area);
	conv->has_colour = find_colour(conv);
}
