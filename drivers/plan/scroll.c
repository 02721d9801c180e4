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

struct offer {
	int origin;
	u64 cost;
};

static struct offer offer_at(struct monolcd_plan *plan, int origin, u64 limit)
{
	int ring = monolcd_ring(plan->ram);

	if (ring)
		origin = (origin + ring) % ring;

	return (struct offer) { origin, monolcd_image_cost(plan, origin, limit) };
}

/* A window that has reached one end of RAM can scroll on only from the other. */
static struct offer stay_inside(struct monolcd_plan *plan, struct offer best, struct offer stay)
{
	int last = monolcd_last_origin(plan);
	struct offer detour;

	if (best.origin >= 0 && best.origin <= last)
		return best;

	detour = offer_at(plan, best.origin < 0 ? last : 0, U64_MAX);

	return detour.cost <= stay.cost + plan->savings ? detour : stay;
}

/*
 * While the origin lies inside a page, each scroll by whole pages touches one
 * page too many. Nobody knows how many more will come, so the origin goes back
 * to an edge once a series of them has wasted as much as that costs. If it ends
 * before the detour has paid, the next has to be longer by the loss.
 */
static struct offer settle(struct monolcd_plan *plan, struct offer best, struct offer stay)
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

/* An empty picture fits any origin, so what is drawn on it may as well start on an edge. */
static bool may_start_afresh(const struct monolcd_plan *plan)
{
	return plan->ram->pages && plan->origin % 8 &&
	       !memchr_inv(plan->frame, plan->frame[0], monolcd_stride(plan->width) * plan->height);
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
