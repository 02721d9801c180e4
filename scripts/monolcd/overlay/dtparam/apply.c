// SPDX-License-Identifier: GPL-2.0-only
/* Applies a setting to each target of its parameter. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define NODE_NAME_LENGTH	31
#define NODE_NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._+-"

static int read_number(struct overlay *overlay, const struct param *setting, const char *text,
		       unsigned int *number)
{
	if (parse_number(text, number) || parse_boolean(text, number))
		return 0;
	return overlay_fail(overlay, "%s cannot be '%s'; give a 32-bit number, on or off",
			    setting->name, text);
}

/*
 * In @list, "+N" enables fragment N and "-N" disables it. "=N" enables it if the value is true,
 * and "!N" if the value is false.
 */
static int switch_fragments(struct overlay *overlay, const struct param *setting, char *list)
{
	static const char *const bodies[] = { "__dormant__", "__overlay__" };
	char path[TEXT_SIZE];
	unsigned int on;
	int node;

	while (*list) {
		on = *list == '+';
		if (!strchr("+-=!", *list))
			return overlay_status(overlay, -FDT_ERR_BADOVERLAY);
		if (strchr("=!", *list) && read_number(overlay, setting, setting->value, &on))
			return -1;
		if (*list == '!')
			on = !on;

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		node = fdt_path_offset(overlay->fdt, path);
		if (overlay_status(overlay, node))
			return -1;
		node = fdt_subnode_offset(overlay->fdt, node, bodies[!on]);
		if (node >= 0 &&
		    overlay_status(overlay, node_rename(overlay->fdt, node, bodies[!!on])))
			return -1;
	}
	return 0;
}

static int look_up(struct overlay *overlay, const struct param *setting, const char *table,
		   char value[TEXT_SIZE])
{
	size_t key = strlen(setting->value), length;

	for (; *table; table += length + !!table[length]) {
		length = strcspn(table, ",}");
		if (key < length && !strncmp(table, setting->value, key) && table[key] == '=') {
			key++;
			snprintf(value, TEXT_SIZE, "%.*s", (int)(length - key), table + key);
			return 0;
		}
	}
	return overlay_fail(overlay, "%s cannot be '%s'; the overlays' README lists its values",
			    setting->name, setting->value);
}

/* A property that is absent or too short is first extended with zeros. */
static int set_cell(void *fdt, int node, const struct target *target, unsigned int number)
{
	int needed = target->offset + sizeof(fdt32_t);
	char cells[TEXT_SIZE] = { 0 }, name[TEXT_SIZE];
	const char *old;
	int size, ret;

	old = fdt_getprop(fdt, node, target->property, &size);
	if (size > (int)sizeof(cells))
		return -FDT_ERR_NOSPACE;
	if (old)
		memcpy(cells, old, size);
	fdt32_st(cells + target->offset, number);
	ret = fdt_setprop(fdt, node, target->property, cells, size > needed ? size : needed);
	if (ret || strcmp(target->property, "reg") || target->offset)
		return ret;

	/* The unit address follows reg. */
	old = fdt_get_name(fdt, node, NULL);
	snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(old, "@"), old, number);
	return node_rename(fdt, node, name);
}

static int set_reference(void *fdt, int node, const struct param *setting,
			 const struct target *target)
{
	int ret = set_cell(fdt, node, target, UINT_MAX);

	if (ret)
		return ret;
	return references_copy(fdt, setting->name, target->reference, node, target->property,
			       target->offset);
}

static int set_flag(void *fdt, int node, const struct target *target, bool on)
{
	int ret;

	if (on)
		ret = fdt_setprop_empty(fdt, node, target->property);
	else
		ret = fdt_delprop(fdt, node, target->property);
	if (ret && ret != -FDT_ERR_NOTFOUND)
		return ret;
	return references_drop(fdt, node, target->property);
}

/* The property "name" stands for the name of the node. */
static int set_string(struct overlay *overlay, int node, const struct param *setting,
		      const struct target *target, const char *value)
{
	size_t length = strlen(value);

	if (strchr(value, '\\'))
		return overlay_fail(overlay, "the firmware reads '\\' in %s as an escape; avoid it",
				    setting->name);
	if (strcmp(target->property, "name"))
		return overlay_status(overlay, fdt_setprop(overlay->fdt, node, target->property,
							   value, length + 1));

	if (!length || length > NODE_NAME_LENGTH || value[strspn(value, NODE_NAME_CHARACTERS)])
		return overlay_fail(overlay, "%s cannot be '%s'; use 1-%d letters, digits or ._+-",
				    setting->name, value, NODE_NAME_LENGTH);
	return overlay_status(overlay, node_rename(overlay->fdt, node, value));
}

static int apply_target(struct overlay *overlay, const struct param *setting,
			struct target *target)
{
	void *fdt = overlay->fdt;
	char value[TEXT_SIZE];
	unsigned int number;
	int node;

	if (!target->phandle)
		return switch_fragments(overlay, setting, target->property);

	node = fdt_node_offset_by_phandle(fdt, target->phandle);
	if (overlay_status(overlay, node))
		return -1;
	if (target->reference)
		return overlay_status(overlay, set_reference(fdt, node, setting, target));

	/* A copy, because a literal lies in the overlay and moves when that is edited. */
	snprintf(value, sizeof(value), "%s", target->literal ? target->literal : setting->value);
	if (target->table && look_up(overlay, setting, target->table, value))
		return -1;
	if (!target->type)
		return set_string(overlay, node, setting, target, value);

	if (read_number(overlay, setting, value, &number))
		return -1;
	if (target->type == '?')
		return overlay_status(overlay, set_flag(fdt, node, target, number));
	return overlay_status(overlay, set_cell(fdt, node, target, number));
}

int overlay_apply(struct overlay *overlay, const char *text)
{
	struct param setting;
	struct target target;
	int position = 0;

	/* An edit can move the list of targets within the blob, so look it up for each target. */
	do {
		if (setting_parse(overlay, text, &setting) ||
		    target_parse(overlay, &setting, &position, &target) ||
		    apply_target(overlay, &setting, &target))
			return -1;
	} while (position < setting.size);
	return 0;
}
