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

/* The pins, buses and addresses that any overlay uses, with its parameters applied. */
const struct use *inspect_uses(const struct overlay *overlay);

/* All that follows is for monolcd's overlays only. */

/* The parent of the panel's node, as a label, an alias or a path. */
const char *inspect_parent(const struct overlay *overlay);

const char *inspect_name(const struct overlay *overlay);

/* The size of one of the panel's properties, or -1 if it is absent. */
int inspect_size(const struct overlay *overlay, const char *name);

/* Cell @index of one of the panel's properties, or @usual if there is no such cell. */
int inspect_cell(const struct overlay *overlay, const char *name, int index, int usual);

static inline int inspect_number(const struct overlay *overlay, const char *name, int usual)
{
	return inspect_cell(overlay, name, 0, usual);
}

static inline bool inspect_has(const struct overlay *overlay, const char *name)
{
	return inspect_size(overlay, name) >= 0;
}

/* How many enable or chip select lines there are to tell the panel's chips apart; at least 1. */
int inspect_selects(const struct overlay *overlay);

bool inspect_is(const struct overlay *overlay, const char *compatible);

/* The panel's first compatible, with and without its vendor. */
const char *inspect_compatible(const struct overlay *overlay);
const char *inspect_model(const struct overlay *overlay);

/* The parameter that moves a USE_GPIO or USE_MUX, without its "-gpio". */
const char *inspect_line(const struct overlay *overlay, const struct use *use);

/* Whether the backlight is dimmed, and if so by which GPIO and PWM channel. */
bool inspect_pwm(const struct overlay *overlay, int *gpio, int *channel);

#endif
