/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of the planner know of each other.
 */

#ifndef MONOLCD_LAYOUT_H
#define MONOLCD_LAYOUT_H

#include "plan.h"

/* The rows after which the origin wraps, or 0 if RAM is linear. */
static inline unsigned int monolcd_ring(const struct monolcd_ram *ram)
{
	return ram->pages ? 8 * ram->pages : ram->rows;
}

/* Rows of a RAM without pages that are on show. */
static inline unsigned int monolcd_image_rows(const struct monolcd_plan *plan)
{
	return plan->ram->rows ? min(plan->height, plan->ram->commons) : plan->height;
}

/* Bytes from one page, or one row, to the next in the copy of RAM. */
static inline unsigned int monolcd_image_stride(const struct monolcd_plan *plan)
{
	const struct monolcd_ram *ram = plan->ram;

	if (ram->pages)
		return monolcd_ram_chips(ram, plan->width) * ram->columns;
	if (monolcd_image_rows(plan) < plan->height)
		return ram->columns;

	return monolcd_whole_words(DIV_ROUND_UP(plan->width, ram->byte_width), ram->words);
}

/* Each row of a ring counts as one, and so does the whole of a linear RAM. */
static inline unsigned int monolcd_image_pages(const struct monolcd_plan *plan)
{
	return plan->ram->pages ? plan->ram->pages + plan->ram->icon_row : plan->ram->rows ?: 1;
}

/* Bytes that make a picture. */
static inline unsigned int monolcd_image_size(const struct monolcd_plan *plan)
{
	return monolcd_image_stride(plan) *
	       (plan->ram->pages ? monolcd_image_pages(plan) : monolcd_image_rows(plan));
}

/* The highest origin at which a window on linear RAM still fits. */
static inline int monolcd_last_origin(const struct monolcd_plan *plan)
{
	return plan->ram->columns / monolcd_image_stride(plan) - plan->height;
}

/* pass.c */
struct monolcd_area monolcd_image_area(struct monolcd_plan *plan, unsigned int chip, int page,
				       int origin);
void monolcd_image_take(struct monolcd_plan *plan, const u8 *frame);
u64 monolcd_image_cost(struct monolcd_plan *plan, int origin, u64 limit);
int monolcd_image_write(struct monolcd_plan *plan, int origin, monolcd_write_t write,
			void *context);

/* scroll.c */
int monolcd_choose_origin(struct monolcd_plan *plan, const u8 *frame);

struct offer {
	int origin;
	u64 cost;
};

struct offer offer_at(struct monolcd_plan *plan, int origin, u64 limit);

/* pages.c, linear.c, ring.c */
void lay_out_page(struct monolcd_plan *plan, unsigned int page);
bool may_start_afresh(const struct monolcd_plan *plan);
struct offer settle(struct monolcd_plan *plan, struct offer best, struct offer stay);
struct offer stay_inside(struct monolcd_plan *plan, struct offer best, struct offer stay);
void lay_out_row(struct monolcd_plan *plan, unsigned int y);

#endif
