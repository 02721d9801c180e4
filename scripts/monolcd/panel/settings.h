/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdlib.h>

#include "panel.h"

/* A setting of a running panel. Its values are words, or numbers in decimal. */
struct live {
	struct live *next;
	const char *name;
	const char *about;
	const char *parameter;	/* the overlay parameter that sets it at boot, or NULL */
	const char *path;
	const char *limits;	/* words and ranges, such as "0 100-200" */
	int min, max, step;	/* if the limits are a single range */
	const char *usual;	/* the default: its value if the parameter is not given */
	const char *first;	/* its value when the command started */
	const char *value;	/* its value now */
	const char *wanted;	/* the value that live_apply() will write */
};

struct live *live_list(const struct panel *panel);

/* NULL if the panel has no such setting. */
struct live *live_find(struct live *list, const char *name);

/* The wanted value of @name, or 0 if there is no such setting. */
int live_number(struct live *list, const char *name);

/* Convert a parameter's @value to the form that sysfs uses: "on" to "1", "0x10" to "16". */
const char *live_spelling(const char *value);

/* Write every wanted value. Return NULL, or the setting that failed, with errno set. */
const struct live *live_apply(struct live *list);

/* Put every setting back to its first value, and warn if that fails. */
void live_restore(struct live *list);

/* The setting written as an overlay parameter, such as "contrast=40" or "invert". */
const char *live_text(const struct live *setting);

#endif
