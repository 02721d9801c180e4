// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan's life: flushes, and the refresh.
 */

#include <linux/string.h>

#include "layout.h"

/* A slice of a refresh takes this long, unless that leaves little but overhead. */
#define SLICE_NS	1000000
#define MIN_SLICE	16

/* Clear rows fill the last page up, and the layouts read a little past even that. */
static size_t frame_size(const struct monolcd_plan *plan)
{
	return monolcd_stride(plan->width) * 8 * DIV_ROUND_UP(plan->height, 8) +
	       MONOLCD_BLOCK_WIDTH / 8;
}

/* Linear rows of eight pixels a byte need none: the frame is laid out already. */
static size_t want_size(const struct monolcd_plan *plan)
{
	if (!monolcd_ring(plan->ram) && plan->ram->byte_width == 8)
		return 0;

	return monolcd_image_size(plan);
}

/* Pages are worked on in blocks, which may end past the last column. */
static size_t page_size(const struct monolcd_plan *plan)
{
	return plan->ram->pages ? monolcd_image_stride(plan) + MONOLCD_BLOCK_WIDTH : 0;
}

static size_t have_size(const struct monolcd_plan *plan)
{
	return plan->ram->rows * monolcd_image_stride(plan) ?: monolcd_image_size(plan);
}

/**
 * monolcd_plan_buffer_size - memory that monolcd_plan_init() needs
 * @plan: a plan with @ram, @width and @height filled in
 *
 * Return: the size in bytes.
 */
size_t monolcd_plan_buffer_size(const struct monolcd_plan *plan)
{
	return frame_size(plan) + want_size(plan) + page_size(plan) + have_size(plan);
}

/**
 * monolcd_plan_reset - forget what the chips hold, and go back to the best origin
 * @plan: the plan
 *
 * Only for dark glass, since the next flush moves the picture within RAM. On a
 * page's edge, a row of 8-pixel text is one page and not two. From the middle
 * of a linear RAM, either direction earns its first rewind.
 */
void monolcd_plan_reset(struct monolcd_plan *plan)
{
	plan->known = false;
	plan->origin = monolcd_ring(plan->ram) ? 0 : monolcd_last_origin(plan) / 2;
}

/**
 * monolcd_plan_init - start with RAM of unknown content
 * @plan: a zeroed plan with @ram, @cost, @width and @height filled in
 * @buffer: zeroed memory of monolcd_plan_buffer_size() bytes
 */
void monolcd_plan_init(struct monolcd_plan *plan, u8 *buffer)
{
	plan->frame = buffer;
	plan->want = buffer + (want_size(plan) ? frame_size(plan) : 0);
	plan->page = buffer + frame_size(plan) + want_size(plan);
	plan->have = plan->page + page_size(plan);
	monolcd_plan_reset(plan);
}

static void forget_pointers(struct monolcd_plan *plan)
{
	unsigned int chip;

	for (chip = 0; chip < MONOLCD_MAX_CHIPS; chip++)
		plan->pointer[chip] = (struct monolcd_address) { MONOLCD_UNKNOWN, MONOLCD_UNKNOWN };
}

/* What the chips call the origin is the row on their first common. */
static int set_origin(const struct monolcd_ram *ram, unsigned int origin,
		      const struct monolcd_plan_ops *ops, void *context)
{
	unsigned int ring = monolcd_ring(ram);

	if (ram->fixed)
		return 0;

	return ops->scroll(context, ring ? (origin + ring - ram->first_row) % ring : origin);
}

static bool row_is_same(const struct monolcd_plan *plan, const u8 *frame, int y)
{
	unsigned int stride = monolcd_stride(plan->width);

	return !memcmp(plan->frame + y * stride, frame + y * stride, stride);
}

/* Many clients report far more than they have changed. */
static bool trim_damage(struct monolcd_plan *plan, const u8 *frame)
{
	struct drm_rect *damage = &plan->damage;

	while (damage->y1 < damage->y2 && row_is_same(plan, frame, damage->y1))
		damage->y1++;
	while (damage->y1 < damage->y2 && row_is_same(plan, frame, damage->y2 - 1))
		damage->y2--;

	return drm_rect_visible(damage);
}

/**
 * monolcd_plan_flush - make the glass show a frame
 * @plan: the plan
 * @frame: bitmap as wide and high as the glass
 * @damage: the part of it outside which it equals the last one. With NULL, trust
 *	nothing, and write every byte and the origin. The first flush does that
 *	anyway, and so does the one after a failure.
 * @ops: callbacks that talk to the chips
 * @context: passed to @ops
 *
 * Return: 0, or the first error from @ops.
 */
int monolcd_plan_flush(struct monolcd_plan *plan, const u8 *frame, const struct drm_rect *damage,
		       const struct monolcd_plan_ops *ops, void *context)
{
	int origin = plan->origin, ret;

	if (damage && plan->known) {
		plan->damage = *damage;
		if (!trim_damage(plan, frame))
			return 0;
		origin = monolcd_choose_origin(plan, frame);
	} else {
		plan->known = false;
		plan->damage = (struct drm_rect) { 0, 0, plan->width, plan->height };
		forget_pointers(plan);
		memset(plan->want, 0, want_size(plan));
		monolcd_image_take(plan, frame);
	}

	ret = monolcd_image_write(plan, origin, ops->write, context);

	/* Last, so that rows outside the window are complete when they come into view. */
	if (!ret && (origin != plan->origin || !plan->known))
		ret = set_origin(plan->ram, origin, ops, context);

	plan->known = !ret;
	if (!ret)
		plan->origin = origin;

	return ret;
}

/**
 * monolcd_plan_begin_refresh - have monolcd_plan_refresh() start from the top
 * @plan: a plan whose last flush succeeded
 *
 * Commands that move the chips' pointers may have been sent before this.
 */
void monolcd_plan_begin_refresh(struct monolcd_plan *plan)
{
	forget_pointers(plan);
	plan->stale_area = 0;
	plan->stale_column = 0;
}

/**
 * monolcd_plan_refresh - send the next slice of what the chips should hold already
 * @plan: the plan
 * @ops: callbacks that talk to the chips
 * @context: passed to @ops
 *
 * The last slice is the origin. Flushes may come between any two. Where none
 * does, a slice carries on from the last, and costs no byte more than its share.
 *
 * Return: 1 if there are more, 0 after the last, or the error from @ops.
 */
int monolcd_plan_refresh(struct monolcd_plan *plan, const struct monolcd_plan_ops *ops,
			 void *context)
{
	unsigned int chips = monolcd_ram_chips(plan->ram, plan->width);
	int len = max_t(u32, SLICE_NS / plan->cost->byte, MIN_SLICE), ret;

	len = monolcd_whole_words(len, plan->ram->words);

	for (; plan->stale_area < chips * monolcd_image_pages(plan); plan->stale_area++) {
		unsigned int chip = plan->stale_area % chips, page = plan->stale_area / chips;
		struct monolcd_area area = monolcd_image_area(plan, chip, page, plan->origin);

		/* A window may have moved since. What it took in was written then. */
		area.start = max(plan->stale_column - area.first_column, 0);
		area.end = min(area.start + len, area.len);
		if (area.start < area.end) {
			plan->stale_column = area.first_column + area.end;
			ret = monolcd_runs_repeat(&area, ops->write, context);
			plan->known = !ret;

			return ret ?: 1;
		}
		plan->stale_column = 0;
	}

	ret = set_origin(plan->ram, plan->origin, ops, context);
	plan->known = !ret;

	return ret;
}
