// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the command knows about monolcd's overlays.
 */
#include <libfdt.h>

#include "file.h"
#include "overlays.h"
#include "util.h"

const char *const overlay_names[] = { OVERLAY_NAMES NULL };

void overlays_check_name(const char *name)
{
	const char *all = "";

	for (const char *const *known = overlay_names; *known; known++) {
		if (streq(name, *known))
			return;
		all = format("%s\n  %s", all, *known);
	}
	fail("%s; choose from:%s",
	     *name ? format("monolcd has no overlay \"%s\"", name) : "name an overlay", all);
}

const char *overlays_driver(const char *compatible)
{
	const char *chip = strchrnul(compatible, ',');

	for (const char *const *name = overlay_names; *name && *chip; name++)
		if (skip_prefix(*name, format("%s-", chip + 1)))
			return chip + 1;
	return NULL;
}

static void release(int status, void *overlay)
{
	overlay_free(overlay);
}

struct overlay *overlays_read(const char *path)
{
	struct overlay *overlay = allocate(sizeof(*overlay));

	if (!exists(path))
		return NULL;
	on_exit(release, overlay);
	if (overlay_load(overlay, path))
		fail("%s", overlay->error);
	return overlay;
}

bool overlays_has_parameter(const struct overlay *overlay, const char *setting)
{
	int overrides = fdt_path_offset(overlay->fdt, "/__overrides__");

	setting += strspn(setting, " \t");
	return fdt_getprop_namelen(overlay->fdt, overrides, setting, strcspn(setting, "= \t"),
				   NULL);
}
