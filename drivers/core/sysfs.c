// SPDX-License-Identifier: GPL-2.0-only
/*
 * Settings in sysfs. A write returns once the panel has been told.
 */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "panel.h"

const char * const monolcd_conversion_names[MONOLCD_NUM_CONVERSIONS] = {
	[MONOLCD_CONVERT_MAX] = "max",
	[MONOLCD_CONVERT_LUMA] = "luma",
	[MONOLCD_CONVERT_DITHER] = "dither",
};

static ssize_t show_number(char *buf, const u32 *setting)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(*setting));
}

static int store_number(struct device *dev, struct device_attribute *attr, const char *buf,
			u32 max, u32 *setting, bool rewrite)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > max) {
		dev_err(dev, "%s must be a number from 0 to %u\n", attr->attr.name, max);
		return -EINVAL;
	}

	mutex_lock(&panel->io_lock);
	WRITE_ONCE(*setting, value);
	monolcd_panel_update(panel, rewrite);
	mutex_unlock(&panel->io_lock);

	return 0;
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return show_number(buf, &panel->lcd.contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return store_number(dev, attr, buf, panel->lcd.max_contrast, &panel->lcd.contrast, true) ?:
	       count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return show_number(buf, &panel->lcd.max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return show_number(buf, &panel->invert);
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return store_number(dev, attr, buf, 1, &panel->invert, false) ?: count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t conversion_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", monolcd_conversion_names[READ_ONCE(panel->conversion)]);
}

static ssize_t conversion_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	int ret = sysfs_match_string(monolcd_conversion_names, buf);

	if (ret < 0) {
		dev_err(dev, "conversion must be max, luma or dither\n");
		return ret;
	}

	mutex_lock(&panel->picture_lock);
	WRITE_ONCE(panel->conversion, ret);
	mutex_unlock(&panel->picture_lock);

	ret = panel->redraw(panel);
	if (ret)
		return ret;

	flush_delayed_work(&panel->flush_work);

	return count;
}
static DEVICE_ATTR_RW(conversion);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return show_number(buf, &panel->refresh_ms);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || !monolcd_refresh_valid(ms)) {
		dev_err(dev, "refresh_ms must be 0, or a number from %u to %u\n",
			MONOLCD_MIN_REFRESH_MS, MONOLCD_MAX_REFRESH_MS);
		return -EINVAL;
	}

	mutex_lock(&panel->io_lock);
	WRITE_ONCE(panel->refresh_ms, ms);
	monolcd_panel_schedule(panel);
	mutex_unlock(&panel->io_lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *monolcd_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_invert.attr,
	&dev_attr_conversion.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static umode_t monolcd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct monolcd_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));
	bool contrast = attr == &dev_attr_contrast.attr || attr == &dev_attr_max_contrast.attr;

	return contrast && !panel->lcd.max_contrast ? 0 : attr->mode;
}

static const struct attribute_group monolcd_group = {
	.attrs = monolcd_attrs,
	.is_visible = monolcd_attr_is_visible,
};

const struct attribute_group *monolcd_groups[] = {
	&monolcd_group,
	NULL
};
