// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd set: list or change the settings of a running panel.
 */
#include <ctype.h>
#include <errno.h>

#include "command.h"
#include "overlay/parameters.h"
#include "overlay/specs.h"
#include "panel/settings.h"
#include "util.h"

#define GAPS	" \t\r\n,"

static void print_settings(struct setting *list, const struct monolcd_voltage *drive)
{
	printf("%-18s %-8s %-7s %s\n", "SETTING", "VALUE", "DEFAULT", "RANGE, AND PURPOSE");
	for (const struct setting *setting = list; setting; setting = setting->next)
		printf("%-18s %-8s %-7s %s: %s\n", setting->name, setting->value, setting->usual,
		       setting->limits, setting->about);
	if (drive)
		printf("\nThe drive voltage is about %.1f V.\n",
		       drive->microvolts(settings_number(list, drive->ratio_name),
					 settings_number(list, "contrast")) / 1e6);
}

static noreturn void refuse_name(const struct panel *panel, const struct setting *list,
				 const char *name)
{
	const char *names = "";

	if (panel->glows && has_word("contrast brightness", name))
		fail("an OLED's brightness is the setting backlight; write backlight=1 to 255");
	for (; list; list = list->next)
		names = format("%s %s", names, list->name);
	fail("\"%s\" is not among what can change on this panel while it runs:\n %s\n%s", name,
	     names, "Give any other parameter to \"monolcd enable --change\", and reboot.");
}

/* Drop leading zeros, so that 050 is not read as octal. */
static const char *without_zeros(const char *value)
{
	while (value[0] == '0' && isdigit((unsigned char)value[1]))
		value++;
	return value;
}

/* A number with a sign is a step from the present value. */
static const char *value_meant(const struct setting *setting, const char *value)
{
	int sign = (*value == '+') - (*value == '-');

	if (sign) {
		const char *step = without_zeros(value + 1);

		if (!isdigit((unsigned char)*setting->first) || !limits_allow("0-0xffffffff", step))
			return value;
		return format("%lld", atoll(setting->first) + sign * strtoll(step, NULL, 0));
	}

	/* "on" would be read as 1, which is the faintest glow. Take it as the default. */
	if (streq(setting->name, "backlight") && streq(value, "on"))
		return setting->usual;
	return setting_spelling(without_zeros(value));
}

static void request(const struct panel *panel, struct setting *list, const char *word)
{
	const struct monolcd_voltage *drive = spec_voltage(panel->driver);
	char *value = parameter_respelled(word), *name = strsep(&value, "=");
	struct setting *setting = settings_find(list, name);
	const char *limits;

	if (!setting)
		refuse_name(panel, list, name);
	if (setting->wanted != setting->first)
		fail("%s is given twice; keep one", name);
	if (!value && setting->max != 1)
		fail("%s needs a value; write %s=VALUE with one of: %s", name, name,
		     setting->limits);

	setting->wanted = format("%s", value ? value_meant(setting, value) : "1");

	/* How high the contrast may go depends on what else is given. */
	limits = drive && streq(name, "contrast") ? format("0-%u", drive->max_contrast) :
						    setting->limits;
	if (!limits_allow(limits, setting->wanted))
		fail("%s cannot be '%s'; write %s=VALUE with one of: %s%s", name,
		     setting->wanted, name, setting->limits, streq(name, "rotate") ?
		     "\nA quarter turn needs \"monolcd enable --change\" and a reboot." : "");
}

void set_command(char **operands)
{
	const struct panel *panel = panel_choose();
	const struct monolcd_voltage *drive = spec_voltage(panel->driver);
	struct setting *list = settings_read(panel);
	const struct setting *failed;

	if (!*operands) {
		print_settings(list, drive);
		panel_check(panel, "these are the driver's settings");
		return;
	}

	for (; *operands; operands++)
		for (char *word = strtok(*operands, GAPS); word; word = strtok(NULL, GAPS))
			request(panel, list, word);
	if (drive)
		check_voltage(drive, settings_number(list, drive->ratio_name),
			      settings_number(list, "temp-compensation"),
			      settings_number(list, "contrast"));

	failed = settings_apply(list);
	if (failed) {
		int error = errno;

		settings_restore(list);
		errno = error;
		fail_errno("cannot set %s", failed->name);
	}
	panel_check(panel, "the driver has the new settings");
}
