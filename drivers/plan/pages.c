// SPDX-License-Identifier: GPL-2.0-only

#include <linux/math64.h>
#include <linux/string.h>

#include "layout.h"

/* The columns beside the glass are not touched, and so stay clear. */
void lay_out_page(struct monolcd_plan *plan, unsigned int page)
{
	const struct monolcd_ram *ram = plan->ram;
	int x1 = plan->damage.x1, x2 = plan->damage.x2, width = ram->chip_width, left;
	u8 *want = plan->want + page * monolcd_image_stride(plan) + ram->first_column;
	unsigned int stride = monolcd_stride(plan->width);

	monolcd_rows_to_page(plan->page, plan->frame + 8 * page * stride, stride, x1, x2);

	for (left = 0; left < x2; left += width, want += ram->columns) {
		int start = max(x1, left), end = min(x2, left + width);

		if (start < end)
			memcpy(want + start - left, plan->page + start, end - start);
	}
}

/* An empty picture fits any origin, so what is drawn on it may as well start on an edge. */
bool may_start_afresh(const struct monolcd_plan *plan)
{
	return plan->ram->pages && plan->origin % 8 &&
	       !memchr_inv(plan->frame, plan->frame[0], monolcd_stride(plan->width) * plan->height);
}

/*
 * While the origin lies inside a page, each scroll by whole pages touches one
 * page too many. Nobody knows how many more will come, so the origin goes back
 * to an edge once a series of them has wasted as much as that costs. If it ends
 * before the detour has paid, the next has to be longer by the loss.
 */
struct offer settle(struct monolcd_plan *plan, struct offer best, struct offer stay)
{
	unsigned int ring = 8 * plan->ram->pages, rows = abs(best.origin - plan->origin);
	unsigned int phase = best.origin % 8;
	struct offer detour;
	u64 page;

	if (rows % 8) {
		plan->waste = 0;
		return best;
	}

	page = div_u64(best.cost, min(rows, ring - rows) / 8 + !!phase);
	if (!phase) {
		plan->debt -= min(plan->debt, page);
		return best;
	}

	plan->waste += page;
	detour = offer_at(plan, best.origin - phase, plan->waste);
	if (detour.cost + plan->debt >= plan->waste || detour.cost > stay.cost + plan->savings)
		return best;

	plan->debt += detour.cost;

	return detour;
}
