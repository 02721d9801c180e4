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

#include <linux/minmax.h>
#include <linux/unaligned.h>

#include "runs.h"

/* Bytes @start to @end - 1 of a page of the area. */
struct span {
	int page;
	int start;
	int end;
};

static u64 difference(const u8 *want, const u8 *have)
{
	return get_unaligned_le64(want) ^ get_unaligned_le64(have);
}

static bool has_zero_byte(u64 word)
{
	return (word - 0x0101010101010101ULL) & ~word & 0x8080808080808080ULL;
}

/* Moves @span on to the next changed bytes; false if there are none. */
static bool next_change(const struct monolcd_area *area, struct span *span)
{
	long known_start = max(0, -area->shift);
	long known_end = min(area->len, area->len - area->shift);
	long i = span->end, shift = area->shift;

	for (; span->page < area->pages; span->page++, i = 0) {
		const u8 *want = area->want + span->page * area->stride;
		const u8 *have = area->have + span->page * area->stride;

		if (i >= known_start) {
			while (i + 8 <= known_end && !difference(want + i, have + i + shift))
				i += 8;
			while (i < known_end && want[i] == have[i + shift])
				i++;
		}
		if (i == area->len)
			continue;

		span->start = i;
		i = max(i, known_start);
		while (i + 8 <= known_end && !has_zero_byte(difference(want + i, have + i + shift)))
			i += 8;
		while (i < known_end && want[i] != have[i + shift])
			i++;
		span->end = i < known_end ? i : area->len;

		return true;
	}

	return false;
}

static struct monolcd_address address_of(const struct monolcd_area *area, int page, int index)
{
	struct monolcd_address address = { page, area->first_column + index };

	if (address.column == area->end_column)
		return (struct monolcd_address) { MONOLCD_UNKNOWN, MONOLCD_UNKNOWN };

	return address;
}

/* The cost of sending @len bytes as a run of their own, after a seek of @seek_len. */
static u64 run_cost(const struct monolcd_cost *cost, unsigned int seek_len, unsigned int len)
{
	return (u64)cost->byte * (seek_len + len) + cost->run + (seek_len ? cost->seek : 0);
}

/* The cost of starting a run @lead bytes before @span, up to where @span begins. */
static u64 approach_cost(const struct monolcd_area *area, struct monolcd_address from,
			 const struct span *span, int lead)
{
	struct monolcd_address to = address_of(area, span->page, span->start - lead);
	u8 bytes[MONOLCD_MAX_SEEK];

	return run_cost(area->cost, area->seek(from, to, bytes), lead);
}

/* Starts @span up to @max_lead bytes early if that pays, and returns approach_cost(). */
static u64 choose_start(const struct monolcd_area *area, struct monolcd_address from,
			struct span *span, int max_lead)
{
	u64 best = approach_cost(area, from, span, 0);
	int lead, best_lead = 0;

	for (lead = 1; lead <= min(span->start, max_lead); lead++) {
		u64 cost = approach_cost(area, from, span, lead);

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
	u64 seek = choose_start(area, address_of(area, run->page, run->end), next, 1);

	if (run->page != next->page || (u64)area->cost->byte * gap > seek)
		return false;

	run->end = next->end;

	return true;
}

/**
 * monolcd_runs_write - bring an area up to date
 * @area: the area
 * @pointer: the chip's write pointer, which is kept up to date
 * @write: sends one run
 * @context: passed to @write
 *
 * Return: 0, or the first error from @write.
 */
int monolcd_runs_write(const struct monolcd_area *area, struct monolcd_address *pointer,
		       monolcd_write_t write, void *context)
{
	struct monolcd_run run = { .chip = area->chip };
	struct span span, next = {};
	bool more;
	int ret;

	/*
	 * The first run may carry on from where the pointer was left. Going
	 * further back than a seek is long would trade bytes for a transfer,
	 * and a small change would no longer be a small write.
	 */
	more = next_change(area, &next);
	if (more)
		choose_start(area, *pointer, &next, MONOLCD_MAX_SEEK);

	while (more) {
		span = next;
		do {
			more = next_change(area, &next);
		} while (more && bridge_gap(area, &span, &next));

		run.seek_len = area->seek(*pointer, address_of(area, span.page, span.start),
					  run.seek);
		run.data = area->want + span.page * area->stride + span.start;
		run.len = span.end - span.start;

		ret = write(context, &run);
		if (ret)
			return ret;

		*pointer = address_of(area, span.page, span.end);
	}

	return 0;
}

struct bill {
	const struct monolcd_cost *cost;
	u64 total;
};

static int add_to_bill(void *context, const struct monolcd_run *run)
{
	struct bill *bill = context;

	bill->total += run_cost(bill->cost, run->seek_len, run->len);

	return 0;
}

/**
 * monolcd_runs_cost - price monolcd_runs_write() without sending anything
 * @area: the area
 * @pointer: the chip's write pointer
 *
 * Return: the time on the bus, in nanoseconds.
 */
u64 monolcd_runs_cost(const struct monolcd_area *area, struct monolcd_address pointer)
{
	struct bill bill = { .cost = area->cost };

	monolcd_runs_write(area, &pointer, add_to_bill, &bill);

	return bill.total;
}
