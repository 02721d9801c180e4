// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splits the changed bytes of an area into runs, in address order.
 *
 * Between two spans of changed bytes there is one decision: resend the gap, or
 * end the run and seek. What a seek costs depends only on where one run ends
 * and the next begins, so the gaps are independent and the best choice for
 * each is the best plan overall.
 *
 * A run may also start on an unchanged byte to shorten its seek: with the
 * pointer at column 15, starting there rather than at 16 spares both column
 * commands. A seek is one to three bytes, so a second such byte never pays.
 */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "runs.h"

/* Bytes @start to @end - 1 of the area. */
struct span {
	int start;
	int end;
};

/*
 * Moves @span on to the next changed bytes; false if there are none. It takes
 * in gaps of up to @small bytes, which lets it leap through noise and text.
 */
static bool next_change(const struct monolcd_area *area, struct span *span, long small)
{
	long known_start = -area->shift, known_end = min(area->end, area->len - area->shift);
	long i = span->end, shift = area->shift, reach = small + 1, leap;
	const u8 *target = area->target, *ram_copy = area->ram_copy;

	if (i >= known_start) {
		while (i + 8 <= known_end &&
		       get_unaligned_le64(target + i) == get_unaligned_le64(ram_copy + i + shift))
			i += 8;
		while (i < known_end && target[i] == ram_copy[i + shift])
			i++;
	}
	if (i == area->end)
		return false;

	span->start = i - (i & area->words);
	span->end = area->end;

	for (i = max(i, known_start - 1); i < known_end; i = leap) {
		while (i + reach < known_end && target[i + reach] != ram_copy[i + reach + shift])
			i += reach;
		if (i + reach >= known_end && known_end < area->end)
			break;

		leap = min(i + reach, known_end - 1);
		while (leap > i && target[leap] == ram_copy[leap + shift])
			leap--;
		if (leap == i) {
			span->end = monolcd_whole_words(i + 1, area->words);
			break;
		}
	}

	return true;
}

static struct monolcd_address address_of(const struct monolcd_area *area, int index)
{
	struct monolcd_address address = { area->page, area->first_column + index };

	if (address.column != area->end_column)
		return address;
	if (area->next_page)
		return (struct monolcd_address) { area->next_page, 0 };

	return (struct monolcd_address) { MONOLCD_UNKNOWN, MONOLCD_UNKNOWN };
}

/*
 * Starts @span up to @max_lead bytes early if that pays, and returns the cost
 * of its run up to where it began before.
 */
static u64 choose_start(const struct monolcd_area *area, struct monolcd_address from,
			struct span *span, int max_lead)
{
	int lead, best_lead = 0;
	u64 best = U64_MAX;

	for (lead = 0; lead <= min(span->start, max_lead); lead += 1 + area->words) {
		struct monolcd_address to = address_of(area, span->start - lead);
		u8 bytes[MONOLCD_MAX_SEEK];
		u64 cost = monolcd_run_cost(area->cost, area->seek(from, to, bytes), lead);

		if (cost < best) {
			best = cost;
			best_lead = lead;
		}
	}

	span->start -= best_lead;

	return best;
}

/* Either extends @run over @next and returns true, or settles where @next starts. */
static bool bridge_gap(const struct monolcd_area *area, struct span *run, struct span *next)
{
	int gap = next->start - run->end;

	if ((u64)area->cost->byte * gap > choose_start(area, address_of(area, run->end), next, 1))
		return false;

	run->end = next->end;

	return true;
}

static int send(const struct monolcd_area *area, struct span span, struct monolcd_run *run,
		monolcd_write_t write, void *context)
{
	run->chip = area->chip;
	run->seek_len = area->seek(*area->pointer, address_of(area, span.start), run->seek);
	run->len = span.end - span.start;
	*area->pointer = address_of(area, span.end);

	return write(context, run);
}

/**
 * monolcd_runs_write - bring an area up to date
 * @area: the area
 * @write: sends one run
 * @context: passed to @write
 *
 * Return: 0, or the first error from @write.
 */
int monolcd_runs_write(const struct monolcd_area *area, monolcd_write_t write, void *context)
{
	const struct monolcd_cost *cost = area->cost;
	/* A gap of so many bytes costs no more than the shortest seek. */
	unsigned int small = 1 + (cost->seek + cost->run) / cost->byte;
	struct span span, next = { .end = area->start };
	struct monolcd_run run = {};
	bool more;
	int ret = 0;

	if (!area->shift && !memcmp(area->target + area->start, area->ram_copy + area->start,
				    area->end - area->start))
		return 0;

	/*
	 * The first run may carry on from where the pointer was left. Going
	 * further back than a seek is long would trade bytes for a transfer,
	 * and a small change would no longer be a small write.
	 */
	more = next_change(area, &next, small);
	if (more)
		choose_start(area, *area->pointer, &next,
			     area->pointer->page == area->page ? MONOLCD_MAX_SEEK : 1);

	while (more && !ret) {
		span = next;
		do {
			more = next_change(area, &next, small);
		} while (more && bridge_gap(area, &span, &next));

		/*
		 * When all of a page but its last byte is written, the next page has
		 * probably changed too. That byte takes the pointer there for less
		 * than a seek.
		 */
		if (area->next_page && area->end == area->len && !span.start &&
		    span.end == area->len - 1)
			span.end++;

		run.data = area->target + span.start;
		ret = send(area, span, &run, write, context);
	}

	return ret;
}

/**
 * monolcd_runs_repeat - send again what an area has, from its start to its end
 * @area: the area
 * @write: sends one run
 * @context: passed to @write
 *
 * Return: 0, or the error from @write.
 */
int monolcd_runs_repeat(const struct monolcd_area *area, monolcd_write_t write, void *context)
{
	struct monolcd_run run = {
		.data = area->ram_copy + area->start,
		.more = area->end < area->len,
	};

	return send(area, (struct span) { area->start, area->end }, &run, write, context);
}
