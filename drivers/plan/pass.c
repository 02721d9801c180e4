// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays the frame out as the chips' RAM at some origin, and prices or sends the
 * difference. At the present origin, only the damage is looked at.
 */

#include <linux/string.h>

#include "layout.h"

/* The row of the window that a row of a ring is, which may lie below the glass. */
static unsigned int window_row(const struct monolcd_plan *plan, unsigned int row, int origin)
{
	return (row + plan->ram->rows - origin) % plan->ram->rows;
}

/* A row out of view is empty, and nothing is known of one that comes into view. */
static void narrow_to_row(const struct monolcd_plan *plan, struct monolcd_area *area, int origin)
{
	unsigned int shown = monolcd_image_rows(plan);
	bool known = plan->known && window_row(plan, area->page, plan->origin) < shown;

	area->len = window_row(plan, area->page, origin) < shown ? monolcd_image_stride(plan) : 0;
	area->end = area->len;
	area->shift = known ? 0 : area->len;
	area->first_column = 0;
}

/**
 * monolcd_image_area - the whole of one page of one chip
 * @plan: the plan
 * @chip: the chip
 * @page: the page
 * @origin: where the picture is to be
 *
 * Return: the area, but for what it should hold.
 */
struct monolcd_area monolcd_image_area(struct monolcd_plan *plan, unsigned int chip, int page,
				       int origin)
{
	const struct monolcd_ram *ram = plan->ram;
	unsigned int stride = monolcd_image_stride(plan);
	int len = ram->pages ? ram->columns : stride * plan->height;
	int step = ram->pages ? 0 : stride;
	struct monolcd_area area = {
		.chip = chip,
		.page = page,
		.have = plan->have + chip * len + page * stride,
		.shift = plan->known ? (origin - plan->origin) * step : len,
		.len = len,
		.end = len,
		.first_column = origin * step,
		.end_column = ram->columns,
		.next_page = ram->runs_on && page + 1 < (int)ram->pages ? page + 1 : 0,
		.words = ram->words,
		.pointer = &plan->pointer[chip],
		.seek = ram->seek,
		.cost = plan->cost,
	};

	if (ram->rows)
		narrow_to_row(plan, &area, origin);

	return area;
}

/**
 * monolcd_image_take - copy the damage of a frame, and lay it out
 * @plan: the plan, with its damage set
 * @frame: the new frame
 */
void monolcd_image_take(struct monolcd_plan *plan, const u8 *frame)
{
	const struct drm_rect *damage = &plan->damage;
	unsigned int stride = monolcd_stride(plan->width);
	int y;

	memcpy(plan->frame + damage->y1 * stride, frame + damage->y1 * stride,
	       drm_rect_height(damage) * stride);

	if (plan->ram->pages) {
		for (y = damage->y1 & ~7; y < damage->y2; y += 8)
			lay_out_page(plan, y / 8);
	} else if (plan->ram->rows) {
		for (y = damage->y1; y < damage->y2; y++)
			lay_out_row(plan, y);
	} else if (plan->ram->byte_width == 6) {
		for (y = damage->y1; y < damage->y2; y++)
			monolcd_row_to_sixes(plan->want + y * monolcd_image_stride(plan),
					     plan->frame + y * stride, damage->x1, damage->x2,
					     plan->width);
	}
}

/* The row of the frame that a page starts with. The icon row is outside the ring. */
static unsigned int top_row(const struct monolcd_plan *plan, unsigned int page, int origin)
{
	unsigned int ring = 8 * plan->ram->pages, y = 8 * page + ring - origin;

	if (plan->ram->rows)
		return window_row(plan, page, origin);
	if (page == plan->ram->pages)
		return ring;

	return y < ring ? y : y - ring;
}

static bool page_is_damaged(const struct monolcd_plan *plan, int top)
{
	const struct drm_rect *damage = &plan->damage;
	int ring = 8 * plan->ram->pages, folded = top + plan->ram->commons;

	if (!ring)
		return !plan->ram->rows || (top >= damage->y1 && top < damage->y2) ||
		       (folded >= damage->y1 && folded < damage->y2);
	if (top == ring)
		return damage->y2 > ring;

	return (top < damage->y2 && top + 8 > damage->y1 && damage->y1 < ring) ||
	       top + 8 - ring > damage->y1;
}

/* What @area should hold if row @top of the frame is to be in its bit 0. */
static const u8 *wanted(struct monolcd_plan *plan, const struct monolcd_area *area,
			unsigned int top)
{
	unsigned int stride = monolcd_image_stride(plan), page = top / 8;
	const u8 *pages = plan->want + area->chip * area->len;
	int start = max(area->start - MONOLCD_MAX_SEEK, 0);

	if (plan->ram->rows)
		return pages + top * stride;
	if (!(top % 8))
		return pages + page * stride;

	monolcd_join_pages(plan->page + start, pages + page * stride + start,
			   pages + (page + 1 < plan->ram->pages ? page + 1 : 0) * stride + start,
			   area->end - start, top % 8);

	return plan->page;
}

static void narrow_to_damage(const struct monolcd_plan *plan, struct monolcd_area *area)
{
	const struct drm_rect *damage = &plan->damage;
	const struct monolcd_ram *ram = plan->ram;

	if (ram->pages) {
		int width = ram->chip_width, left = area->chip * width;

		area->start = ram->first_column + clamp(damage->x1 - left, 0, width);
		area->end = ram->first_column + clamp(damage->x2 - left, 0, width);
	} else if (!ram->rows) {
		unsigned int stride = monolcd_image_stride(plan);

		area->start = damage->y1 * stride + damage->x1 / ram->byte_width;
		area->end = (damage->y2 - 1) * stride + DIV_ROUND_UP(damage->x2, ram->byte_width);
	}
}

/* With @sent, @write really sends the runs, and the copy of RAM follows. */
static int sweep(struct monolcd_plan *plan, int origin, bool sent, monolcd_write_t write,
		 void *context)
{
	unsigned int chips = monolcd_ram_chips(plan->ram, plan->width), chip, page;
	bool partial = plan->known && origin == plan->origin;
	unsigned int pages = monolcd_image_pages(plan);
	int ret;

	for (page = 0; page < pages; page++) {
		unsigned int top = top_row(plan, page, origin);

		if (partial && !page_is_damaged(plan, top))
			continue;

		for (chip = 0; chip < chips; chip++) {
			struct monolcd_area area = monolcd_image_area(plan, chip, page, origin);

			if (!area.len)
				continue;
			if (partial)
				narrow_to_damage(plan, &area);
			area.want = wanted(plan, &area, top);

			ret = monolcd_runs_write(&area, write, context);
			if (ret)
				return ret;
			if (sent)
				memcpy(area.have + area.start, area.want + area.start,
				       area.end - area.start);
		}
	}

	return 0;
}

struct bill {
	const struct monolcd_cost *cost;
	u64 total;
	u64 limit;
};

static int add_to_bill(void *context, const struct monolcd_run *run)
{
	struct bill *bill = context;

	bill->total += monolcd_run_cost(bill->cost, run->seek_len, run->len);

	return bill->total >= bill->limit;
}

/**
 * monolcd_image_cost - price showing the frame at an origin, without sending anything
 * @plan: the plan
 * @origin: the origin
 * @limit: a price from which on the exact figure is of no interest
 *
 * Return: the time on the bus, in nanoseconds.
 */
u64 monolcd_image_cost(struct monolcd_plan *plan, int origin, u64 limit)
{
	struct bill bill = { plan->cost, origin == plan->origin ? 0 : plan->cost->scroll, limit };
	struct monolcd_address pointer[MONOLCD_MAX_CHIPS];

	memcpy(pointer, plan->pointer, sizeof(pointer));
	sweep(plan, origin, false, add_to_bill, &bill);
	memcpy(plan->pointer, pointer, sizeof(pointer));

	return bill.total;
}

/**
 * monolcd_image_write - send all that the chips lack to show the frame at an origin
 * @plan: the plan
 * @origin: the origin, which the caller then has to set
 * @write: sends one run
 * @context: passed to @write
 *
 * Return: 0, or the first error from @write.
 */
int monolcd_image_write(struct monolcd_plan *plan, int origin, monolcd_write_t write,
			void *context)
{
	return sweep(plan, origin, true, write, context);
}
