/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdlib.h>

#include "panel.h"

/* A setting of a running panel. Its values are words, or numbers in decimal. */
struct setting {
	struct setting *next;
	const char *name;
	const char *about;
	const char *parameter;	/* the overlay parameter that sets it at boot, or NULL */
	const char *path;
	const char *limits;	/* words and ranges, such as "0 100-200" */
	int min, max, step;	/* if the limits are a single range */
	const char *usual;	/* the default: its value if the parameter is not given */
	const char *first;	/* its value when the command started */
	const char *value;	/* its value now */
	const char *wanted;	/* the value that settings_apply() will write */
};

struct setting *settings_read(const struct panel *panel);

/* NULL if the panel has no such setting. */
struct setting *settings_find(struct setting *list, const char *name);

/* The wanted value of @name, or 0 if there is no such setting. */
int settings_number(struct setting *list, const char *name);

/* Convert a parameter's @value to the form that sysfs uses: "on" to "1", "0x10" to "16". */
const char *setting_spelling(const char *value);

/* Write every wanted value. Return NULL, or the setting that failed, with errno set. */
const struct setting *settings_apply(struct setting *list);

/* Put every setting back to its first value, and warn if that fails. */
void settings_restore(struct setting *list);

/* The setting written as an overlay parameter, such as "contrast=40" or "invert". */
const char *setting_text(const struct setting *setting);

#endif
