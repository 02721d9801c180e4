// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel waits for its supply and its backlight, which switches() in selftests/vm/cases.sh adds.
 * The guest needs fw_devlink=off, or the kernel would not even call the probe.
 */
#include <string.h>

#include "lib/cases.h"
#include "lib/driver.h"
#include "lib/scene.h"

static bool waits_for(const struct binding *panel, const char *property)
{
	char deferred[2048], *reason;

	read_file("/sys/kernel/debug/devices_deferred", deferred, sizeof(deferred));
	reason = strstr(deferred, format("%s\t", panel->device));
	return reason && strstr(strtok(reason, "\n"), property);
}

/* The suppliers are numbered in the order of the boards. */
static void require_deferral(struct board *board, const char *kind, const char *property)
{
	struct binding panel, supplier;
	struct scene scene;

	binding_init_panel(&panel, board);
	binding_init(&supplier, format("/sys/bus/platform/devices/%s-%d", kind, board->index));
	binding_unbind(&panel);
	binding_unbind(&supplier);

	/* Unlike a write to "bind", this puts a device on the list of those that wait. */
	must(write_file(format("%s/../../drivers_probe", panel.driver), panel.device));
	/* The end of the last case's probe makes the kernel try again, and that may come late. */
	require(eventually(waits_for(&panel, property) && !binding_is_bound(&panel)),
		"%s does not wait for its %s", board->name, property);
	require(board->chip != SBN1661G || board_stat(board, "reset_pin"),
		"%s: a deferred probe leaves reset low", board->name);

	must(binding_bind(&supplier));
	require(eventually(file_exists(board_path(board, "device/refresh_ms"))),
		"%s does not probe again", board->name);
	scene_open(&scene, board);
}

static void probe_waits_for_the_supply(struct board *board)
{
	require_deferral(board, "supply", "power-supply");
}

static void probe_waits_for_the_backlight(struct board *board)
{
	require_deferral(board, "backlight", "backlight");
}

static bool has_a_backlight_device(const struct board *board)
{
	return !board_param(board, "backlight-gpio") && !glows(board);
}

static const struct test_case cases[] = {
	CASE(probe_waits_for_the_supply, .alone = true),
	CASE(probe_waits_for_the_backlight, .applies = has_a_backlight_device, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
