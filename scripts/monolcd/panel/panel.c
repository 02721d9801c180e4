// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels in sysfs, and whether they answer. */
#include <errno.h>
#include <linux/fb.h>

#include "command.h"
#include "file.h"
#include "panel.h"
#include "util.h"

static const char *default_font(const struct panel *panel)
{
	const char *rom = read_attribute(panel->sysfs, "of_node/sitronix,character-rom");

	if (!panel->cells)
		return "6x8";
	return rom && streq(rom, "a02") ? "5x8-a02" : "5x8";
}

/*
 * Take the size from the connector's mode, because any program may have resized the framebuffer. A
 * connector that was forced off has no mode. Then use the framebuffer's oldest mode, which is the
 * last in its list.
 */
static bool read_size(struct panel *panel, const char *fb, const char *card)
{
	char **connectors = find_paths(format("%s/card*", card));
	const char *mode = connectors[0] ? read_attribute(connectors[0], "modes") : NULL;

	if (!mode || !*mode) {
		mode = strrchr(read_file(format("%s/modes", fb), 4096, NULL) ?: "", ':');
		mode = mode ? mode + 1 : "";
	}
	return sscanf(mode, "%dx%d", &panel->width, &panel->height) == 2;
}

struct panel *panel_at(int fb_index)
{
	const char *fb = format("/sys/class/graphics/fb%d", fb_index);
	const char *id = read_attribute(fb, "name");
	struct panel *panel = allocate(sizeof(*panel));
	char **cards;

	if (!id || !streq(id, "monolcddrmfb"))
		return NULL;

	/* These are gone if the panel is being unbound. */
	panel->sysfs = resolve(format("%s/device", fb));
	panel->driver = resolve_name(format("%s/device/driver", fb));
	cards = find_paths(format("%s/device/drm/card*", fb));
	if (!panel->sysfs || !panel->driver || !cards[0] || !read_size(panel, fb, cards[0]))
		return NULL;

	panel->driver = skip_prefix(panel->driver, "monolcd-") ?: panel->driver;
	panel->name = basename(panel->sysfs);
	panel->fb_index = fb_index;
	panel->fb = format("/dev/fb%d", fb_index);
	panel->card = format("/dev/dri/%s", basename(cards[0]));
	panel->cells = streq(panel->driver, "st7066u");
	panel->glows = streq(panel->driver, "oled");
	panel->font = default_font(panel);
	return panel;
}

struct panel *panel_list(void)
{
	struct panel *first = NULL;

	for (int i = FB_MAX - 1; i >= 0; i--) {
		struct panel *panel = panel_at(i);

		if (panel) {
			panel->next = first;
			first = panel;
		}
	}
	return first;
}

static bool answers_to(const struct panel *panel, const char *name)
{
	if (strchr(name, '/'))
		name = resolve_name(name) ?: name;
	return streq(name, panel->name) || streq(name, panel->driver) ||
	       streq(name, basename(panel->fb)) || streq(name, basename(panel->card));
}

const struct panel *panel_choose(void)
{
	const struct panel *panel = panel_list(), *chosen = NULL;
	const char *wanted = options[OPT_PANEL], *names = "";
	int matches = 0;

	if (!panel)
		fail("there is no panel; \"monolcd list\" says why");

	for (; panel; panel = panel->next) {
		names = format("%s\n  %s (%s, %s)", names, panel->name, panel->driver, panel->fb);
		if (!wanted || answers_to(panel, wanted)) {
			chosen = panel;
			matches++;
		}
	}
	if (!matches)
		fail("there is no panel \"%s\"; choose from:%s", wanted, names);
	if (matches > 1)
		fail("there are several panels; choose one with --panel:%s", names);
	return chosen;
}

bool panel_knows_glass(const struct panel *panel)
{
	return panel->glows ||
	       !streq(read_attribute(panel->sysfs, "glass") ?: "unknown", "unknown");
}

static const char *advise_addresses(const struct panel *panel)
{
	char *found = read_attribute(panel->sysfs, "other_addresses");
	const char *advice;

	if (!found)
		return format("The bus cannot be searched (%s). %s", strerror(errno),
			      "Check addr, the supply, SDA and SCL.");
	if (!*found)
		return "Nothing answers at the other free addresses that it could have.\n"
		       "Check the supply, SDA, SCL and any level shifter: see \"monolcd wiring\".";

	/* The driver would write to whatever chip has the address, so the user must be sure. */
	advice = format("Something answers at %s.\nIf %s, and reboot:", found, strchr(found, ' ') ?
			"you know which is the module, run its line" :
			"that is the module and not another chip, run this");
	while (found)
		advice = format("%s\n  sudo monolcd enable --change --panel %s addr=%s", advice,
				panel->name, strsep(&found, " "));
	return advice;
}

static const char *describe_fault(const struct panel *panel, bool search)
{
	const char *health = read_attribute(panel->sysfs, "health") ?: "";
	const char *bus = resolve_name(format("%s/subsystem", panel->sysfs)) ?: "";

	if (streq(health, "no-power"))
		return format("%s does not answer: its power-supply cannot be switched on.\n%s",
			      panel->name, "Check that regulator; \"sudo dmesg\" has its error.");
	if (!streq(health, "no-answer"))
		return NULL;

	if (streq(bus, "spi"))
		return format("%s does not answer: the SPI host fails its transfers.\n%s",
			      panel->name, "Try a lower speed; \"sudo dmesg\" has the error.");
	if (!streq(bus, "i2c"))
		return format("%s does not answer: its status stays busy.\n%s", panel->name,
			      "Check its supply, the data and read lines and the level shifter.");
	return format("%s does not answer at address 0x%02x.\n%s", panel->name,
		      read_cell(format("%s/of_node/reg", panel->sysfs), 0),
		      search ? advise_addresses(panel) :
		      "It has another address, or a wire is loose; \"monolcd list\" looks for it.");
}

const char *panel_fault(const struct panel *panel)
{
	return describe_fault(panel, false);
}

const char *panel_fault_searched(const struct panel *panel)
{
	return describe_fault(panel, true);
}

void panel_check(const struct panel *panel, const char *done)
{
	const char *fault = panel_fault(panel);

	if (fault) {
		flush_output();
		fail("%s, but %s", done, fault);
	}
}
