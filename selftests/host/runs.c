// SPDX-License-Identifier: GPL-2.0-only
/* Checks that the planner's runs are the cheapest, on areas small enough to try every choice. */
#include <string.h>

#include "bitmap.h"
#include "ktap.h"
#include "seek.h"

#define ROUNDS	4000
#define BYTES	12
#define NONE	(~0ULL)

static u8 target[BYTES], chip_ram[BYTES];
static struct monolcd_cost cost;
static struct monolcd_area area;
static unsigned int changed;

static struct monolcd_address address(int page, int index)
{
	if (area.first_column + index == area.end_column)
		return (struct monolcd_address) { MONOLCD_UNKNOWN, MONOLCD_UNKNOWN };
	return (struct monolcd_address) { page, area.first_column + index };
}

/*
 * The cost of sending the bytes of @chosen in address order. Plans do not count
 * if a run changes nothing, or if they send more than a seek's worth of bytes
 * before the first change: the planner rules both out on purpose.
 */
static u64 cost_of(unsigned int chosen, struct monolcd_address pointer)
{
	u8 bytes[MONOLCD_MAX_SEEK];
	u64 total = 0;

	if (changed && __builtin_ctz(changed) - __builtin_ctz(chosen) > MONOLCD_MAX_SEEK)
		return NONE;

	for (int start = 0, end; start < BYTES; start = end) {
		int page = start / area.len;

		end = start + 1;
		if (!(chosen & 1 << start))
			continue;
		while (end % area.len && chosen & 1 << end)
			end++;
		if (!(changed & ((1 << end) - (1 << start))))
			return NONE;

		total += price(&cost, area.seek(pointer, address(page, start % area.len), bytes),
			       end - start);
		pointer = address(page, end - page * area.len);
	}
	return total;
}

static u64 optimum(struct monolcd_address pointer)
{
	u64 best = NONE;

	for (unsigned int chosen = changed; chosen < 1 << BYTES; chosen = (chosen + 1) | changed) {
		u64 total = cost_of(chosen, pointer);

		best = total < best ? total : best;
	}
	return best;
}

struct chip {
	struct monolcd_address pointer;
	u64 spent;
};

static int write_run(void *context, const struct monolcd_run *run)
{
	struct chip *chip = context;

	carry_out_seek(area.seek, run, &chip->pointer);
	memcpy(&chip_ram[chip->pointer.page * area.len + chip->pointer.column - area.first_column],
	       run->data, run->len);
	chip->pointer.column += run->len;
	chip->spent += price(&cost, run->seek_len, run->len);
	return 0;
}

/* Writes each page as one area, with random bounds that include all of its changes. */
static void write_pages(int pages, u8 *ram_copy, struct chip *chip)
{
	struct monolcd_address pointer = chip->pointer;

	area.pointer = &pointer;
	for (area.page = 0; area.page < pages; area.page++) {
		unsigned int here = changed >> area.page * area.len & ((1 << area.len) - 1);

		area.target = target + area.page * area.len;
		area.ram_copy = ram_copy + area.page * area.len;
		area.start = below(__builtin_ctz(here | 1 << area.len) + 1);
		area.end = here ? 32 - __builtin_clz(here) : area.start;
		area.end += below(area.len - area.end + 1);
		monolcd_runs_write(&area, write_run, chip);
	}
}

static bool is_optimal(monolcd_seek_t seek)
{
	int pages = seek == seek_linear ? 1 : 1 + below(3), density = 2 + below(5);
	struct chip chip = {};
	u8 ram_copy[BYTES];
	u64 best;

	cost.byte = 1 + below(10);
	cost.seek = below(2) ? below(25) : 0;
	cost.run = below(2) ? below(25) : 0;
	area = (struct monolcd_area) {
		.len = BYTES / pages, .first_column = 10 + below(7), .seek = seek, .cost = &cost,
	};
	area.end_column = area.first_column + area.len + below(2);

	changed = 0;
	fill_random(chip_ram, BYTES);
	memcpy(ram_copy, chip_ram, BYTES);
	for (int i = 0; i < BYTES; i++) {
		changed |= !below(density) << i;
		target[i] = chip_ram[i] ^ (changed >> i & 1);
	}

	chip.pointer = address(below(pages), below(area.len + 1));
	best = optimum(chip.pointer);
	write_pages(pages, ram_copy, &chip);

	if (chip.spent == best && !memcmp(chip_ram, target, BYTES))
		return true;
	ktap_diag("changes %#x: spent %llu, best %llu", changed, chip.spent, best);
	return false;
}

static void test(const char *name, monolcd_seek_t seek)
{
	int round = 0;

	do {
		srandom(++round);
	} while (is_optimal(seek) && round < ROUNDS + 1);

	if (!ktap_result(round > ROUNDS, "runs cost the brute-force optimum with %s", name))
		ktap_diag("with seed %d", round);
}

int main(void)
{
	test("column nibbles", seek_nibbles);
	test("whole columns", seek_columns);
	test("linear addresses", seek_linear);
	return ktap_done();
}
