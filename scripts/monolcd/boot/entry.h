/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An entry of config.txt is a dtoverlay line, and those settings on the dtparam
 * lines after it that are meant for that overlay.
 */
#ifndef ENTRY_H
#define ENTRY_H

#include "config.h"
#include "overlay/overlays.h"

/* The lines that load @name with @settings, within the firmware's line length. */
const char *entry_text(const struct config *config, const char *name, const char **settings);

/* Lines that follow those, to give only a Pi 5 the PWM channel in @setting. */
const char *entry_pi5_text(const struct config *config, const char *setting);

/* The entry for @name that applies to every Pi and reads as @text, or NULL. */
struct line *entry_find(const struct config *config, const char *name, const char *text);

/*
 * Put @text in place of the entry that starts at @start, and keep its comments, or
 * remove it all if @text is NULL. Without the @overlay, no dtparam line is known
 * to belong to the entry.
 */
void entry_replace(const struct config *config, struct line *start, const struct overlay *overlay,
		   const char *text);

struct change {
	struct change *next;
	const char *name;
	const char *setting;	/* NAME[=VALUE], or NULL to take it out */
	bool made;
};

void change_add(struct change **list, const char *name, const char *setting);
struct change *change_find(struct change *list, const char *name);

/* Whether @line is @start, or continues it under the same filter. */
bool entry_has_line(const struct line *start, const struct line *line);

/* Change each setting on the line where it stands, and leave all the others. */
void entry_merge(const struct config *config, struct line *start, struct change *changes);

/* Add @text at the end, where it applies to every Pi. */
struct line *entry_append(struct config *config, const char *text);

#endif
