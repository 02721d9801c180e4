// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels in sysfs. */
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
	return !streq(read_attribute(panel->sysfs, "glass") ?: "unknown", "unknown");
}
