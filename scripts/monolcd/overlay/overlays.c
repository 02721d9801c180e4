// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the command knows about monolcd's overlays.
 */
#include <libfdt.h>

#include "file.h"
#include "overlays.h"
#include "util.h"

const char *const overlay_names[] = { OVERLAY_NAMES NULL };

bool overlays_is_ours(const char *name)
{
	const char *const *known = overlay_names;

	while (*known && !streq(name, *known))
		known++;
	return *known;
}

const char *overlays_chip(const char *name)
{
	return format("%.*s", (int)strcspn(name, "-"), name);
}

bool overlays_glows(const char *name)
{
	return streq(overlays_chip(name), "oled");
}

static void release(int status, void *overlay)
{
	overlay_free(overlay);
}

static struct overlay *new_overlay(void)
{
	struct overlay *overlay = allocate(sizeof(*overlay));

	on_exit(release, overlay);
	return overlay;
}

struct overlay *overlays_read(const char *path)
{
	struct overlay *overlay = new_overlay();

	if (overlay_load(overlay, path))
		fail("%s", overlay->error);
	return overlay;
}

struct overlay *overlays_try(const char *path)
{
	struct overlay *overlay = exists(path) ? new_overlay() : NULL;

	return !overlay || overlay_load(overlay, path) ? NULL : overlay;
}

bool overlays_has_parameter(const struct overlay *overlay, const char *setting)
{
	int overrides = fdt_path_offset(overlay->fdt, "/__overrides__");

	setting += strspn(setting, " \t");
	return fdt_getprop_namelen(overlay->fdt, overrides, setting, strcspn(setting, "= \t"),
				   NULL);
}
