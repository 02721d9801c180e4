// SPDX-License-Identifier: GPL-2.0-only
/* Loads and saves overlay files, and records errors. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define MAX_FILE_SIZE	(256 * 1024)
#define BUFFER_SIZE	(2 * MAX_FILE_SIZE)

int overlay_fail(struct overlay *overlay, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(overlay->error, sizeof(overlay->error), format, args);
	va_end(args);
	return -1;
}

int overlay_status(struct overlay *overlay, int fdt_result)
{
	if (fdt_result >= 0)
		return 0;
	return overlay_fail(overlay, "cannot edit the overlay (%s); build it again from its source",
			    fdt_strerror(fdt_result));
}

int overlay_load(struct overlay *overlay, const char *path)
{
	size_t size;
	FILE *file;
	int error;

	overlay->fdt = calloc(1, BUFFER_SIZE);
	file = overlay->fdt ? fopen(path, "rb") : NULL;
	if (!file)
		return overlay_fail(overlay, "cannot open %s: %s", path, strerror(errno));

	size = fread(overlay->fdt, 1, MAX_FILE_SIZE, file);
	error = ferror(file) ? errno : 0;
	fclose(file);
	if (error)
		return overlay_fail(overlay, "cannot read %s: %s", path, strerror(error));

	if (fdt_check_full(overlay->fdt, size))
		return overlay_fail(overlay, "%s is not a compiled overlay; give a .dtbo file",
				    path);
	return overlay_status(overlay, fdt_open_into(overlay->fdt, overlay->fdt, BUFFER_SIZE));
}

void overlay_free(struct overlay *overlay)
{
	free(overlay->fdt);
	overlay->fdt = NULL;
}

/* The firmware never merges the phandle of a fragment's body into its target, but libfdt would. */
static void drop_body_phandles(void *fdt)
{
	int fragment, body;

	fdt_for_each_subnode(fragment, fdt, 0) {
		body = fdt_subnode_offset(fdt, fragment, "__overlay__");
		if (body >= 0)
			fdt_delprop(fdt, body, "phandle");
	}
}

int overlay_save(struct overlay *overlay, const char *path)
{
	size_t written;
	FILE *file;

	drop_body_phandles(overlay->fdt);
	if (overlay_status(overlay, fdt_pack(overlay->fdt)))
		return -1;

	file = fopen(path, "wb");
	if (!file)
		return overlay_fail(overlay, "cannot create %s: %s", path, strerror(errno));
	written = fwrite(overlay->fdt, fdt_totalsize(overlay->fdt), 1, file);
	if (fclose(file) || !written)
		return overlay_fail(overlay, "cannot write %s: %s", path, strerror(errno));
	return 0;
}
