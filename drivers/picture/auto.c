// SPDX-License-Identifier: GPL-2.0-only
/*
 * The entry points of the automatic conversion; see auto.h. monolcd_auto_put() takes damaged
 * pixels into the colour copy, and monolcd_auto_finish() runs the steps on the part that
 * changed. While the picture is only black and white, pixels go straight to the frame and no
 * step runs.
 */

#include <linux/bitmap.h>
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

/* A new dot starts as wide, as most dots are, so that flat.c seldom has to write to it. */
static __always_inline u32 new_dot(__le32 pixel)
{
	return (le32_to_cpu(pixel) & DOT_COLOUR) | DOT_RANK;
}

/* Like new_dot() for two pixels. The result can be stored with one 64-bit write. */
static __always_inline u64 new_pair(__le64 pixels)
{
	u64 pair = (le64_to_cpu(pixels) & PAIR(DOT_COLOUR)) | PAIR(DOT_RANK);

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
	pair = pair << 32 | pair >> 32;
#endif
	return pair;
}

static __always_inline void copy_pixels(u32 *dot, const u32 *end, const __le32 *pixel)
{
	if ((uintptr_t)dot % sizeof(u64))
		*dot++ = new_dot(*pixel++);

	for (; end - dot >= 8; dot += 8, pixel += 8) {
		const __le64 *from = (const __le64 *)pixel;
		__le64 a = from[0], b = from[1], c = from[2], d = from[3];
		u64 *to = (u64 *)dot;

		to[0] = new_pair(a);
		to[1] = new_pair(b);
		to[2] = new_pair(c);
		to[3] = new_pair(d);
	}

	while (dot < end)
		*dot++ = new_dot(*pixel++);
}

/* Copies only the part of a span that differs: clients often report far more than they drew. */
static void copy_changes(struct monolcd_auto *conv, const struct monolcd_span *span)
{
	const __le32 *pixels = (const __le32 *)span->line;
	long x1 = span->x1, x2 = span->x2, x;
	u32 *row = dots_row(conv, span->y);

	/* From each end, pass over whole groups that are the same, and then over single dots. */
	for (x = x1 & ~7; group_is_same(row + x, pixels + x); x += 8)
		if (x + 8 >= x2)
			return;
	for (x1 = max(x1, x); x1 < x2 && dot_is_same(row[x1], pixels[x1]); x1++)
		;
	if (x1 == x2)
		return;

	/* The client may be drawing, so pixel @x1 may no longer differ. Bound both loops. */
	for (x = (x2 - 1) & ~7; x > x1 && group_is_same(row + x, pixels + x); x -= 8)
		;
	for (x2 = min(x2, x + 8); x2 > x1 + 1 && dot_is_same(row[x2 - 1], pixels[x2 - 1]); x2--)
		;

	copy_pixels(row + x1, row + x2, pixels + x1);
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

/* Runs steps 2 to 4 on @area, where colours or ranks changed. Grows it to all that was painted. */
static void convert_columns(struct monolcd_auto *conv, struct drm_rect *area)
{
	struct column column = {
		.pitch = conv->pitch,
		.painted_top = dots_row(conv, area->y1),
		.painted_end = dots_row(conv, area->y2),
		.bands = conv->bands,
		.details = conv->details,
	};
	int x;

	/* Whether a dot is ink depends on those beside it. */
	area->x1 = max(area->x1 - 1, 0);
	area->x2 = min(area->x2 + 1, conv->width);

	for (x = area->x1; x < area->x2; x++) {
		column.top = dots_row(conv, 0) + x;
		column.end = dots_row(conv, conv->height) + x;
		column.changed_top = dots_row(conv, area->y1) + x;
		column.changed_end = dots_row(conv, area->y2) + x;
		column.band_tops = conv->band_tops + x * BITS_TO_LONGS(conv->height);

		if (monolcd_find_changed_band(&column, area->y1, area->y2)) {
			monolcd_paint_band(&column);
		} else {
			monolcd_find_bands(&column, conv->height);
			monolcd_fill_shapes(&column);
			monolcd_paint_column(&column);
		}
	}

	area->y1 = (column.painted_top - conv->dots) / conv->pitch;
	area->y2 = (column.painted_end - conv->dots) / conv->pitch;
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
	convert_columns(conv, &area);
	monolcd_write_frame(conv, &area);
	monolcd_rect_add(damage, &area);
	conv->has_colour = find_colour(conv);
}
