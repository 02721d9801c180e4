// SPDX-License-Identifier: GPL-2.0-only
/* Changes some of an entry's parameters where they stand, and keeps the rest. */
#include <fnmatch.h>

#include "change.h"
#include "overlay/parameters.h"
#include "panel/settings.h"
#include "pwm.h"

#define I2C_BUSES	"i2c@([0-9]|-path)"
#define PWM_SWITCHES	"backlight-pwm?(-gpio)"

/* A parameter takes the place of any other that matches the same pattern. */
static const char *const alternatives[] = {
	"spi[0-9]-[0-9]",
	I2C_BUSES,
	"@(9bit|dc-gpio)",
	"@(no-reset|reset-gpio)",
	"@(no-cs|cs-gpio)",
	"@(no-enable2|enable2-gpio)",
	PWM_SWITCHES,
	"@(generic|uc1601s|ws0010)",
	"@(nt7534|uc1701)",
	"@(ssd|sh)+([0-9])",
};

/*
 * A parameter that is also set under another filter would override ours. That line may be meant for
 * another Pi, so we leave it and fail.
 */
static void refuse_if_apart(const struct line *entry, const struct step *given)
{
	if (given && !entry_has_line(entry, given->line))
		fail("%s sets %s apart from the panel's line; change or remove it there",
		     given->place, given->name);
}

static void check_change(const struct boot *boots, const struct line *entry,
			 const struct change *change)
{
	struct overlay *overlay = boots_need_overlay(boots, entry->name);

	if (change->param && !overlays_has_parameter(overlay, change->name))
		fail("the installed overlay has no %s; %s", change->name,
		     "run \"sudo make install\" in monolcd's source");
	if (change->param && overlay_check(overlay, change->param))
		fail("%s", overlay->error);

	for (; boots; boots = boots->next)
		refuse_if_apart(entry, step_find(boot_step(boots, entry), change->name));
}

void change_entry(const struct config *config, struct line *entry, struct change *changes)
{
	const struct boot *boots = boots_read(config, entry);

	for (const struct change *change = changes; change; change = change->next)
		check_change(boots, entry, change);
	entry_merge(config, entry, boots_need_overlay(boots, entry->name), changes);
}

static const char *name_of(const char *word)
{
	return parameter_name(parameter_respelled(word));
}

static bool is_named(const char *word, const char *pattern)
{
	return !fnmatch(pattern, name_of(word), FNM_EXTMATCH);
}

static bool is_pwm(const char *word)
{
	return skip_prefix(name_of(word), "backlight-pwm");
}

/* Whether @word is NAME=, or turns off a switch that the firmware would turn on by any value. */
static bool removes(struct overlay *overlay, const char *word)
{
	const char *value = strchr(parameter_respelled(word), '=');

	if (value && streq(setting_spelling(value + 1), "0"))
		return overlay_check(overlay, parameter_respelled(word)) &&
		       !overlay_check(overlay, name_of(word));
	return value && !value[1];
}

/* A backlight is either switched or dimmed, and PWM takes up to three parameters. */
static bool displaces_light(struct overlay *overlay, const char *word, const char *old)
{
	const char *value = strchr(parameter_respelled(word), '=');

	if (is_named(old, "backlight-gpio"))
		return is_named(word, PWM_SWITCHES) && !removes(overlay, word) &&
		       !(value && streq(setting_spelling(value + 1), "0"));
	if (is_named(word, "backlight-gpio"))
		return is_pwm(old) && !removes(overlay, word);
	if (is_named(word, "backlight-pwm"))
		return is_pwm(old);
	return is_pwm(word) && is_named(old, "backlight-pwm-chan");
}

static bool displaces(struct overlay *overlay, const char *word, const char *old)
{
	if (streq(name_of(word), name_of(old)) || displaces_light(overlay, word, old))
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(alternatives) && !removes(overlay, word); i++)
		if (is_named(word, alternatives[i]) && is_named(old, alternatives[i]))
			return true;
	return false;
}

/* Fail if @word contradicts a parameter that the overlay gets from a line that we leave alone. */
static void check_displaced(const struct boot *boots, const struct line *entry,
			    struct overlay *overlay, const char *word)
{
	for (; boots; boots = boots->next)
		for (const struct step *step = boot_step(boots, entry)->next;
		     step && step->kind != STEP_OVERLAY; step = step->next)
			if (step->taken && displaces(overlay, word, step->name))
				refuse_if_apart(entry, step);
}

/* The @old parameters that @words leave alone, and then those of @words that are no removals. */
static const char **combine(struct overlay *overlay, const char **old, const char **words)
{
	size_t room = parameters_count(old) + parameters_count(words) + SPARE_PARAMETERS + 1;
	const char **all = allocate(room * sizeof(*all)), **end = all;

	for (const char **param = old; *param; param++) {
		/* Of several values, the firmware takes the last. */
		bool stays = !*parameters_find(param + 1, parameter_name(*param));

		for (const char **word = words; *word; word++)
			stays &= !displaces(overlay, *word, *param);
		if (stays)
			*end++ = *param;
	}

	for (; *words; words++) {
		const char *name = name_of(*words);

		for (const char **later = words + 1; *later; later++) {
			if (streq(name, name_of(*later)))
				fail("%s is given twice; keep one", name);
			if (is_pwm(*words) != is_pwm(*later) &&
			    displaces_light(overlay, *words, *later) &&
			    displaces_light(overlay, *later, *words))
				fail("give %s or %s, not both", name, name_of(*later));
		}
		/* A name that neither the overlay nor the entry has stays, and is refused later. */
		if (!removes(overlay, *words) || !(overlays_has_parameter(overlay, name) ||
						   *parameters_find(old, parameter_name(*words))))
			*end++ = *words;
	}
	return all;
}

void change_parameters(const struct config *config, struct line *entry, const char **words)
{
	const struct boot *boots = boots_read(config, entry);
	struct overlay *overlay = boots_need_overlay(boots, entry->name);
	const char **old = entry_parameters(entry, overlay), **new = combine(overlay, old, words);
	struct change *changes = NULL;
	const char *tail = "";
	bool pwm = false, bus = false;

	parameters_apply(overlay, new);
	for (const char **word = words; *word; word++) {
		pwm |= is_pwm(*word) || displaces(overlay, *word, "backlight-pwm");
		bus |= is_named(*word, I2C_BUSES);
	}
	if (pwm) {
		entry_remove_pi5_text(config, entry);
		tail = pwm_choose_channel(config, boots, overlay, new);
	}
	if (bus)
		entry_release_base_params(config, entry, overlay);
	boots = boots_read(config, entry);
	for (const char **word = words; *word; word++)
		check_displaced(boots, entry, overlay, *word);

	/* The order of the PWM parameters matters, so they are all taken out and added afresh. */
	for (const char **param = old; *param; param++) {
		const char *name = parameter_name(*param);

		if (!*parameters_find(new, name) || (pwm && is_pwm(name)))
			change_add(&changes, name, NULL);
	}
	for (; *new; new++) {
		const char *name = parameter_name(*new), **had = parameters_find(old, name);
		bool given = false;

		for (const char **word = words; *word; word++)
			given |= streq(name_of(*word), name);
		if (given || !*had || !streq(*had, *new) || (pwm && is_pwm(name)))
			change_add(&changes, name, *new);
	}
	change_entry(config, entry, changes);
	if (!entry->filter)
		entry->text = format("%s%s", entry->text, tail);
}
