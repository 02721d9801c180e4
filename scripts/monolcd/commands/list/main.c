// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd list: describe each running panel, and say why any other is missing.
 */
#include "command.h"
#include "diagnose.h"
#include "file.h"
#include "panel/panel.h"
#include "util.h"

static void print_field(const char *name, const char *value)
{
	if (value)
		printf("  %-12s%s\n", name, value);
}

static const char *describe_light(const struct panel *panel)
{
	const char *light = *find_paths(format("%s/backlight/*", panel->sysfs));
	const char *state;
	bool on;

	if (!light)
		return NULL;
	on = atoi(read_attribute(light, "brightness") ?: "") &&
	     !atoi(read_attribute(light, "bl_power") ?: "");
	if (panel->glows)
		state = on ? format("brightness %s of %s", read_attribute(light, "brightness"),
				    read_attribute(light, "max_brightness")) :
			     "off, and so the display is dark";
	else
		state = on ? "on" : "off";
	return format("%s, in /sys/class/backlight/%s", state, basename(light));
}

/* Return whether the panel may be working. */
static bool print_health(const struct panel *panel)
{
	const char *fault = panel_fault_searched(panel);
	const char *health = read_attribute(panel->sysfs, "health");
	char *lines = fault ? format("%s", fault) : NULL;

	if (fault)
		for (const char *name = "health"; lines; name = "")
			print_field(name, strsep(&lines, "\n"));
	else if (health && streq(health, "unknown"))
		print_field("health", "unknown: the driver cannot tell whether a module is there");
	else
		print_field("health", health);
	return !fault;
}

static void print_panel(const struct panel *panel)
{
	static const char *const settings[] = { "invert", "conversion", "refresh_ms", "rotation" };
	const char *contrast = read_attribute(panel->sysfs, "contrast");
	const char *fb = format("/sys/class/graphics/fb%d", panel->fb_index);

	printf("%s: %s, %dx%d", panel->name, panel->driver, panel->width, panel->height);
	if (panel->cells)
		printf(" (%dx%d characters)", panel->width / CELL_WIDTH,
		       panel->height / CELL_HEIGHT);
	putchar('\n');

	print_field("compatible", read_attribute(panel->sysfs, "of_node/compatible"));
	print_field("fb", panel->fb);
	print_field("card", panel->card);
	print_field("settings", format("%s/device", fb));
	if (contrast)
		print_field("contrast", format("%s of %s", contrast,
					       read_attribute(panel->sysfs, "max_contrast")));
	if (!panel->glows)
		print_field("glass", read_attribute(panel->sysfs, "glass"));
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		print_field(settings[i], read_attribute(panel->sysfs, settings[i]));
	print_field("fb-depth", read_attribute(fb, "bits_per_pixel"));
	print_field("backlight", describe_light(panel));
}

void list_command(char **operands)
{
	const struct panel *panels = panel_list();
	bool healthy = true;

	for (const struct panel *panel = panels; panel; panel = panel->next) {
		print_panel(panel);
		healthy &= print_health(panel);
		print_kernel_errors(panel->name);
	}

	if (diagnose_nodes(panels) || !healthy)
		exit(EXIT_FAILURE);
	if (!panels) {
		diagnose_config();
		exit(EXIT_FAILURE);
	}
}
