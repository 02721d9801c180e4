/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of a panel, shared by core/ and drm/. Controllers see only monolcd.h.
 */

#ifndef MONOLCD_PANEL_H
#define MONOLCD_PANEL_H

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "../picture/formats.h"
#include "../picture/orient.h"
#include "../spec/spec.h"
#include "monolcd.h"

/*
 * The kind of glass that the user says the panel has. A driven dot looks dark on positive glass
 * and bright on negative glass. If the kind is unknown, &monolcd_panel_desc.negative applies.
 */
enum monolcd_glass {
	MONOLCD_GLASS_UNKNOWN,
	MONOLCD_GLASS_POSITIVE,
	MONOLCD_GLASS_NEGATIVE,
	MONOLCD_NUM_GLASSES
};

extern const char * const monolcd_glass_names[MONOLCD_NUM_GLASSES];

/* What the driver knows about whether the chip gets what is sent to it. */
enum monolcd_health {
	/* Nothing has failed, but this bus would not notice a missing chip. */
	MONOLCD_HEALTH_UNKNOWN,
	MONOLCD_HEALTH_OK,
	MONOLCD_HEALTH_NO_ANSWER,
	MONOLCD_HEALTH_NO_POWER,
};

/* A number in sysfs, as registered with monolcd_add_setting(). */
struct monolcd_setting {
	/* NULL if the panel has no such setting. */
	u32 *value;
	u32 min;
	u32 max;
	u32 step;
	/* The default, which applies if the device tree gives no value. */
	u32 usual;
};

/**
 * struct monolcd_panel - the core's state for one panel
 *
 * The memory and resources that this points to are device-managed, so they are freed at unbind.
 * The device's driver data points to this structure.
 */
struct monolcd_panel {
	/** @width: width of the picture. After a quarter turn, this is the height of the glass. */
	u32 width;
	/** @height: height of the picture */
	u32 height;
	/** @width_mm: width of the picture, or 0 if unknown */
	u32 width_mm;
	/** @height_mm: height of the picture, or 0 if unknown */
	u32 height_mm;
	/** @redraw: converts the whole picture again; provided by drm/ */
	int (*redraw)(struct monolcd_panel *panel);

	/** @frame_lock: guards the next four fields. It is never held across bus I/O. */
	struct mutex frame_lock;
	/** @converted: the converted frame, an upright bitmap in which a set bit is white */
	u8 *converted;
	/** @damage: the part of the converted frame that has changed since the last flush */
	struct drm_rect damage;
	/** @conversion: an &enum monolcd_conversion */
	unsigned int conversion;
	/** @last_flush: jiffies at which the last flush began; may be read without the lock */
	unsigned long last_flush;

	/** @queue: each panel has its own workqueue, so that a slow bus delays no other panel */
	struct workqueue_struct *queue;
	/** @flush_work: sends what has changed */
	struct delayed_work flush_work;
	/** @refresh_work: sends everything, periodically or after a failure */
	struct delayed_work refresh_work;

	/** @backlight: the separate device that the "backlight" property names, if any */
	struct backlight_device *backlight;
	/** @backlight_work: makes @backlight follow @light_allowed */
	struct work_struct backlight_work;

	/** @light_lock: guards the next three fields. It is never held across bus I/O. */
	struct mutex light_lock;
	/** @backlight_gpio: backlight line, if any */
	struct gpio_desc *backlight_gpio;
	/** @light_allowed: the panel has shown a frame since it was switched on */
	bool light_allowed;
	/** @user_light_off: the user has switched the light off */
	bool user_light_off;

	/** @query_lock: readers of the panel's health queue here, and then take @io_lock */
	struct mutex query_lock;
	/** @next_query: when the next of them may use the bus; guarded by @query_lock */
	ktime_t next_query;

	/** @io_lock: guards the bus and all below. @frame_lock and @light_lock nest inside it. */
	struct mutex io_lock;
	/** @lcd: the part of the panel that the controller's driver sees */
	struct monolcd lcd;
	/** @supply: the panel's supply, if software controls it */
	struct regulator *supply;
	/** @chip_frame: a bitmap in the chip's orientation, in which a set bit is driven */
	u8 *chip_frame;
	/** @plan: the planner with its RAM copy; NULL if the controller has its own flush method */
	struct monolcd_plan *plan;
	/** @priced_transfer_ns: the bus's price for a transfer that &monolcd.cost includes */
	u32 priced_transfer_ns;
	/** @settings: the numeric settings, indexed by &enum monolcd_setting_id */
	struct monolcd_setting settings[MONOLCD_NUM_SETTINGS];
	/** @flip_x: the picture is mirrored left to right */
	u32 flip_x;
	/** @flip_y: the picture is mirrored top to bottom */
	u32 flip_y;
	/** @rotation: degrees by which the picture is turned clockwise, after the flips */
	u32 rotation;
	/** @invert: white looks dark */
	u32 invert;
	/** @keep_on_halt: the picture and the light stay when the system halts or powers off */
	u32 keep_on_halt;
	/** @refresh_ms: period of the refresh, or 0 */
	u32 refresh_ms;
	/** @retry_ms: the delay before the next retry, or 0 if the last attempt succeeded */
	unsigned int retry_ms;
	/** @health: how the last attempt ended, which may have been the one to switch off */
	enum monolcd_health health;
	/** @error_ratelimit: limits messages about failures */
	struct ratelimit_state error_ratelimit;
	/** @glass: an &enum monolcd_glass */
	u8 glass;
	/** @on: the CRTC is enabled, so the panel should show the picture */
	bool on;
	/** @powered: the supply is enabled */
	bool powered;
	/** @chip_ready: the chip has been reset and shows a frame */
	bool chip_ready;
	/** @shut_down: the device is unbound or the system is going down */
	bool shut_down;
};

/*
 * Whether the setting "glass" applies. It inverts the frame for one kind of glass, which would
 * not do on a character panel: the letters in its ROM are always made of driven dots.
 */
static inline bool monolcd_has_glass_setting(const struct monolcd_panel *panel)
{
	return !panel->lcd.desc->controller->flush;
}

static inline size_t monolcd_converted_size(const struct monolcd_panel *panel)
{
	return monolcd_stride(panel->width) * panel->height;
}

/* Jiffies until the next flush is due, which is one frame period after the last; 0 if due now. */
static inline unsigned long monolcd_flush_delay(const struct monolcd_panel *panel)
{
	unsigned long period = HZ / panel->lcd.desc->frame_rate;
	unsigned long idle = jiffies - READ_ONCE(panel->last_flush);

	return idle < period ? period - idle : 0;
}

static inline bool monolcd_refresh_valid(u32 ms)
{
	return !ms || (ms >= MONOLCD_MIN_REFRESH_MS && ms <= MONOLCD_MAX_REFRESH_MS);
}

/* How the picture lies in the chip's RAM. */
static inline struct monolcd_orientation monolcd_panel_orientation(struct monolcd_panel *panel)
{
	struct monolcd_orientation orientation;

	orientation = monolcd_orientation(panel->rotation, panel->flip_x, panel->flip_y);
	orientation.mirror_x ^= panel->lcd.desc->mirror_x;
	orientation.mirror_y ^= panel->lcd.desc->mirror_y;

	return orientation;
}

/* probe.c */
int monolcd_panel_probe(struct monolcd_panel *panel, struct device *dev);

/* flush.c */
int monolcd_flush_init(struct monolcd_panel *panel);
int monolcd_flush(struct monolcd_panel *panel, bool all);
int monolcd_refresh(struct monolcd_panel *panel);

/* panel.c */
int monolcd_panel_init(struct monolcd_panel *panel);
void monolcd_panel_enable(struct monolcd_panel *panel);
void monolcd_panel_disable(struct monolcd_panel *panel);
void monolcd_panel_leave_on(struct monolcd_panel *panel);
void monolcd_panel_stop(struct monolcd_panel *panel);
void monolcd_panel_set_light(struct monolcd_panel *panel, bool lit);
void monolcd_panel_set_brightness(struct monolcd_panel *panel, u32 brightness);
void monolcd_panel_damage(struct monolcd_panel *panel, bool may_flush_inline);
void monolcd_panel_update(struct monolcd_panel *panel, bool all);
void monolcd_panel_schedule_refresh(struct monolcd_panel *panel);
enum monolcd_health monolcd_panel_health(struct monolcd_panel *panel);

/* settings.c */
int monolcd_change_setting(struct monolcd_panel *panel, enum monolcd_setting_id id,
			   const char *name, const char *text);

/* sysfs.c */
extern const char * const monolcd_conversion_names[MONOLCD_NUM_CONVERSIONS];
extern const struct attribute_group *monolcd_groups[];

#endif
