// SPDX-License-Identifier: GPL-2.0-only
/* Finds out whether each chip select of a KS0108 panel reaches the chip that it is meant for. */
#include <endian.h>
#include <stdint.h>
#include <sys/param.h>

#include "file.h"
#include "tune.h"

/* A GPIO specifier of the Pi, as the device tree has it. */
struct select {
	uint32_t controller, gpio, active_low;
};

/* Each chip shows a different piece of a diagonal, so the line breaks if chips are swapped. */
static void show_diagonal(struct tune *tune)
{
	struct canvas *canvas = tune->canvas;
	int steps = MAX(canvas->width, canvas->height);

	for (int i = 0; i < steps; i++)
		canvas_fill(canvas, i * canvas->width / steps, i * canvas->height / steps, 1, 1);
	tune_show(tune);
}

bool tune_selects(struct tune *tune)
{
	const char *path = format("%s/of_node/cs-gpios", tune->panel->sysfs);
	const struct select *selects;
	size_t size;

	if (!streq(tune->panel->driver, "ks0108") || !exists(path))
		return true;
	selects = (const void *)read_file(path, 3 * sizeof(*selects), &size);
	if (!selects)
		fail_errno("cannot read %s", path);
	if (size < 2 * sizeof(*selects))
		return true;

	show_diagonal(tune);
	if (ask_choice("Does one unbroken line run from corner to corner? (y/n)", "yn") == 'y')
		return true;

	/* Coded selects have a fixed polarity, so the fault must be two swapped wires. */
	if (exists(format("%s/of_node/cs-coded", tune->panel->sysfs))) {
		tune_defer(tune, "cs-gpio", be32toh(selects[1].gpio));
		tune_defer(tune, "cs2-gpio", be32toh(selects[0].gpio));
	} else {
		tune_defer(tune, "cs-active-low", !(be32toh(selects[0].active_low) & 1));
	}
	puts("The chip selects work the other way round. The other questions need that mended.\n"
	     "If the line stays broken after the reboot, see \"monolcd wiring\".");
	return false;
}
