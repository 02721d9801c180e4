// SPDX-License-Identifier: GPL-2.0-only
/* I2C keeps to a controller's busy_us. The suite builds controllers that ask for 1000. */
#include "lib/cases.h"
#include "lib/scene.h"

#define BUSY_NS		1000000

static void each_byte_gets_the_time_that_the_controller_asks_for(struct board *board)
{
	long long bytes, ns;
	struct scene scene;

	scene_open(&scene, board);
	scene_paint(&scene);
	scene_show_counted(&scene);
	bytes = board_stat(board, "bytes");
	ns = board_stat(board, "bus_ns") + board_stat(board, "delay_ns");
	require(bytes && ns >= bytes * BUSY_NS, "%s: %lld bytes took %lld ns", board->name, bytes,
		ns);
}

static const struct test_case cases[] = {
	CASE(each_byte_gets_the_time_that_the_controller_asks_for),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
