// SPDX-License-Identifier: GPL-2.0-only
/*
 * Settings: numbers that are read from the device tree, and can then be changed through sysfs.
 */

#include <linux/export.h>
#include <linux/kstrtox.h>

#include "panel.h"

static bool allows(const struct monolcd_setting *setting, u32 value)
{
	return value >= setting->min && value <= setting->max &&
	       !((value - setting->min) % setting->step);
}

static int refuse(struct device *dev, const char *name, const struct monolcd_setting *setting)
{
	dev_err(dev, "%s must be a number from %u to %u, in steps of %u\n", name, setting->min,
		setting->max, setting->step);

	return -EINVAL;
}

/**
 * monolcd_add_setting - read a setting, and offer it in sysfs
 * @lcd: the panel, during &monolcd_controller.probe
 * @id: which setting
 * @property: the optional property that gives its first value
 * @value: where it is kept; holds the default
 * @min: lowest value
 * @max: highest value
 * @step: distance between two values
 *
 * The value changes only while no method of the controller runs, and a refresh
 * follows. So &monolcd_controller.configure is the place to send it to the chip.
 *
 * Return: 0, or -EINVAL after a message.
 */
int monolcd_add_setting(struct monolcd *lcd, enum monolcd_setting_id id, const char *property,
			u32 *value, u32 min, u32 max, u32 step)
{
	struct monolcd_panel *panel = container_of(lcd, struct monolcd_panel, lcd);
	struct monolcd_setting *setting = &panel->settings[id];
	int ret;

	*setting = (struct monolcd_setting) { value, min, max, step, *value };

	ret = monolcd_read_u32(lcd->dev, property, min, max, value);
	if (ret)
		return ret;

	return allows(setting, *value) ? 0 : refuse(lcd->dev, property, setting);
}
EXPORT_SYMBOL_GPL(monolcd_add_setting);

static int set_within_voltage(struct monolcd_panel *panel, const char *name, u32 *setting,
			      u32 value)
{
	struct monolcd *lcd = &panel->lcd;
	u32 old = *setting, limit;

	WRITE_ONCE(*setting, value);
	if (!lcd->desc->controller->max_contrast)
		return 0;

	limit = lcd->desc->controller->max_contrast(lcd);
	if (lcd->contrast > limit) {
		WRITE_ONCE(*setting, old);
		dev_err(lcd->dev, "%s %u passes the chip's voltage: first lower contrast to %u\n",
			name, value, limit);
		return -EINVAL;
	}

	WRITE_ONCE(lcd->max_contrast, limit);
	WRITE_ONCE(panel->settings[MONOLCD_CONTRAST].max, limit);

	return 0;
}

/*
 * Sets a setting that the panel has to the number in @text, and returns once that has been sent to
 * the panel. A bad value changes nothing, and is logged under @name.
 */
int monolcd_change_setting(struct monolcd_panel *panel, enum monolcd_setting_id id,
			   const char *name, const char *text)
{
	const struct monolcd_setting *setting = &panel->settings[id];
	u32 value;
	int ret;

	/* The contrast's limit depends on other settings, so even the check needs the lock. */
	mutex_lock(&panel->io_lock);

	if (kstrtou32(text, 10, &value) || !allows(setting, value))
		ret = refuse(panel->lcd.dev, name, setting);
	else
		ret = set_within_voltage(panel, name, setting->value, value);
	if (!ret)
		monolcd_panel_update(panel, true);

	mutex_unlock(&panel->io_lock);

	return ret;
}
