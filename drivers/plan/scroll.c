// SPDX-License-Identifier: GPL-2.0-only
/*
 * Picks the origin at which a frame is cheapest to write.
 *
 * Now and then the cheapest for this frame is a dead end, and the way out is a
 * detour: a whole frame written elsewhere. That can cost more than not scrolling
 * at all, so it has to be paid for by what scrolling has already saved.
 */

#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "layout.h"
#include "motion.h"

struct offer offer_at(struct monolcd_plan *plan, int origin, u64 limit)
{
	int ring = monolcd_ring(plan->ram);

	if (ring)
		origin = (origin + ring) % ring;

	return (struct offer) { origin, monolcd_image_cost(plan, origin, limit) };
}

/**
 * monolcd_choose_origin - take a new frame, and decide where in RAM it goes
 * @plan: a plan that knows what the chips hold, with its damage set
 * @frame: the new frame
 *
 * Return: the origin.
 */
int monolcd_choose_origin(struct monolcd_plan *plan, const u8 *frame)
{
	/* Old savings do not excuse a long series of detours. */
	u64 most_savings = 2ULL * plan->cost->byte * monolcd_image_size(plan);
	int guesses[MONOLCD_MAX_GUESSES];
	struct offer stay, best;
	unsigned int count, i;

	if (plan->ram->fixed) {
		count = 0;
	} else if (may_start_afresh(plan)) {
		guesses[0] = -(plan->origin % 8);
		count = 1;
	} else {
		count = monolcd_motion_guess(plan->frame, frame, monolcd_stride(plan->width),
					     plan->height, &plan->damage, guesses);
	}

	monolcd_image_take(plan, frame);
	if (!count)
		return plan->origin;

	/* The likely winner goes first, so that pricing the others can stop early. */
	stay = (struct offer) { plan->origin, U64_MAX };
	if (drm_rect_height(&plan->damage) < (int)plan->height / 2)
		stay = offer_at(plan, plan->origin, U64_MAX);

	best = stay;
	for (i = 0; i < count; i++) {
		struct offer offer = offer_at(plan, plan->origin + guesses[i], best.cost);

		if (offer.cost < best.cost)
			best = offer;
	}

	if (stay.cost == U64_MAX)
		stay = offer_at(plan, plan->origin, best.cost + 1 + most_savings - plan->savings);
	if (stay.cost <= best.cost)
		return plan->origin;

	if (plan->ram->pages)
		best = settle(plan, best, stay);
	else if (!plan->ram->rows)
		best = stay_inside(plan, best, stay);

	plan->savings = min(plan->savings + stay.cost - best.cost, most_savings);

	return best.origin;
}
