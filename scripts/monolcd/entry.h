/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An entry of config.txt is a dtoverlay line, and those settings on the dtparam
 * lines after it that are meant for that overlay.
 */
#ifndef ENTRY_H
#define ENTRY_H

#include "config.h"
#include "overlays.h"

/* The lines that load @name with @settings, within the firmware's line length. */
const char *entry_text(const struct config *config, const char *name, char **settings);

/*
 * Put @text in place of the entry that starts at @start, or remove that if @text
 * is NULL. Without the @overlay, no dtparam line is known to belong to the entry.
 */
void entry_replace(const struct config *config, struct line *start, const struct overlay *overlay,
		   const char *text);

/* Add @text at the end, where it applies to every Pi. */
void entry_append(const struct config *config, const char *text);

#endif
