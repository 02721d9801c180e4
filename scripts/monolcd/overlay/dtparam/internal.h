/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OVERLAY_INTERNAL_H
#define OVERLAY_INTERNAL_H

#include <libfdt.h>
#include <limits.h>
#include <stdbool.h>

#include "overlay.h"

/* Room for a path, a name or a value. */
#define TEXT_SIZE	256

/**
 * struct param - a parameter of an overlay and the value given for it
 * @name: the parameter
 * @value: "true" if none was given
 * @targets: the parameter's property in __overrides__, valid until the overlay is changed
 * @size: bytes in @targets
 */
struct param {
	char name[TEXT_SIZE];
	const char *value;
	const char *targets;
	int size;
};

/**
 * struct target - one thing that a parameter changes
 * @phandle: the node, or 0 to switch the fragments that @property lists
 * @property: the name of the property
 * @type: ':' for a cell, '?' for a flag, or 0 for a string
 * @offset: of the cell within the property, in bytes
 * @literal: the value to use in place of the user's, or NULL
 * @table: "KEY=VALUE,...}" that translates the user's value, or NULL
 * @reference: where among the parameter's targets a phandle to copy is stored, or 0
 */
struct target {
	unsigned int phandle;
	char property[TEXT_SIZE];
	char type;
	int offset;
	const char *literal;
	const char *table;
	int reference;
};

/* overlay.c */
int overlay_fail(struct overlay *overlay, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
int overlay_status(struct overlay *overlay, int fdt_result);

/* parse.c */
int setting_parse(struct overlay *overlay, const char *text, struct param *setting);
int target_parse(struct overlay *overlay, const struct param *setting, int *position,
		 struct target *target);
bool parse_number(const char *text, unsigned int *number);
bool parse_boolean(const char *text, unsigned int *number);

/* references.c: these return 0, or a negative libfdt error. */
int references_drop(void *fdt, int node, const char *property);
int references_copy(void *fdt, const char *parameter, int from, int node, const char *property,
		    int offset);
int node_rename(void *fdt, int node, const char *name);

#endif
