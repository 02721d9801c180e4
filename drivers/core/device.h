/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The core's own view of a panel.
 */

#ifndef MONOLCD_DEVICE_H
#define MONOLCD_DEVICE_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../compat/compat.h"
#include "../picture/pixels.h"
#include "monolcd.h"

#define MONOLCD_MIN_REFRESH_MS	100
#define MONOLCD_MAX_REFRESH_MS	3600000

/**
 * struct monolcd_device - a panel as a DRM device
 *
 * This lives until the last file is closed, which may be long after the device
 * was unbound and the controller's module unloaded. What @lcd points to, the
 * supply and the backlight may be used only under @io_lock, while not @stopped.
 */
struct monolcd_device {
	/** @drm: the DRM device */
	struct drm_device drm;
	/** @plane: its only plane */
	struct drm_plane plane;
	/** @crtc: its CRTC */
	struct drm_crtc crtc;
	/** @encoder: its encoder */
	struct drm_encoder encoder;
	/** @connector: its connector */
	struct drm_connector connector;
	/** @mode: its only mode, which is the size of the picture */
	struct drm_display_mode mode;
	/** @orientation: how the picture lies in the chip's RAM */
	struct monolcd_orientation orientation;

	/** @vblank_timer: stands in for the signal that these chips lack */
	struct hrtimer vblank_timer;
	/** @vblank_wanted: the timer should keep running */
	bool vblank_wanted;

	/** @picture_lock: guards the next four. It is never held across bus I/O. */
	struct mutex picture_lock;
	/** @picture: bitmap of the plane, in which a set bit is white */
	u8 *picture;
	/** @line: aligned, cached copy of the row that is being converted */
	__le64 *line;
	/** @conversion: an &enum monolcd_conversion */
	unsigned int conversion;
	/** @last_flush: jiffies at which @picture was last taken */
	unsigned long last_flush;

	/** @queue: this panel's own, so that a slow bus holds up no other */
	struct workqueue_struct *queue;
	/** @flush_work: sends what has changed */
	struct delayed_work flush_work;
	/** @refresh_work: sends everything, periodically or after a failure */
	struct delayed_work refresh_work;

	/** @io_lock: guards the bus and all that follows; nests outside @picture_lock */
	struct mutex io_lock;
	/** @lcd: the controller's view */
	struct monolcd lcd;
	/** @supply: the module's supply, if software controls it */
	struct regulator *supply;
	/** @backlight: backlight device, if any */
	struct backlight_device *backlight;
	/** @backlight_gpio: backlight line, if any */
	struct gpio_desc *backlight_gpio;
	/** @frame: bitmap in the chip's orientation, in which a set bit is driven */
	u8 *frame;
	/** @plan: what a graphic chip holds; NULL for other chips */
	struct monolcd_plan *plan;
	/** @invert: white looks dark */
	u32 invert;
	/** @refresh_ms: period of the refresh, or 0 */
	u32 refresh_ms;
	/** @retry_ms: present back-off, or 0 if the last attempt succeeded */
	unsigned int retry_ms;
	/** @complaints: limits messages about failures */
	struct ratelimit_state complaints;
	/** @on: the CRTC is active */
	bool on;
	/** @powered: the supply is enabled */
	bool powered;
	/** @started: the chip has been reset and shows a frame */
	bool started;
	/** @stopped: the device is unbound or the system is going down */
	bool stopped;
};

static inline struct monolcd_device *to_monolcd_device(struct drm_device *drm)
{
	return container_of(drm, struct monolcd_device, drm);
}

static inline bool monolcd_refresh_valid(u32 ms)
{
	return !ms || (ms >= MONOLCD_MIN_REFRESH_MS && ms <= MONOLCD_MAX_REFRESH_MS);
}

/* probe.c */
int monolcd_probe(struct device *dev, struct monolcd_bus *(*create_bus)(struct monolcd *lcd));
void monolcd_shutdown(struct device *dev);
extern const struct dev_pm_ops monolcd_pm_ops;

/* kms.c */
struct monolcd_device *monolcd_kms_alloc(struct device *dev);
int monolcd_kms_init(struct monolcd_device *mdev);

/* fbdev.c */
int monolcd_fbdev_start(struct drm_device *drm);

/* gem.c */
struct drm_gem_object *monolcd_gem_create_object(struct drm_device *drm, size_t size);
void monolcd_gem_sync(struct drm_gem_object *obj, size_t offset, size_t len, size_t pitch,
		      unsigned int rows);

/* plane.c */
int monolcd_plane_init(struct monolcd_device *mdev);
int monolcd_plane_redraw(struct monolcd_device *mdev);

/* vblank.c */
int monolcd_vblank_init(struct monolcd_device *mdev);
int monolcd_vblank_enable(struct drm_crtc *crtc);
void monolcd_vblank_disable(struct drm_crtc *crtc);
bool monolcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void monolcd_vblank_off(struct monolcd_device *mdev);
void monolcd_vblank_send_event(struct drm_crtc_state *state, bool flipped);

/* panel.c */
int monolcd_panel_init(struct monolcd_device *mdev);
void monolcd_panel_enable(struct monolcd_device *mdev);
void monolcd_panel_disable(struct monolcd_device *mdev);
void monolcd_panel_stop(struct monolcd_device *mdev);
void monolcd_panel_damage(struct monolcd_device *mdev);
void monolcd_panel_update(struct monolcd_device *mdev, bool all);
void monolcd_panel_schedule(struct monolcd_device *mdev);

/* sysfs.c */
extern const char * const monolcd_conversion_names[MONOLCD_NUM_CONVERSIONS];
extern const struct attribute_group *monolcd_groups[];

#endif
