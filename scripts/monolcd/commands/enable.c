// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd enable and monolcd disable: add, change or remove a panel's entry in config.txt. An entry
 * is a dtoverlay line with the dtparam lines that follow it.
 */
#include <fnmatch.h>

#include "boot/bus.h"
#include "boot/change.h"
#include "boot/claims.h"
#include "boot/device.h"
#include "boot/fb0.h"
#include "boot/pwm.h"
#include "command.h"
#include "enable.h"
#include "file.h"
#include "overlay/catalogue.h"
#include "overlay/inspect.h"
#include "overlay/parameters.h"
#include "panel/panel.h"

static void refuse_if_included(const struct config *config, const char *name)
{
	const char *path;
	const struct line *line = config_search_includes(config, name, &path);

	if (line)
		fail("line %d of %s loads %s; to change that file, add --config %s",
		     line->number, path, name, path);
}

/* Volumio and other systems write their config.txt afresh at each update. */
static void refuse_if_generated(const struct config *config)
{
	const char *path = config_for_users(config);

	if (path)
		fail("%s says that it is not to be edited, and an update would drop the panel;\n"
		     "  %sadd --config %s", config->path,
		     exists(path) ? "" : format("run \"sudo touch %s\", and ", path), path);
}

static void save(const struct config *config)
{
	if (config_commit(config))
		puts("Reboot to apply it.");
}

static bool is_name_taken(const struct boot *boots, const char *name)
{
	for (; boots; boots = boots->next)
		for (const struct step *step = boots->steps; step; step = step->next)
			if (step->overlay && overlays_is_ours(step->name) &&
			    streq(inspect_name(step->overlay), name))
				return true;
	return false;
}

/*
 * Append the entry, unless config.txt has it already. Parallel panels are told apart only by their
 * node's name, so add a numbered node-name if another panel has taken the default.
 */
static struct line *add_entry(struct config *config, const struct boot *boots,
			      const struct overlay *overlay, const char **words, const char *tail)
{
	const char **given = parameters_find(words + 1, "node-name"), *name = inspect_name(overlay);
	bool may_rename = !*given && overlays_has_parameter(overlay, "node-name");

	for (int number = 2; ; number++) {
		const char *text = format("%s%s", entry_text(config, words[0], words + 1), tail);
		struct line *entry = entry_find(config, words[0], text);

		if (entry || !may_rename || !is_name_taken(boots, name))
			return entry ?: entry_append(config, text);
		name = format("%s-%d", inspect_name(overlay), number);
		*given = format("node-name=%s", name);
	}
}

/* Put @text in place of the @first entry for its overlay, and remove the others. */
static void replace_entries(struct config *config, struct line *first,
			    const struct overlay *overlay, const char *text)
{
	const char *name = first->name;

	if (first->filter)
		warnx("line %d stands under %s, and applies only where that does", first->number,
		      line_trimmed(first->filter));
	entry_replace(config, first, overlay, text);

	for (struct line *line = first->next; line; line = line->next) {
		if (!line_loads(line, name))
			continue;
		if (line->filter != first->filter)
			fail("lines %d and %d of %s load %s under different filters; %s",
			     first->number, line->number, config->path, name,
			     "edit them yourself, or disable it first");
		warnx("this drops line %d, \"%s\";\n  %s", line->number, line_trimmed(line),
		      "--add keeps other entries, and --change --panel PANEL changes only one");
		entry_replace(config, line, overlay, "");
	}
}

/* NULL if this model has all that @entry asks for, or else the cause and the remedy. */
static const char *lack(const struct boot *boot, const struct step *entry)
{
	const struct pi_model *model = boot->model;
	int gpio, channel;

	if (!entry->overlay)
		return boot_misses(boot, entry->name) ?:
		       "a dtparam line after the panel's has a bad value; take it out";

	for (const struct use *use = inspect_uses(entry->overlay); use; use = use->next)
		if (use->kind == USE_GPIO && use->number >= model->gpios)
			return format("a %s keeps GPIO %d for itself; %s", model->name, use->number,
				      "give BCM numbers, not those of the header's pins");

	if (inspect_pwm(entry->overlay, &gpio, &channel) && channel != pwm_channel(model, gpio))
		return format("on a %s, GPIO %d is not PWM channel %d; give backlight-pwm-chan=%d",
			      model->name, gpio, channel, pwm_channel(model, gpio));
	return bus_missing(boot, entry);
}

/*
 * An SD card may be meant for any model of Pi, and @boots then has one boot for each. The entry is
 * accepted if at least one model has what it needs, and it clashes with nothing on any such model.
 */
const char *enable_objection(const struct boot *boots, const struct line *line,
			     const struct boot **best)
{
	const char *first_lack = NULL, *warning = NULL, *clash = NULL;

	*best = NULL;
	for (const struct boot *boot = boots; boot && !clash; boot = boot->next) {
		const struct step *entry = boot_step(boot, line);
		const char *cause = lack(boot, entry);

		if (!cause) {
			*best = *best ?: boot;
			clash = claims_check(boot, entry, &warning);
		} else if (!first_lack) {
			first_lack = cause;
		}
	}
	if (!*best) {
		*best = boots;
		return first_lack;
	}
	if (first_lack && !clash)
		warnx("this will not work on every Pi: %s", first_lack);
	if (warning && !clash)
		warnx("%s", warning);
	return clash;
}

static struct overlay *load_overlay(const void *boots, const char *name)
{
	return boots_need_overlay(boots, name);
}

/* Put the entry for @words in place of that at @entry, or at the end if that is NULL. */
static struct line *put_entry(struct config *config, struct line *entry, const char **words)
{
	const struct boot *boots = boots_read(config, entry);
	struct overlay *overlay;
	const char *tail;

	words = catalogue_expand(words, &(struct overlay_loader){ load_overlay, boots });
	overlay = boots_need_overlay(boots, words[0]);
	parameters_apply(overlay, words + 1);
	tail = pwm_choose_channel(config, boots, overlay, words + 1);
	if (!entry)
		return add_entry(config, boots, overlay, words, tail);

	/* The tail ends in [all], which would also end the filter that an entry stands under. */
	replace_entries(config, entry, overlay,
			format("%s%s", entry_text(config, words[0], words + 1),
			       entry->filter ? "" : tail));
	return entry;
}

/* Remove the entries of all our overlays, or only those of the overlay @only if it is given. */
static void remove_entries(struct config *config, const char *only)
{
	const struct boot *boots = boots_read(config, NULL);

	for (struct line *line = config->lines; line; line = line->next)
		if (line->kind == LINE_OVERLAY && overlays_is_ours(line->name) &&
		    (!only || line_loads(line, only)))
			entry_replace(config, line, boots_find_overlay(boots, line->name), NULL);
}

struct line *enable_on_trial(struct config *config, const char **words)
{
	remove_entries(config, catalogue_overlay(words));
	return put_entry(config, NULL, words);
}

/* Fail unless the @entry can work. Return the boots that read it. */
static const struct boot *check_entry(const struct config *config, const struct line *entry)
{
	const struct boot *boots = boots_read(config, entry), *best;
	const char *objection = enable_objection(boots, entry, &best);

	if (objection)
		fail("%s", objection);
	return boots;
}

/* The entry that @overlay and --panel select. Only a running panel has a framebuffer and a card. */
static struct line *choose_entry(const struct config *config, const char *overlay)
{
	const char *panel = options[OPT_PANEL];

	if (panel && !fnmatch("@(*/*|fb+([0-9])|card+([0-9]))", panel, FNM_EXTMATCH))
		panel = panel_choose()->name;
	return device_choose(config, overlay, panel);
}

/* An OLED's chip is both a panel's name and a parameter. Alone, it can only mean the latter. */
static bool is_lone_chip(const char **words)
{
	return !words[1] && !options[OPT_FB0] &&
	       !fnmatch("@(ssd|sh)+([0-9])", *words, FNM_EXTMATCH);
}

static void enable_change(char **operands)
{
	const char **words = parameters_split(operands), *overlay = NULL;
	struct config *config;
	struct line *entry;

	if (options[OPT_ADD])
		fail("--add makes a new entry and --change edits an old one; leave one out");
	if (catalogue_knows(words[0]) && !is_lone_chip(words)) {
		overlay = catalogue_overlay(words);
		words = catalogue_parameters(words);
	} else {
		words = parameters_split_settings(operands);
	}
	if (!*words && !options[OPT_FB0])
		fail("say what to change, as in rotate=180; \"rotate=\" removes that parameter");

	config = config_for_editing();
	entry = choose_entry(config, overlay);
	change_parameters(config, entry, words);
	check_entry(config, entry);
	if (options[OPT_FB0])
		fb0_release(config);
	save(config);
}

/* Those of the @old parameters that the new @entry has lost, although @words did not name them. */
static const char *list_dropped(const char **old, const char **words, const struct step *entry)
{
	const char *dropped = "", *named = "";

	for (; *words; words++)
		named = format("%s %s", named, parameter_name(parameter_respelled(*words)));
	for (; *old; old++) {
		const char *name = parameter_name(*old), *value = strchr(*old, '=');
		const struct step *now = step_find(entry, name);

		if (!has_word(named, name) && !(now && streq(now->value, value ? value + 1 : "on")))
			dropped = format("%s %s", dropped, *old);
	}
	return dropped;
}

/* The clock is that of the whole bus, and we cannot know which other chips are on it. */
static void advise_speed(const struct boot *boot, const struct step *entry)
{
	if (!overlays_glows(entry->name) || !entry->overlay || step_find(entry, "speed") ||
	    !streq(bus_name(inspect_parent(entry->overlay)), "i2c1"))
		return;
	for (const struct step *step = boot->steps; step; step = step->next)
		if (has_word("i2c_baudrate i2c_arm_baudrate i2c1_baudrate", step->name))
			return;
	puts("I2C runs at 100 kHz, where a picture of 128x64 takes 0.1 s. If every other chip\n"
	     "on the bus takes 400 kHz, run this command again with speed=400000.");
}

static void enable_afresh(char **operands)
{
	const char **words = parameters_split(operands), *name = catalogue_overlay(words);
	const char **old = NULL, *note = NULL, *dropped;
	struct config *config = config_for_editing();
	const struct boot *boots;
	struct line *entry;

	if (!options[OPT_ADD])
		refuse_if_included(config, name);
	entry = options[OPT_ADD] ? NULL : config_search(config, name);
	if (entry)
		old = entry_parameters(entry, boots_need_overlay(boots_read(config, entry), name));
	else
		refuse_if_generated(config);
	entry = put_entry(config, entry, words);

	boots = check_entry(config, entry);
	if (options[OPT_FB0])
		fb0_release(config);
	else
		note = fb0_reserve(config, boots, entry);

	dropped = old ? list_dropped(old, words, boot_step(boots, entry)) : "";
	if (*dropped)
		warnx("this drops%s;\n  \"monolcd enable --change PARAM...\" %s", dropped,
		      "sets parameters and keeps the others");
	for (const char *const *other = overlay_names; *other; other++)
		if (!streq(*other, name) && !options[OPT_ADD] && config_search(config, *other))
			warnx("%s is enabled too; if it is not connected: monolcd disable %s",
			      *other, *other);
	save(config);
	if (note)
		puts(note);
	advise_speed(boots, boot_step(boots, entry));
}

void enable_command(char **operands)
{
	if (options[OPT_CHANGE])
		enable_change(operands);
	else if (options[OPT_PANEL])
		fail("--panel chooses an entry to edit; add --change, or use --add for a new one");
	else
		enable_afresh(operands);
}

/* Whether @config, or a file that it includes, still loads a panel. */
static bool has_panel(const struct config *config)
{
	for (const struct line *line = config->lines; line; line = line->next)
		if (line->included ? has_panel(line->included) :
		    line->kind == LINE_OVERLAY && *line->text && overlays_is_ours(line->name))
			return true;
	return false;
}

void disable_command(char **operands)
{
	const char *only = *operands ? catalogue_overlay(parameters_split(operands)) : NULL;
	struct config *config = config_for_editing();

	if (options[OPT_PANEL]) {
		struct line *entry = choose_entry(config, only);

		entry_replace(config, entry,
			      boots_find_overlay(boots_read(config, entry), entry->name), NULL);
	} else {
		for (const char *const *name = overlay_names; *name; name++)
			if (!only || streq(only, *name))
				refuse_if_included(config, *name);
		remove_entries(config, only);
	}
	if (!has_panel(config->root))
		fb0_release(config);
	save(config);
}
