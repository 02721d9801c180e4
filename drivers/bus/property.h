/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_PROPERTY_H
#define MONOLCD_PROPERTY_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>

int monolcd_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int monolcd_read_flag(struct device *dev, const char *name, bool *value);
int monolcd_refuse(struct device *dev, const char *name, const char *reason);
int monolcd_read_choice(struct device *dev, const char *name, const char * const *choices,
			unsigned int count, unsigned int *index);
struct gpio_descs *monolcd_get_gpios(struct device *dev, const char *function,
				     enum gpiod_flags flags, unsigned int max);
struct gpio_desc *monolcd_get_gpio(struct device *dev, const char *function,
				   enum gpiod_flags flags);

#endif
