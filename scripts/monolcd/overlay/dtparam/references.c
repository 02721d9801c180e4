// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps an overlay's references to labels correct while the overlay is edited.
 *
 * The firmware resolves labels first and applies parameters second. Here the parameters come first,
 * and fdtoverlay resolves the labels later. So each edit has to be repeated in the three nodes that
 * refer to locations by path: __fixups__ (for each label of the base tree, a list of
 * PATH:PROPERTY:OFFSET), __symbols__ and __local_fixups__.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define LOCATION_SIZE	(3 * TEXT_SIZE)

/* Whether a location is @prefix itself, or lies within that node or property. */
static bool is_within(const char *location, const char *prefix)
{
	size_t length = strlen(prefix);

	return !strncmp(location, prefix, length) && strchr("/:", location[length]);
}

static int rewrite_list(void *fdt, int node, int property, const char *prefix,
			const char *replacement)
{
	const char *list, *name, *entry;
	char *text = NULL;
	size_t size = 0;
	int length, ret;
	FILE *stream;

	list = fdt_getprop_by_offset(fdt, property, &name, &length);
	if (!list || (length && list[length - 1]))
		return -FDT_ERR_BADOVERLAY;
	stream = open_memstream(&text, &size);
	if (!stream)
		return -FDT_ERR_NOSPACE;

	for (entry = list; entry < list + length; entry += strlen(entry) + 1) {
		if (!is_within(entry, prefix))
			fprintf(stream, "%s%c", entry, 0);
		else if (replacement)
			fprintf(stream, "%s%s%c", replacement, entry + strlen(prefix), 0);
	}

	if (fclose(stream))
		ret = -FDT_ERR_NOSPACE;
	else if (size)
		ret = fdt_setprop(fdt, node, name, text, size);
	else
		ret = fdt_nop_property(fdt, node, name);
	free(text);
	return ret;
}

/* Replaces @prefix in all locations that @table lists, or with NULL drops those locations. */
static int rewrite(void *fdt, const char *table, const char *prefix, const char *replacement)
{
	int node = fdt_path_offset(fdt, table);
	int property, count = 0, ret = 0;

	fdt_for_each_property_offset(property, fdt, node)
		count++;

	/* Backwards, because an edit moves or removes only what follows it. */
	while (!ret && count--) {
		property = fdt_first_property_offset(fdt, node);
		for (int i = 0; i < count; i++)
			property = fdt_next_property_offset(fdt, property);
		ret = rewrite_list(fdt, node, property, prefix, replacement);
	}
	return ret;
}

/* Removes the fixups of a property, for when the property is deleted or replaced. */
int references_drop(void *fdt, int node, const char *property)
{
	char path[TEXT_SIZE], location[LOCATION_SIZE];
	int ret = fdt_get_path(fdt, node, path, sizeof(path));

	if (ret)
		return ret;
	snprintf(location, sizeof(location), "%s:%s", path, property);
	return rewrite(fdt, "/__fixups__", location, NULL);
}

/* Makes a cell refer to the label that stands at byte @from of a parameter's targets. */
int references_copy(void *fdt, const char *parameter, int from, int node, const char *property,
		    int offset)
{
	char path[TEXT_SIZE], source[LOCATION_SIZE], location[LOCATION_SIZE];
	int ret = fdt_get_path(fdt, node, path, sizeof(path));
	int fixups = fdt_path_offset(fdt, "/__fixups__");
	const char *list, *label;
	int fixup, length;

	if (ret)
		return ret;
	snprintf(source, sizeof(source), "/__overrides__:%s:%d", parameter, from);
	snprintf(location, sizeof(location), "%s:%s:%d", path, property, offset);
	ret = rewrite(fdt, "/__fixups__", location, NULL);
	if (ret)
		return ret;

	fdt_for_each_property_offset(fixup, fdt, fixups) {
		list = fdt_getprop_by_offset(fdt, fixup, &label, &length);
		if (!list || !fdt_stringlist_contains(list, length, source))
			continue;
		return fdt_appendprop(fdt, fixups, label, location, strlen(location) + 1);
	}
	return -FDT_ERR_BADOVERLAY;
}

int node_rename(void *fdt, int node, const char *name)
{
	char old[TEXT_SIZE], new[LOCATION_SIZE], mirror[LOCATION_SIZE];
	int ret = fdt_get_path(fdt, node, old, sizeof(old));

	if (ret)
		return ret;
	snprintf(new, sizeof(new), "%.*s/%s", (int)(strrchr(old, '/') - old), old, name);
	snprintf(mirror, sizeof(mirror), "/__local_fixups__%s", old);

	ret = fdt_set_name(fdt, node, name);
	node = fdt_path_offset(fdt, mirror);
	if (!ret && node >= 0)
		ret = fdt_set_name(fdt, node, name);
	if (!ret)
		ret = rewrite(fdt, "/__fixups__", old, new);
	if (!ret)
		ret = rewrite(fdt, "/__symbols__", old, new);
	return ret;
}
