// SPDX-License-Identifier: GPL-2.0-only
#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "meter.h"

/* Longer than ssd130x's 50 ms for an mmap store, and than any frame on these buses. */
#define WINDOW_MS	150
#define IDLE_ROUNDS	9

static int counter;
static u64 idle_instructions;

static u64 instructions(void)
{
	u64 count;

	require(read(counter, &count, sizeof(count)) == sizeof(count), "no instruction count: %m");
	return count;
}

static u64 count_window(void (*act)(void *context), void *context)
{
	u64 start = instructions();

	if (act)
		act(context);
	sleep_ms(WINDOW_MS);
	return instructions() - start;
}

void meter_init(void)
{
	struct perf_event_attr event = {
		.type = PERF_TYPE_HARDWARE,
		.size = sizeof(event),
		.config = PERF_COUNT_HW_INSTRUCTIONS,
	};

	counter = syscall(SYS_perf_event_open, &event, -1, 0, -1, 0);
	require(counter >= 0, "cannot count instructions (%m): boot with --icount");

	/* The quietest window, so that too little is taken off rather than too much. */
	idle_instructions = ~0ULL;
	for (int i = 0; i < IDLE_ROUNDS; i++) {
		u64 count = count_window(NULL, NULL);

		if (count < idle_instructions)
			idle_instructions = count;
	}
}

struct sample measure(const struct board *boards, int count, void (*act)(void *context),
		      void *context)
{
	struct sample sample = {};

	for (int i = 0; i < count; i++)
		must(write_file(board_path(&boards[i], "sim/stats"), "0"));

	sample.instructions = (double)count_window(act, context) - idle_instructions;

	for (const struct board *board = boards; board < boards + count; board++) {
		board_wait_quiet(board);
		sample.bytes += board_stat(board, "bytes");
		sample.transfers += board_stat(board, "transfers");
		sample.gpio_calls += board_stat(board, "gpio_calls");
		sample.bus_ns += board_stat(board, "bus_ns");
		sample.delay_ns += board_stat(board, "delay_ns");
		sample.instructions -= board_stat(board, "sim_ns");
	}
	return sample;
}

void sample_add(struct sample *sum, const struct sample *sample, double weight)
{
	sum->bytes += weight * sample->bytes;
	sum->transfers += weight * sample->transfers;
	sum->gpio_calls += weight * sample->gpio_calls;
	sum->bus_ns += weight * sample->bus_ns;
	sum->delay_ns += weight * sample->delay_ns;
	sum->instructions += weight * sample->instructions;
	sum->least_bytes += weight * sample->least_bytes;
}
