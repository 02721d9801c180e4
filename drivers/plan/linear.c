// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linear RAM, as in the T6963C. The rows follow each other in one range of
 * addresses, and the glass shows a window that must lie wholly inside that range.
 * The window is the only area, and the RAM copy covers nothing else.
 */

#include <linux/limits.h>

#include "layout.h"

/* The highest start line at which the window still fits. */
static int last_start_line(const struct monolcd_plan *plan)
{
	return plan->ram->columns / plan->stride - plan->height;
}

static void linear_measure(struct monolcd_plan *plan)
{
	plan->chips = 1;
	plan->areas = 1;
	plan->stride = DIV_ROUND_UP(plan->width, plan->ram->byte_width);
	/* From the middle, scrolls in either direction build up savings for the first rewind. */
	plan->home_line = last_start_line(plan) / 2;
	plan->target_is_frame = plan->ram->byte_width == 8;
	plan->target_size = plan->height * plan->stride;
	plan->ram_copy_size = plan->target_size;
}

static void linear_update_target(struct monolcd_plan *plan)
{
	const struct drm_rect *damage = &plan->damage;
	int y;

	if (plan->target_is_frame)
		return;

	for (y = damage->y1; y < damage->y2; y++)
		monolcd_row_to_sixes(plan->target + y * plan->stride,
				     plan->frame + y * monolcd_stride(plan->width), damage->x1,
				     damage->x2, plan->width);
}

static struct monolcd_area linear_get_area(struct monolcd_plan *plan, unsigned int chip,
					   unsigned int page, int start_line)
{
	struct monolcd_area area = monolcd_new_area(plan, chip, page, plan->target_size);
	int stride = plan->stride;

	area.first_column = start_line * stride;
	/* The RAM copy is of the window at the present start line. */
	if (plan->known)
		area.shift = (start_line - plan->start_line) * stride;

	return area;
}

static int linear_walk(struct monolcd_plan *plan, const struct monolcd_pass *pass)
{
	struct monolcd_area area = linear_get_area(plan, 0, 0, pass->start_line);
	const struct drm_rect *damage = &plan->damage;
	unsigned int dots = plan->ram->byte_width;

	if (pass->damage_only) {
		area.start = damage->y1 * plan->stride + damage->x1 / dots;
		area.end = (damage->y2 - 1) * plan->stride + DIV_ROUND_UP(damage->x2, dots);
	}
	area.target = plan->target;

	return monolcd_pass_area(pass, &area);
}

/* A window past either end is priced as if RAM went on. linear_rewind() then replaces it. */
static int linear_wrap(const struct monolcd_plan *plan, int line)
{
	return line;
}

/*
 * If the best window would leave RAM, write the frame at the opposite end, where
 * there is room to scroll on. If the savings do not cover that, do not scroll.
 */
static struct monolcd_candidate linear_rewind(struct monolcd_plan *plan,
					      struct monolcd_candidate best,
					      struct monolcd_candidate stay)
{
	int last = last_start_line(plan);
	struct monolcd_candidate detour;

	if (best.start_line >= 0 && best.start_line <= last)
		return best;

	detour = monolcd_pass_price(plan, best.start_line < 0 ? last : 0, U64_MAX);

	return detour.cost <= stay.cost + plan->savings ? detour : stay;
}

const struct monolcd_layout monolcd_linear_layout = {
	.measure = linear_measure,
	.update_target = linear_update_target,
	.get_area = linear_get_area,
	.walk = linear_walk,
	.wrap = linear_wrap,
	.detour = linear_rewind,
};
