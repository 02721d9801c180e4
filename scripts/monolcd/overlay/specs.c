// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the command knows about the controllers, all of which comes from drivers/spec/.
 */
#include "inspect.h"
#include "specs.h"
#include "util.h"

/* This file, which make writes, includes each controller's header and lists them in SPECS. */
#define MONOLCD_COMMAND
#include "specs.inc"

static const struct spec *const specs[] = { SPECS NULL };

static const struct spec *find_spec(const char *compatible)
{
	for (const struct spec *const *spec = specs; *spec; spec++)
		for (int i = 0; i < MAX_COMPATIBLES && (*spec)->compatibles[i]; i++)
			if (streq((*spec)->compatibles[i], compatible))
				return *spec;
	return NULL;
}

const char *spec_driver(const char *compatible)
{
	const struct spec *spec = find_spec(compatible);

	return spec ? spec->driver : NULL;
}

const struct monolcd_voltage *spec_voltage(const char *driver)
{
	for (const struct spec *const *spec = specs; *spec; spec++)
		if (streq((*spec)->driver, driver))
			return (*spec)->voltage;
	return NULL;
}

void spec_check(const struct overlay *panel)
{
	const struct spec *spec = find_spec(inspect_compatible(panel));

	if (spec && spec->check)
		spec->check(panel);
}

void check_voltage(const struct monolcd_voltage *voltage, u32 ratio, u32 temp_comp, u32 contrast)
{
	u32 limit = monolcd_safe_contrast(voltage, ratio, temp_comp);

	if (contrast > limit)
		fail("at %s=%u%s, a contrast above %u passes the chip's %g V; lower it",
		     voltage->ratio_name, ratio,
		     temp_comp ? format(" and temp-compensation=%u", temp_comp) : "", limit,
		     voltage->max_mv / 1e3);
}
