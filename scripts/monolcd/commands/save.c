// SPDX-License-Identifier: GPL-2.0-only
/* monolcd save: writes a running panel's settings into its entry in config.txt. */
#include "boot/change.h"
#include "boot/device.h"
#include "command.h"
#include "file.h"
#include "overlay/inspect.h"
#include "overlay/parameters.h"
#include "save.h"

static const char *overlay_of(const struct panel *panel)
{
	const char *bus = resolve_name(format("%s/subsystem", panel->sysfs)) ?: "";

	return format("%s-%s", panel->driver, streq(bus, "platform") ? "parallel" : bus);
}

/*
 * How well @step matches @panel: 0 if it is another panel's, 1 if its overlay cannot be loaded, 2
 * if the node's name or address matches, and 3 if the bus matches too.
 */
static int match_score(const struct panel *panel, const struct step *step)
{
	const char *node = format("%s/of_node", panel->sysfs);
	int reg = read_cell(format("%s/reg", node), -1);

	if (step->kind != STEP_OVERLAY || !streq(step->name, overlay_of(panel)))
		return 0;
	if (!step->overlay)
		return 1;
	if (reg < 0)
		return streq(inspect_name(step->overlay), resolve_name(node) ?: "") ? 2 : 0;
	if (reg != inspect_cell(step->overlay, "reg", 0, -1))
		return 0;
	return 2 + device_is_on_bus(node, inspect_parent(step->overlay));
}

static struct line *find_entry(const struct config *config, const struct panel *panel)
{
	const struct step *best = NULL, *rival = NULL;
	int most = 0;

	for (const struct boot *boot = boots_read(config, NULL); boot; boot = boot->next) {
		for (const struct step *step = boot->steps; step; step = step->next) {
			int score = match_score(panel, step);

			if (score && score == most && step->line != best->line)
				rival = step;
			if (score > most) {
				most = score;
				best = step;
				rival = NULL;
			}
		}
	}
	if (!best)
		fail("no line of %s loads %s as it runs; add one with \"monolcd enable\" first",
		     config->path, panel->name);
	if (rival)
		fail("both %s and %s could be %s; take one out, or edit them yourself", best->place,
		     rival->place, panel->name);
	return device_line(config, best);
}

/* Add a change for each setting whose value differs from what @entry gives it at boot. */
static struct change *add_differences(struct change *changes, const struct setting *setting,
				      const struct step *entry)
{
	for (; setting; setting = setting->next) {
		const struct step *given = step_find(entry, setting->parameter ?: "");
		const char *booted = given ? setting_spelling(given->value) : setting->usual;

		/* "monolcd status" may have switched it off for the night. */
		if (streq(setting_text(setting), "brightness=0")) {
			warnx("backlight=0 is not saved: the OLED would be dark after a boot");
			continue;
		}
		if (!setting->parameter && !streq(setting->value, setting->usual))
			warnx("%s=%s is not saved: it has no parameter", setting->name,
			      setting->value);
		if (setting->parameter && !streq(setting->value, booted) &&
		    !change_find(changes, setting->parameter))
			change_add(&changes, setting->parameter,
				   streq(setting->value, setting->usual) ?
				   NULL : setting_text(setting));
	}
	return changes;
}

void save_settings(const struct panel *panel, const struct setting *list, struct change *pending)
{
	struct config *config = config_for_editing();
	struct line *entry = find_entry(config, panel);
	const struct boot *boots = boots_read(config, entry);
	struct change *changes = add_differences(pending, list, boot_step(boots, entry));
	const struct step *merged;

	change_entry(config, entry, changes);
	merged = boot_step(boots_read(config, entry), entry);
	if (!merged->overlay)
		fail("%s has a bad value, or its overlay is missing; mend that first",
		     merged->place);
	parameters_check(merged->overlay);
	config_commit(config);
}

void save_command(char **operands)
{
	const struct panel *panel = panel_choose();

	save_settings(panel, settings_read(panel), NULL);
	panel_check(panel, "the settings are saved");
}
