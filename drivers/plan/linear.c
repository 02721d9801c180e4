// SPDX-License-Identifier: GPL-2.0-only

#include <linux/limits.h>

#include "layout.h"

/* A window that has reached one end of RAM can scroll on only from the other. */
struct offer stay_inside(struct monolcd_plan *plan, struct offer best, struct offer stay)
{
	int last = monolcd_last_origin(plan);
	struct offer detour;

	if (best.origin >= 0 && best.origin <= last)
		return best;

	detour = offer_at(plan, best.origin < 0 ? last : 0, U64_MAX);

	return detour.cost <= stay.cost + plan->savings ? detour : stay;
}
