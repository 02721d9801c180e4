/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INSPECT_H
#define INSPECT_H

#include <stdbool.h>

#include "dtparam/overlay.h"

/* The bytes in a GPIO specifier of the Pi. */
#define GPIO_SIZE	12

enum use_kind {
	USE_TARGET,	/* it turns on @name, a node of the Pi's tree */
	USE_DEVICE,	/* it puts a device at @number on the bus @name */
	USE_GPIO,	/* line @index of the property @name is GPIO @number */
	USE_MUX,	/* it sets the function of GPIO @number */
};

struct use {
	struct use *next;
	enum use_kind kind;
	const char *name;
	int number, index;
};

/* What any overlay asks of the Pi, with the parameters that have been applied to it. */
const struct use *inspect_uses(const struct overlay *overlay);

/* The others are for monolcd's overlays. This is a label, an alias or a path. */
const char *inspect_parent(const struct overlay *overlay);

const char *inspect_name(const struct overlay *overlay);

/* The size of one of the panel's properties, or -1 if it is absent. */
int inspect_size(const struct overlay *overlay, const char *name);

/* Cell @index of such a property, or else @usual. */
int inspect_cell(const struct overlay *overlay, const char *name, int index, int usual);

bool inspect_is(const struct overlay *overlay, const char *compatible);

/* The first compatible, without its vendor. */
const char *inspect_model(const struct overlay *overlay);

/* The parameter that moves a USE_GPIO or USE_MUX, without its "-gpio". */
const char *inspect_line(const struct overlay *overlay, const struct use *use);

/* Whether the backlight is dimmed, and if so by what. */
bool inspect_pwm(const struct overlay *overlay, int *gpio, int *channel);

#endif
