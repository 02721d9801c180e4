/* SPDX-License-Identifier: GPL-2.0-only */
/* Binding and unbinding through sysfs. */
#ifndef GUEST_DRIVER_H
#define GUEST_DRIVER_H

#include "board.h"

/* Remembers a device's driver, so that the device can be bound again after an unbind. */
struct binding {
	char driver[96];	/* the driver's directory */
	char device[64];
};

/* @device is the sysfs directory of a device that is bound. */
void binding_init(struct binding *binding, const char *device);
void binding_init_panel(struct binding *binding, const struct board *board);

int binding_bind(const struct binding *binding);
void binding_unbind(const struct binding *binding);
bool binding_is_bound(const struct binding *binding);

#endif
