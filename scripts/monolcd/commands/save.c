// SPDX-License-Identifier: GPL-2.0-only
/* monolcd save: writes a running panel's settings into its entry in config.txt. */
#include "boot/boot.h"
#include "command.h"
#include "file.h"
#include "overlay/inspect.h"
#include "overlay/parameters.h"
#include "save.h"

#define TREE	"/proc/device-tree"

static const char *overlay_of(const struct panel *panel)
{
	const char *bus = resolve_name(format("%s/subsystem", panel->sysfs)) ?: "";

	return format("%s-%s", panel->driver, streq(bus, "platform") ? "parallel" : bus);
}

static bool is_on_bus(const char *node, const char *bus)
{
	const char *path = *bus == '/' ? bus : read_attribute(TREE "/aliases", bus) ?:
			   read_attribute(TREE "/__symbols__", bus) ?: "";

	return streq(resolve(format(TREE "%s", path)) ?: "", resolve(format("%s/..", node)) ?: "/");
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
	return 2 + is_on_bus(node, inspect_parent(step->overlay));
}

static struct line *find_entry(const struct config *config, const struct panel *panel)
{
	const struct step *best = NULL, *rival = NULL;
	struct line *line = config->lines;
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

	while (line && line != best->line)
		line = line->next;
	if (!line)
		fail("%s loads the panel; to change that file, name it with --config", best->place);
	return line;
}

/* The last step that gives @name to the overlay of @entry, or NULL. */
static const struct step *find_parameter(const struct step *entry, const char *name)
{
	const struct step *last = NULL;

	for (entry = entry->next; entry && entry->kind != STEP_OVERLAY; entry = entry->next)
		if (entry->kind == STEP_PARAM && streq(entry->name, name))
			last = entry;
	return last;
}

/* Add a change for each setting whose value differs from what @entry gives it at boot. */
static struct change *add_differences(struct change *changes, const struct setting *setting,
				      const struct step *entry)
{
	for (; setting; setting = setting->next) {
		const struct step *given = find_parameter(entry, setting->parameter ?: "");
		const char *booted = given ? setting_spelling(given->value) : setting->usual;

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

/*
 * Fail if @change cannot be saved. That includes a parameter that is also set under another filter:
 * that line would override ours, but it may be meant for another Pi, so we leave it.
 */
static void check_change(const struct config *config, const struct boot *boots,
			 const struct line *entry, const struct change *change)
{
	struct overlay *overlay = boots_need_overlay(boots, entry->name);

	if (change->param && !overlays_has_parameter(overlay, change->name))
		fail("the installed overlay has no %s; %s", change->name,
		     "run \"sudo make install\" in monolcd's source");
	if (change->param && overlay_check(overlay, change->param))
		fail("%s", overlay->error);

	for (; boots; boots = boots->next) {
		const struct step *given = find_parameter(boot_step(boots, entry), change->name);

		if (given && !entry_has_line(entry, given->line))
			fail("%s sets %s apart from the panel's line; change or remove it there",
			     given->place, change->name);
	}
}

void save_settings(const struct panel *panel, const struct setting *list, struct change *pending)
{
	struct config *config = config_for_editing();
	struct line *entry = find_entry(config, panel);
	const struct boot *boots = boots_read(config, entry);
	struct change *changes = add_differences(pending, list, boot_step(boots, entry));
	const struct step *merged;

	for (const struct change *change = changes; change; change = change->next)
		check_change(config, boots, entry, change);
	entry_merge(config, entry, changes);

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
}
