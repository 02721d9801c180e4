// SPDX-License-Identifier: GPL-2.0-only
/*
 * Paged RAM. A byte is a column of eight dots, and a page is eight rows:
 *
 *	            column 0   1   2
 *	  page 0     bit 0 |   |   |    row 0
 *	              ...  |   |   |     ...     <- start line
 *	             bit 7 |   |   |    row 7
 *	  page 1     bit 0 |   |   |    row 8
 *
 * After the last row the chip shows row 0 again. Several chips may drive the
 * glass side by side, and each page of each chip is one area.
 *
 * The target and the RAM copy cover the whole RAM. Whatever lies outside the
 * glass is kept clear, because some panels show it as a border of dots. The
 * exception is a page that has scrolled out of view on a chip that hides it.
 */

#include <linux/math64.h>
#include <linux/string.h>

#include "layout.h"

/* The rows that scroll. The icon row is not one of them. */
static int scrolling_rows(const struct monolcd_plan *plan)
{
	return 8 * plan->ram->pages;
}

static void pages_measure(struct monolcd_plan *plan)
{
	const struct monolcd_ram *ram = plan->ram;

	plan->chips = monolcd_ram_chips(ram, plan->width);
	plan->areas = ram->pages + ram->icon_row;
	plan->stride = plan->chips * ram->columns;
	/* On a page boundary, a line of 8-dot text lies in one page and not in two. */
	plan->home_line = 0;
	plan->target_size = plan->areas * plan->stride;
	/* One page. It is converted in blocks, and the last block may end past the page. */
	plan->scratch_size = plan->stride + MONOLCD_BLOCK_WIDTH;
	plan->ram_copy_size = plan->target_size;
}

/* Each chip gets only the columns under its glass, so the others stay clear. */
static void pages_update_target(struct monolcd_plan *plan)
{
	const struct monolcd_ram *ram = plan->ram;
	int x1 = plan->damage.x1, x2 = plan->damage.x2, width = ram->chip_width, left, y;
	unsigned int stride = monolcd_stride(plan->width);

	for (y = plan->damage.y1 & ~7; y < plan->damage.y2; y += 8) {
		u8 *target = plan->target + y / 8 * plan->stride + ram->first_column;

		monolcd_rows_to_page(plan->scratch, plan->frame + y * stride, stride, x1, x2);
		for (left = 0; left < x2; left += width, target += ram->columns) {
			int start = max(x1, left), end = min(x2, left + width);

			if (start < end)
				memcpy(target + start - left, plan->scratch + start, end - start);
		}
	}
}

static struct monolcd_area pages_get_area(struct monolcd_plan *plan, unsigned int chip,
					  unsigned int page, int start_line)
{
	struct monolcd_area area = monolcd_new_area(plan, chip, page, plan->ram->columns);

	if (plan->ram->runs_on && page + 1 < plan->ram->pages)
		area.next_page = page + 1;

	return area;
}

static int pages_wrap(const struct monolcd_plan *plan, int line)
{
	return (line + scrolling_rows(plan)) % scrolling_rows(plan);
}

/* The row of the frame that belongs in bit 0 of @page. */
static int top_row(const struct monolcd_plan *plan, unsigned int page, int start_line)
{
	bool is_icon_page = page == plan->ram->pages;

	return is_icon_page ? scrolling_rows(plan) : pages_wrap(plan, 8 * page - start_line);
}

static bool page_is_damaged(const struct monolcd_plan *plan, int top)
{
	const struct drm_rect *damage = &plan->damage;
	int rows = scrolling_rows(plan);

	if (top == rows)
		return damage->y2 > rows;

	/* The second test is for the page that wraps, and so ends with the frame's first rows. */
	return (top < damage->y2 && top + 8 > damage->y1 && damage->y1 < rows) ||
	       top + 8 - rows > damage->y1;
}

static bool page_is_hidden(const struct monolcd_plan *plan, int top)
{
	return plan->ram->hides_rows && top >= (int)plan->height && top + 8 <= scrolling_rows(plan);
}

static void narrow_to_damage(const struct monolcd_plan *plan, struct monolcd_area *area)
{
	int width = plan->ram->chip_width, left = area->chip * width;

	area->start = plan->ram->first_column + clamp(plan->damage.x1 - left, 0, width);
	area->end = plan->ram->first_column + clamp(plan->damage.x2 - left, 0, width);
}

/*
 * The bytes for @area, with row @top of the frame in bit 0. While the start line
 * is inside a page, they have to be put together from two pages of the target.
 */
static const u8 *page_target(struct monolcd_plan *plan, const struct monolcd_area *area,
			     unsigned int top)
{
	unsigned int upper = top / 8, lower = upper + 1 < plan->ram->pages ? upper + 1 : 0;
	const u8 *target = plan->target + area->chip * area->len;
	int start = max(area->start - MONOLCD_MAX_SEEK, 0);

	if (!(top % 8))
		return target + upper * plan->stride;

	monolcd_join_pages(plan->scratch + start, target + upper * plan->stride + start,
			   target + lower * plan->stride + start, area->end - start, top % 8);

	return plan->scratch;
}

static int pages_walk(struct monolcd_plan *plan, const struct monolcd_pass *pass)
{
	struct monolcd_area area;
	unsigned int chip, page;
	int ret;

	for (page = 0; page < plan->areas; page++) {
		int top = top_row(plan, page, pass->start_line);

		if (pass->damage_only && !page_is_damaged(plan, top))
			continue;
		if (plan->known && page_is_hidden(plan, top))
			continue;

		for (chip = 0; chip < plan->chips; chip++) {
			area = pages_get_area(plan, chip, page, pass->start_line);
			if (pass->damage_only)
				narrow_to_damage(plan, &area);
			area.target = page_target(plan, &area, top);

			ret = monolcd_pass_area(pass, &area);
			if (ret)
				return ret;
		}
	}

	return 0;
}

/* If the previous frame is blank, any start line shows it. So propose a page boundary. */
static int pages_guess_if_blank(const struct monolcd_plan *plan)
{
	size_t size = monolcd_stride(plan->width) * plan->height;
	int offset = plan->start_line % 8;

	return offset && !memchr_inv(plan->frame, plan->frame[0], size) ? -offset : 0;
}

/*
 * While the start line is inside a page, each scroll by whole pages writes one
 * page more than it would on a page boundary. Moving to a boundary means writing
 * a whole frame, and pays only if enough such scrolls follow. So add up what the
 * present series has wasted, and move once that is more than the move costs.
 *
 * The move's cost becomes a debt, which each later scroll on the boundary reduces
 * by one page. The next move waits until the waste exceeds its cost plus that debt.
 */
static struct monolcd_candidate pages_detour(struct monolcd_plan *plan,
					     struct monolcd_candidate best,
					     struct monolcd_candidate stay)
{
	int distance = abs(best.start_line - plan->start_line), offset = best.start_line % 8;
	struct monolcd_candidate detour;
	unsigned int pages_written;
	u64 page_cost;

	if (distance % 8) {
		plan->waste = 0;
		return best;
	}

	pages_written = min(distance, scrolling_rows(plan) - distance) / 8 + !!offset;
	page_cost = div_u64(best.cost, pages_written);
	if (!offset) {
		plan->debt -= min(plan->debt, page_cost);
		return best;
	}

	plan->waste += page_cost;
	detour = monolcd_pass_price(plan, best.start_line - offset, plan->waste);
	if (detour.cost + plan->debt >= plan->waste || detour.cost > stay.cost + plan->savings)
		return best;

	plan->debt += detour.cost;

	return detour;
}

const struct monolcd_layout monolcd_pages_layout = {
	.measure = pages_measure,
	.update_target = pages_update_target,
	.get_area = pages_get_area,
	.walk = pages_walk,
	.wrap = pages_wrap,
	.guess_if_blank = pages_guess_if_blank,
	.detour = pages_detour,
};
