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
	const char *parameter;	/* that keeps it over a reboot, or NULL */
	const char *path;
	const char *limits;	/* words and ranges, such as "0 100-200" */
	int min, max, step;	/* if it is one range */
	const char *usual;	/* with no parameter */
	const char *first;	/* when the command started */
	const char *value;
	const char *wanted;	/* what live_apply() makes it */
};

struct live *live_list(const struct panel *panel);

/* NULL if the panel has no such setting. */
struct live *live_find(struct live *list, const char *name);

/* The wanted value of @name, or 0 if there is no such setting. */
int live_number(struct live *list, const char *name);

/* @value as the firmware reads it, in the form that sysfs has. */
const char *live_spelling(const char *value);

/* Make every setting as wanted. Return NULL, or else, with errno set, the one that failed. */
const struct live *live_apply(struct live *list);

/* Make every setting as it was at first, as far as that works. */
void live_restore(struct live *list);

/* The value as a parameter of the overlay. */
const char *live_text(const struct live *setting);

#endif
