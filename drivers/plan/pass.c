// SPDX-License-Identifier: GPL-2.0-only
/*
 * A pass compares the target with the RAM copy at one start line, and either
 * prices or sends the runs that RAM needs. Both use the same code, so a price is exact.
 */

#include <linux/string.h>

#include "layout.h"

/* Copies the damaged rows of a new frame, and updates the target. The damage must be set. */
void monolcd_take_frame(struct monolcd_plan *plan, const u8 *frame)
{
	const struct drm_rect *damage = &plan->damage;
	unsigned int stride = monolcd_stride(plan->width);

	memcpy(plan->frame + damage->y1 * stride, frame + damage->y1 * stride,
	       drm_rect_height(damage) * stride);
	plan->layout->update_target(plan);
}

/* Hands the runs of one area to the pass, and records them in the RAM copy if they were sent. */
int monolcd_pass_area(const struct monolcd_pass *pass, const struct monolcd_area *area)
{
	int ret = monolcd_runs_write(area, pass->write, pass->context);

	if (!ret && !pass->dry_run)
		memcpy(area->ram_copy + area->start, area->target + area->start,
		       area->end - area->start);

	return ret;
}

static int run_pass(struct monolcd_plan *plan, int start_line, bool dry_run, monolcd_write_t write,
		    void *context)
{
	const struct monolcd_pass pass = {
		.start_line = start_line,
		.damage_only = plan->known && start_line == plan->start_line,
		.dry_run = dry_run,
		.write = write,
		.context = context,
	};

	return plan->layout->walk(plan, &pass);
}

struct cost_sum {
	const struct monolcd_cost *cost;
	u64 total;
	u64 limit;
};

/* Stands in for the bus. A result of 1 ends the pass. */
static int add_cost(void *context, const struct monolcd_run *run)
{
	struct cost_sum *sum = context;

	sum->total += monolcd_run_cost(sum->cost, run->seek_len, run->len);

	return sum->total >= sum->limit;
}

/*
 * Wraps @start_line, and prices showing the frame there without sending anything.
 * Counting stops at @limit, so the cost is exact only if it is below that.
 */
struct monolcd_candidate monolcd_pass_price(struct monolcd_plan *plan, int start_line, u64 limit)
{
	struct cost_sum sum = { .cost = plan->cost, .limit = limit };
	struct monolcd_address pointer[MONOLCD_MAX_CHIPS];

	start_line = plan->layout->wrap(plan, start_line);
	if (start_line != plan->start_line)
		sum.total = plan->cost->scroll;

	memcpy(pointer, plan->pointer, sizeof(pointer));
	run_pass(plan, start_line, true, add_cost, &sum);
	memcpy(plan->pointer, pointer, sizeof(pointer));

	return (struct monolcd_candidate) { start_line, sum.total };
}

/* Writes RAM for @start_line, which the caller must then set. Stops at the first error. */
int monolcd_pass_send(struct monolcd_plan *plan, int start_line, monolcd_write_t write,
		      void *context)
{
	return run_pass(plan, start_line, false, write, context);
}
