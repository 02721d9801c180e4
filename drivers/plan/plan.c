// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays a frame out as the chips' RAM, and picks the origin at which it is
 * cheapest to write.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "plan.h"

/* Bytes from one page, or one row, to the next in the copies of RAM. */
static unsigned int image_stride(const struct monolcd_plan *plan)
{
	if (plan->ram->pages)
		return monolcd_ram_chips(plan->ram, plan->width) * plan->ram->columns;

	return DIV_ROUND_UP(plan->width, plan->ram->byte_width);
}

static unsigned int image_pages(const struct monolcd_plan *plan)
{
	return plan->ram->pages + plan->ram->icon_row;
}

static unsigned int image_size(const struct monolcd_plan *plan)
{
	return image_stride(plan) * (image_pages(plan) ?: plan->height);
}

/* The highest origin at which a window without pages still fits. */
static int last_origin(const struct monolcd_plan *plan)
{
	return plan->ram->columns / image_stride(plan) - plan->height;
}

/* The columns beside the glass are not touched, and so stay clear. */
static void lay_out_pages(struct monolcd_plan *plan, const u8 *frame, int origin)
{
	static const u8 blank[MONOLCD_MAX_WIDTH / 8];
	const struct monolcd_ram *ram = plan->ram;
	unsigned int stride = monolcd_stride(plan->width), ring = 8 * ram->pages;
	unsigned int pages = ram->pages + (plan->height > ring), page, i;
	unsigned int y = (ring - origin) % ring;
	u8 *want = plan->want + ram->first_column;
	u8 line[MONOLCD_MAX_WIDTH];

	for (page = 0; page < pages; page++) {
		const u8 *rows[8];

		/* The icon row is outside the ring. */
		if (page == ram->pages)
			y = ring;
		for (i = 0; i < 8; i++, y = y + 1 == ring ? 0 : y + 1)
			rows[i] = y < plan->height ? frame + y * stride : blank;

		monolcd_rows_to_page(line, rows, stride);

		for (i = 0; i < plan->width; i += ram->chip_width, want += ram->columns)
			memcpy(want, line + i, min(plan->width - i, ram->chip_width));
	}
}

static void lay_out_rows(struct monolcd_plan *plan, const u8 *frame)
{
	unsigned int y;

	if (plan->ram->byte_width == 8) {
		memcpy(plan->want, frame, image_size(plan));
		return;
	}

	for (y = 0; y < plan->height; y++)
		monolcd_row_to_sixes(plan->want + y * image_stride(plan),
				     frame + y * monolcd_stride(plan->width), plan->width);
}

static void lay_out(struct monolcd_plan *plan, const u8 *frame, int origin)
{
	if (plan->ram->pages)
		lay_out_pages(plan, frame, origin);
	else
		lay_out_rows(plan, frame);
}

static struct monolcd_area chip_area(const struct monolcd_plan *plan, unsigned int chip,
				     int origin)
{
	const struct monolcd_ram *ram = plan->ram;
	unsigned int left = chip * ram->columns;
	struct monolcd_area area = {
		.chip = chip,
		.want = plan->want + left,
		.have = plan->have + left,
		.stride = image_stride(plan),
		.end_column = ram->columns,
		.seek = ram->seek,
		.cost = plan->cost,
	};

	if (ram->pages) {
		area.pages = image_pages(plan);
		area.len = ram->columns;
	} else {
		area.pages = 1;
		area.len = image_size(plan);
		area.first_column = origin * area.stride;
		area.shift = (origin - plan->origin) * area.stride;
	}

	if (!plan->known)
		area.shift = area.len;

	return area;
}

/* What the chips call the origin is the row on their first common. */
static unsigned int start_line(const struct monolcd_ram *ram, int origin)
{
	unsigned int ring = 8 * ram->pages;

	return ring ? (origin + ring - ram->first_row) % ring : (unsigned int)origin;
}

static u64 cost_at(struct monolcd_plan *plan, const u8 *frame, int origin)
{
	u64 cost = origin == plan->origin ? 0 : plan->cost->scroll;
	unsigned int chip;

	lay_out(plan, frame, origin);

	for (chip = 0; chip < monolcd_ram_chips(plan->ram, plan->width); chip++) {
		struct monolcd_area area = chip_area(plan, chip, origin);

		cost += monolcd_runs_cost(&area, plan->pointer[chip]);
	}

	return cost;
}

/*
 * A window that has reached one end of RAM can scroll on only after a rewind:
 * a whole frame written at the other end. That frame alone costs more than
 * staying put, so it has to be paid for by what scrolling has already saved.
 */
static int choose_origin(struct monolcd_plan *plan, const u8 *frame, const int *guesses,
			 unsigned int count)
{
	u64 stay = cost_at(plan, frame, plan->origin), best = stay;
	int ring = 8 * plan->ram->pages, best_origin = plan->origin;
	unsigned int i;

	for (i = 0; i < count; i++) {
		int origin = plan->origin + guesses[i];
		u64 cost;

		if (ring)
			origin = (origin + ring) % ring;

		cost = cost_at(plan, frame, origin);
		if (cost < best) {
			best = cost;
			best_origin = origin;
		}
	}

	if (!ring && (best_origin < 0 || best_origin > last_origin(plan))) {
		best_origin = best_origin < 0 ? last_origin(plan) : 0;
		best = cost_at(plan, frame, best_origin);
		if (best > stay + plan->savings)
			return plan->origin;
	}

	/* Old savings do not excuse a long series of rewinds. */
	plan->savings = min(plan->savings + stay - best,
			    2ULL * plan->cost->byte * image_size(plan));

	return best_origin;
}

/**
 * monolcd_plan_buffer_size - memory that monolcd_plan_init() needs
 * @plan: a plan with @ram, @width and @height filled in
 *
 * Return: the size in bytes.
 */
size_t monolcd_plan_buffer_size(const struct monolcd_plan *plan)
{
	return 2 * image_size(plan);
}

/**
 * monolcd_plan_reset - forget what the chips hold, and go back to the best origin
 * @plan: the plan
 *
 * Only for dark glass, since the next flush moves the picture within RAM. On a
 * page's edge, a row of 8-pixel text is one page and not two. From the middle
 * of a RAM without pages, either direction earns its first rewind.
 */
void monolcd_plan_reset(struct monolcd_plan *plan)
{
	plan->known = false;
	plan->origin = plan->ram->pages ? 0 : last_origin(plan) / 2;
}

/**
 * monolcd_plan_init - start with RAM of unknown content
 * @plan: a zeroed plan with @ram, @cost, @width and @height filled in
 * @buffer: memory of monolcd_plan_buffer_size() bytes
 */
void monolcd_plan_init(struct monolcd_plan *plan, u8 *buffer)
{
	plan->have = buffer;
	plan->want = buffer + image_size(plan);
	monolcd_plan_reset(plan);
}

/**
 * monolcd_plan_flush - make the glass show a frame
 * @plan: the plan
 * @frame: bitmap as wide and high as the glass
 * @all: trust nothing, and write every byte and the origin. The first flush
 *	does that anyway, and so does the one after a failure.
 * @ops: callbacks that talk to the chips
 * @context: passed to @ops
 *
 * Return: 0, or the first error from @ops.
 */
int monolcd_plan_flush(struct monolcd_plan *plan, const u8 *frame, bool all,
		       const struct monolcd_plan_ops *ops, void *context)
{
	unsigned int chips = monolcd_ram_chips(plan->ram, plan->width), chip, count;
	int guesses[MONOLCD_MAX_GUESSES], origin = plan->origin, ret = 0;

	if (all)
		plan->known = false;
	if (!plan->known) {
		memset(plan->have, 0, image_size(plan));
		memset(plan->want, 0, image_size(plan));
	}

	count = monolcd_motion_guess(&plan->motion, frame, plan->width, plan->height, guesses);
	if (count && plan->known)
		origin = choose_origin(plan, frame, guesses, count);

	lay_out(plan, frame, origin);

	for (chip = 0; chip < chips && !ret; chip++) {
		struct monolcd_area area = chip_area(plan, chip, origin);
		struct monolcd_address *pointer = &plan->pointer[chip];

		if (!plan->known)
			*pointer = (struct monolcd_address) { MONOLCD_UNKNOWN, MONOLCD_UNKNOWN };

		ret = monolcd_runs_write(&area, pointer, ops->write, context);
	}

	/* Last, so that rows outside the window are complete when they come into view. */
	if (!ret && (origin != plan->origin || !plan->known))
		ret = ops->scroll(context, start_line(plan->ram, origin));

	plan->known = !ret;
	if (ret)
		return ret;

	plan->origin = origin;
	swap(plan->have, plan->want);

	return 0;
}
