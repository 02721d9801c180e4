// SPDX-License-Identifier: GPL-2.0-only
/* Checks a value against the limits that the overlay states for its parameter. */
#include <stdio.h>
#include <string.h>

#include "internal.h"

/* An item is a word, a number, or LOW-HIGH. */
static bool item_allows(char *item, const char *value)
{
	char *dash = strchr(item, '-');
	unsigned int low, high, number;

	if (dash)
		*dash = '\0';
	if (!parse_number(item, &low) || !parse_number(dash ? dash + 1 : item, &high))
		return !strcmp(item, value);
	return parse_number(value, &number) && number >= low && number <= high;
}

bool limits_allow(const char *limits, const char *value)
{
	char items[TEXT_SIZE], *item, *rest;

	snprintf(items, sizeof(items), "%s", limits);
	for (item = strtok_r(items, " ", &rest); item; item = strtok_r(NULL, " ", &rest))
		if (item_allows(item, value))
			return true;
	return false;
}

static int check_value(struct overlay *overlay, const struct param *setting, const char *limits)
{
	const char *value = setting->value;

	if (!*limits) {
		if (*value && strcmp(value, "true"))
			return 0;
		return overlay_fail(overlay, "%s needs a value; write %s=VALUE", setting->name,
				    setting->name);
	}

	if (value[0] == '0' && value[1] >= '0' && value[1] <= '9')
		return overlay_fail(overlay, "%s=%s would be read as octal; drop the leading zero",
				    setting->name, value);

	if (limits_allow(limits, value))
		return 0;
	return overlay_fail(overlay, "%s cannot be '%s'; write %s=VALUE with one of: %s",
			    setting->name, value, setting->name, limits);
}

/* Refuses "off" for a switch that ignores its value: "9bit=off" would select 9-bit SPI. */
static int check_switch(struct overlay *overlay, const struct param *setting)
{
	struct target target;
	int position = 0;
	unsigned int on;

	if (!parse_boolean(setting->value, &on))
		return overlay_fail(overlay, "%s is a switch and cannot be '%s'; write just %s",
				    setting->name, setting->value, setting->name);

	while (!on && position < setting->size) {
		if (target_parse(overlay, setting, &position, &target))
			return -1;
		if (target.literal || (!target.phandle && strchr(target.property, '+')))
			return overlay_fail(overlay, "%s cannot be turned off; leave it out",
					    setting->name);
	}
	return 0;
}

int overlay_check(struct overlay *overlay, const char *text)
{
	int node = fdt_path_offset(overlay->fdt, "/__limits__");
	struct param setting;
	const char *limits;

	if (setting_parse(overlay, text, &setting))
		return -1;

	limits = fdt_stringlist_get(overlay->fdt, node, setting.name, 0, NULL);
	return limits ? check_value(overlay, &setting, limits) : check_switch(overlay, &setting);
}
