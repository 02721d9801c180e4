// SPDX-License-Identifier: GPL-2.0-only
/*
 * Readers for optional device properties. They log the name of one that is malformed.
 */

#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>

#include "property.h"

/**
 * monolcd_read_u32 - read an optional number
 * @dev: the panel's device
 * @name: property
 * @min: lowest valid value
 * @max: highest valid value
 * @value: holds the default, which stays if the property is absent
 *
 * Return: 0, or -EINVAL after a message that gives the valid range.
 */
int monolcd_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	u32 found;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u8(dev, name) != sizeof(found) ||
	    device_property_read_u32(dev, name, &found) || found < min || found > max)
		return dev_err_probe(dev, -EINVAL, "%s must be one number from %u to %u\n", name,
				     min, max);

	*value = found;

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_read_u32);

/**
 * monolcd_read_flag - read a boolean
 * @dev: the panel's device
 * @name: property
 * @value: receives whether it is present
 *
 * A value is refused, because whoever writes "= <0>" does not mean true.
 *
 * Return: 0, or -EINVAL after a message.
 */
int monolcd_read_flag(struct device *dev, const char *name, bool *value)
{
	*value = device_property_present(dev, name);

	if (*value && device_property_count_u8(dev, name) > 0)
		return dev_err_probe(dev, -EINVAL,
				     "%s takes no value: give it bare or leave it out\n", name);

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_read_flag);

/**
 * monolcd_refuse - fail if the node has a property that does not apply to this panel
 * @dev: the panel's device
 * @name: property
 * @reason: why it would have no effect
 *
 * Return: 0 if the property is absent, or -EINVAL after a message.
 */
int monolcd_refuse(struct device *dev, const char *name, const char *reason)
{
	if (device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s: remove %s\n", reason, name);

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_refuse);

/**
 * monolcd_read_choice - read an optional string from a fixed set
 * @dev: the panel's device
 * @name: property
 * @choices: the valid strings
 * @count: their number
 * @index: holds the default, which stays if the property is absent
 *
 * Return: 0, or -EINVAL after a message that lists the choices.
 */
int monolcd_read_choice(struct device *dev, const char *name, const char * const *choices,
			unsigned int count, unsigned int *index)
{
	const char *found;
	char list[64] = "";
	unsigned int i;
	int ret, len = 0;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_string_array_count(dev, name) == 1 &&
	    !device_property_read_string(dev, name, &found)) {
		ret = match_string(choices, count, found);
		if (ret >= 0) {
			*index = ret;
			return 0;
		}
	}

	for (i = 0; i < count; i++)
		len += scnprintf(list + len, sizeof(list) - len, " \"%s\"", choices[i]);

	return dev_err_probe(dev, -EINVAL, "%s must be one of%s\n", name, list);
}
EXPORT_SYMBOL_GPL(monolcd_read_choice);

/* Like monolcd_get_gpio(), for a property that may have up to @max lines. */
struct gpio_descs *monolcd_get_gpios(struct device *dev, const char *function,
				     enum gpiod_flags flags, unsigned int max)
{
	int count = gpiod_count(dev, function), ret;
	struct gpio_descs *lines;
	char name[32];

	snprintf(name, sizeof(name), "%s-gpios", function);

	/* gpiolib takes a property that it cannot parse for an absent one. */
	if (count <= 0 && !device_property_present(dev, name))
		return NULL;
	if (count <= 0 || count > max)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s must hold GPIOs, and at most %u\n",
					     name, max));

	lines = devm_gpiod_get_array(dev, function, flags);
	ret = PTR_ERR_OR_ZERO(lines);
	if (ret)
		dev_err_probe(dev, ret, "cannot get %s%s\n", name,
			      ret == -EBUSY ? ": a line is in use, so give each its own pin" :
			      ret == -EINVAL ?
			      ": a pin is reserved, or SPI, I2C or a UART has it; choose another" :
			      "");

	return lines;
}

/**
 * monolcd_get_gpio - claim an optional line
 * @dev: the panel's device
 * @function: the property's name without "-gpios"
 * @flags: level to drive from the start
 *
 * Return: the device-managed line, NULL if the property is absent, or an error
 * pointer after a message.
 */
struct gpio_desc *monolcd_get_gpio(struct device *dev, const char *function,
				   enum gpiod_flags flags)
{
	struct gpio_descs *lines = monolcd_get_gpios(dev, function, flags, 1);

	return IS_ERR_OR_NULL(lines) ? ERR_CAST(lines) : lines->desc[0];
}
EXPORT_SYMBOL_GPL(monolcd_get_gpio);
