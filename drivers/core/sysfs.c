// SPDX-License-Identifier: GPL-2.0-only
/*
 * Settings and health in sysfs. A write returns only after the change has been sent to the panel.
 */

#include <linux/kstrtox.h>
#include <linux/sched/signal.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "panel.h"

#define QUERY_PAUSE_MS	50

const char * const monolcd_conversion_names[MONOLCD_NUM_CONVERSIONS] = {
	[MONOLCD_CONVERT_AUTO] = "auto",
	[MONOLCD_CONVERT_MAX] = "max",
	[MONOLCD_CONVERT_LUMA] = "luma",
	[MONOLCD_CONVERT_DITHER] = "dither",
};

const char * const monolcd_glass_names[MONOLCD_NUM_GLASSES] = {
	[MONOLCD_GLASS_UNKNOWN] = "unknown",
	[MONOLCD_GLASS_POSITIVE] = "positive",
	[MONOLCD_GLASS_NEGATIVE] = "negative",
};

/* Each setting has two files: NAME holds its value, and limits/NAME its range and default. */
struct setting_attribute {
	struct device_attribute attr;
	enum monolcd_setting_id id;
};

static enum monolcd_setting_id id_of(struct device_attribute *attr)
{
	return container_of(attr, struct setting_attribute, attr)->id;
}

static const struct monolcd_setting *setting_of(struct device *dev, struct device_attribute *attr)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return &panel->settings[id_of(attr)];
}

static ssize_t value_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(*setting_of(dev, attr)->value));
}

static ssize_t value_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	return monolcd_change_setting(dev_get_drvdata(dev), id_of(attr), attr->attr.name, buf) ?:
	       count;
}

static ssize_t limits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct monolcd_setting *setting = setting_of(dev, attr);

	return sysfs_emit(buf, "%u %u %u %u\n", setting->min, READ_ONCE(setting->max),
			  setting->step, setting->usual);
}

static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct device_attribute *dev_attr = container_of(attr, struct device_attribute, attr);

	return setting_of(kobj_to_dev(kobj), dev_attr)->value ? attr->mode : 0;
}

#define SETTING(_name, _id, ...) \
	(&((struct setting_attribute) { __ATTR(_name, __VA_ARGS__), _id }).attr.attr)

#define SETTINGS(...) {								\
	SETTING(bias_ratio, MONOLCD_BIAS_RATIO, __VA_ARGS__),			\
	SETTING(column_offset, MONOLCD_COLUMN_OFFSET, __VA_ARGS__),		\
	SETTING(com_sequential, MONOLCD_COM_SEQUENTIAL, __VA_ARGS__),		\
	SETTING(com_swap, MONOLCD_COM_SWAP, __VA_ARGS__),			\
	SETTING(contrast, MONOLCD_CONTRAST, __VA_ARGS__),			\
	SETTING(extra_delay_ns, MONOLCD_EXTRA_DELAY, __VA_ARGS__),		\
	SETTING(first_row, MONOLCD_FIRST_ROW, __VA_ARGS__),			\
	SETTING(flip_horizontal, MONOLCD_FLIP_HORIZONTAL, __VA_ARGS__),		\
	SETTING(flip_vertical, MONOLCD_FLIP_VERTICAL, __VA_ARGS__),		\
	SETTING(invert, MONOLCD_INVERT, __VA_ARGS__),				\
	SETTING(keep_on_halt, MONOLCD_KEEP_ON_HALT, __VA_ARGS__),		\
	SETTING(regulator_ratio, MONOLCD_REGULATOR_RATIO, __VA_ARGS__),		\
	SETTING(rotation, MONOLCD_ROTATION, __VA_ARGS__),			\
	SETTING(temp_compensation, MONOLCD_TEMP_COMPENSATION, __VA_ARGS__),	\
	NULL									\
}

static struct attribute *value_attrs[] = SETTINGS(0644, value_show, value_store);
static struct attribute *limits_attrs[] = SETTINGS(0444, limits_show, NULL);

static const struct attribute_group value_group = {
	.attrs = value_attrs,
	.is_visible = setting_is_visible,
};

static const struct attribute_group limits_group = {
	.name = "limits",
	.attrs = limits_attrs,
	.is_visible = setting_is_visible,
};

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->lcd.max_contrast));
}
static DEVICE_ATTR_RO(max_contrast);

/* The corner of the picture that lies in the first row and column of the chip's RAM. */
static ssize_t ram_origin_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	struct monolcd_orientation orientation;

	mutex_lock(&panel->io_lock);
	orientation = monolcd_panel_orientation(panel);
	mutex_unlock(&panel->io_lock);

	if (orientation.transpose)
		swap(orientation.mirror_x, orientation.mirror_y);

	return sysfs_emit(buf, "%s-%s\n", orientation.mirror_y ? "bottom" : "top",
			  orientation.mirror_x ? "right" : "left");
}
static DEVICE_ATTR_RO(ram_origin);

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
		dev_err(dev, "conversion must be auto, max, luma or dither\n");
		return ret;
	}

	mutex_lock(&panel->frame_lock);
	WRITE_ONCE(panel->conversion, ret);
	mutex_unlock(&panel->frame_lock);

	ret = panel->redraw(panel);
	if (ret)
		return ret;

	flush_delayed_work(&panel->flush_work);

	return count;
}
static DEVICE_ATTR_RW(conversion);

static ssize_t glass_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", monolcd_glass_names[READ_ONCE(panel->glass)]);
}

static ssize_t glass_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	int ret = sysfs_match_string(monolcd_glass_names, buf);

	if (ret < 0) {
		dev_err(dev, "glass must be positive, negative or unknown\n");
		return ret;
	}

	mutex_lock(&panel->io_lock);
	WRITE_ONCE(panel->glass, ret);
	monolcd_panel_update(panel, true);
	mutex_unlock(&panel->io_lock);

	return count;
}
static DEVICE_ATTR_RW(glass);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->refresh_ms));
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
	monolcd_panel_schedule_refresh(panel);
	mutex_unlock(&panel->io_lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

/*
 * Takes io_lock for a read that may use the bus. Anybody may read in a loop, so readers take turns,
 * and leave the bus free for a while after each. They wait, because a cached answer could be wrong.
 * Only a fatal signal ends the wait, so that a program with a signal handler still gets its answer.
 */
static int begin_query(struct monolcd_panel *panel)
{
	s64 ms;

	if (mutex_lock_killable(&panel->query_lock))
		return -EINTR;

	while ((ms = ktime_ms_delta(panel->next_query, ktime_get())) > 0 &&
	       !fatal_signal_pending(current))
		schedule_timeout_killable(msecs_to_jiffies(ms));

	if (fatal_signal_pending(current) || mutex_lock_killable(&panel->io_lock)) {
		mutex_unlock(&panel->query_lock);
		return -EINTR;
	}

	return 0;
}

static void end_query(struct monolcd_panel *panel)
{
	if (panel->lcd.bus->ops->ping)
		panel->next_query = ktime_add_ms(ktime_get(), QUERY_PAUSE_MS);

	mutex_unlock(&panel->io_lock);
	mutex_unlock(&panel->query_lock);
}

static ssize_t health_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[MONOLCD_HEALTH_UNKNOWN] = "unknown",
		[MONOLCD_HEALTH_OK] = "ok",
		[MONOLCD_HEALTH_NO_ANSWER] = "no-answer",
		[MONOLCD_HEALTH_NO_POWER] = "no-power",
	};
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	enum monolcd_health health;

	if (begin_query(panel))
		return -EINTR;
	health = monolcd_panel_health(panel);
	end_query(panel);

	return sysfs_emit(buf, "%s\n", names[health]);
}
static DEVICE_ATTR_RO(health);

/* Anybody may read this, so the bus is searched only while there is a panel to look for. */
static ssize_t other_addresses_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	struct monolcd_bus *bus = panel->lcd.bus;
	int ret = 0, len = 0;
	u64 found = 0;

	if (begin_query(panel))
		return -EINTR;
	if (!panel->shut_down && monolcd_panel_health(panel) == MONOLCD_HEALTH_NO_ANSWER)
		ret = bus->ops->search(bus, &found);
	end_query(panel);
	if (ret)
		return ret;

	for (; found; found &= found - 1)
		len += sysfs_emit_at(buf, len, "%s0x%02x", len ? " " : "", (u8)__ffs64(found));

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(other_addresses);

static struct attribute *monolcd_attrs[] = {
	&dev_attr_conversion.attr,
	&dev_attr_glass.attr,
	&dev_attr_health.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_other_addresses.attr,
	&dev_attr_ram_origin.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static umode_t monolcd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct monolcd_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_glass.attr && !monolcd_has_glass_setting(panel))
		return 0;
	if (attr == &dev_attr_other_addresses.attr && !panel->lcd.bus->ops->search)
		return 0;

	return attr == &dev_attr_max_contrast.attr && !panel->lcd.max_contrast ? 0 : attr->mode;
}

static const struct attribute_group monolcd_group = {
	.attrs = monolcd_attrs,
	.is_visible = monolcd_attr_is_visible,
};

const struct attribute_group *monolcd_groups[] = {
	&monolcd_group,
	&value_group,
	&limits_group,
	NULL
};
