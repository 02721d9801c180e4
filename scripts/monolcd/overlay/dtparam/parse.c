// SPDX-License-Identifier: GPL-2.0-only
/* The syntax of settings, of their values, and of the targets in __overrides__. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

/* Decimal, 0x for hexadecimal, or a leading 0 for octal, as the firmware reads them. */
bool parse_number(const char *text, unsigned int *number)
{
	unsigned long long value;
	char *end;

	if (!isdigit((unsigned char)*text))
		return false;
	errno = 0;
	value = strtoull(text, &end, 0);
	*number = value;
	return !*end && !errno && value <= UINT_MAX;
}

bool parse_boolean(const char *text, unsigned int *number)
{
	static const char *const words[][2] = {
		{ "0", "1" }, { "off", "on" }, { "false", "true" }, { "no", "yes" }, { "n", "y" },
		{ NULL }
	};

	for (size_t i = 0; words[i][0]; i++)
		for (*number = 0; *number < 2; (*number)++)
			if (!strcmp(text, words[i][*number]))
				return true;
	return false;
}

static int unknown_parameter(struct overlay *overlay, int overrides, const char *unknown)
{
	const char *name;
	int property;
	size_t used;

	overlay_fail(overlay, "unknown parameter '%.64s'; this overlay has:", unknown);
	fdt_for_each_property_offset(property, overlay->fdt, overrides) {
		used = strlen(overlay->error);
		if (fdt_getprop_by_offset(overlay->fdt, property, &name, NULL))
			snprintf(overlay->error + used, sizeof(overlay->error) - used, " %s", name);
	}
	return -1;
}

int setting_parse(struct overlay *overlay, const char *text, struct param *setting)
{
	int overrides = fdt_path_offset(overlay->fdt, "/__overrides__");
	int length = strcspn(text, "=");

	if (strlen(text) >= TEXT_SIZE)
		return overlay_fail(overlay, "'%.32s...' is too long; the limit is %d characters",
				    text, TEXT_SIZE - 1);

	snprintf(setting->name, sizeof(setting->name), "%.*s", length, text);
	setting->value = text[length] ? text + length + 1 : "true";
	if (overrides < 0)
		return overlay_fail(overlay, "this overlay has no parameters; leave out '%s'",
				    text);

	setting->targets = fdt_getprop(overlay->fdt, overrides, setting->name, &setting->size);
	return setting->targets ? 0 : unknown_parameter(overlay, overrides, setting->name);
}

/* Parses PROPERTY[:OFFSET|?][=LITERAL|{TABLE}]. */
static bool parse_description(const char *text, struct target *target)
{
	size_t length = strcspn(text, target->phandle ? ".;:#?![{=" : "");
	char *end;

	if (!length || length >= sizeof(target->property))
		return false;
	memcpy(target->property, text, length);
	text += length;

	if (*text == ':' || *text == '?')
		target->type = *text++;
	if (target->type == ':') {
		unsigned long offset = strtoul(text, &end, 10);

		if (end == text || offset > TEXT_SIZE - sizeof(fdt32_t))
			return false;
		target->offset = offset;
		text = end;
	}

	if (*text == '=')
		target->literal = text + 1;
	else if (*text == '{')
		target->table = text + 1;
	return !*text || target->literal || target->table;
}

/* Reads the target at byte *position of the parameter's list, and advances *position past it. */
int target_parse(struct overlay *overlay, const struct param *setting, int *position,
		 struct target *target)
{
	int start = *position + sizeof(fdt32_t);
	const char *text;

	memset(target, 0, sizeof(*target));
	if (start >= setting->size)
		goto unsupported;
	text = setting->targets + start;
	if (!memchr(text, 0, setting->size - start))
		goto unsupported;

	target->phandle = fdt32_ld((const fdt32_t *)(setting->targets + *position));
	if (!parse_description(text, target))
		goto unsupported;
	*position = start + strlen(text) + 1;

	if (target->literal && !*target->literal) {
		target->reference = *position;
		*position += sizeof(fdt32_t);
		if (target->type != ':' || *position > setting->size)
			goto unsupported;
	}
	return 0;

unsupported:
	return overlay_fail(overlay, "parameter '%s' has a form that only dtmerge can apply",
			    setting->name);
}
