/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * /dev/fbN. Programs and the console draw into a shadow, at any of four depths.
 * What changes in the part on show is widened into an XRGB8888 framebuffer,
 * which drm_fb_helper puts on the plane whenever no DRM master has it.
 */

#ifndef MONOLCD_FBDEV_H
#define MONOLCD_FBDEV_H

#include <linux/fb.h>
#include <linux/hrtimer.h>
#include <linux/iosys-map.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <drm/drm_rect.h>

#include "../../compat/client.h"

/**
 * struct monolcd_depth - a layout of pixels that the fbdev offers
 * @bpp: bits for each pixel
 * @visual: for &fb_fix_screeninfo
 * @grayscale: for &fb_var_screeninfo
 * @red: likewise
 * @green: likewise
 * @blue: likewise
 * @widen: see picture/formats.h
 */
struct monolcd_depth {
	u8 bpp;
	u8 visual;
	bool grayscale;
	struct fb_bitfield red;
	struct fb_bitfield green;
	struct fb_bitfield blue;
	void (*widen)(__le32 *to, const u8 *row, unsigned int x, unsigned int count);
};

/**
 * struct monolcd_layout - how the shadow is read
 * @depth: its pixels
 * @pitch: bytes from one row to the next
 * @screen: all its pixels, the "virtual screen", which is known to fit
 * @view: the part of @screen that is on show; no larger than the panel
 */
struct monolcd_layout {
	const struct monolcd_depth *depth;
	unsigned int pitch;
	struct drm_rect screen;
	struct drm_rect view;
};

/**
 * enum monolcd_console_drew - how much the console has drawn
 * @MONOLCD_DREW_NOTHING: nothing
 * @MONOLCD_DREW_ECHO: a glyph or two
 * @MONOLCD_DREW_MORE: more
 */
enum monolcd_console_drew {
	MONOLCD_DREW_NOTHING,
	MONOLCD_DREW_ECHO,
	MONOLCD_DREW_MORE,
};

/**
 * struct monolcd_fbdev - what is behind /dev/fbN
 *
 * Locks nest as: console, @lock, the plane's.
 */
struct monolcd_fbdev {
	/** @client: the helper's, once it is registered; to be used after drm_dev_enter() */
	struct drm_client_dev *client;
	/** @buffer: the framebuffer, which has the panel's size */
	struct drm_client_buffer *buffer;
	/** @map: its pixels */
	struct iosys_map map;
	/** @shadow: what fbdev clients see */
	u8 *shadow;
	/** @size: bytes in @shadow, which are whole pages */
	size_t size;
	/** @work: shows what has changed */
	struct work_struct work;
	/** @overdue_work: stands in for @work while that waits for the console */
	struct delayed_work overdue_work;
	/** @timer: starts @work once changes have had time to gather */
	struct hrtimer timer;
	/** @frame_ns: a frame of the glass */
	u32 frame_ns;

	/** @lock: guards the pixels of @buffer */
	struct mutex lock;
	/** @layout: is changed under both @lock and the console's */
	struct monolcd_layout layout;

	/** @drawn: what the console has drawn, under its lock */
	struct drm_rect drawn;
	/** @console_drew: how much @drawn is; may be read without that lock */
	enum monolcd_console_drew console_drew;
	/** @console_pixels: how many it has drawn there, overdrawing included; likewise */
	unsigned long console_pixels;
	/** @console_next: @drawn should not be fetched again before this; under that lock */
	ktime_t console_next;
	/** @light: the console's colours that make a bright background, as a mask */
	u16 light;

	/** @range_lock: guards the next two */
	spinlock_t range_lock;
	/** @start: first byte that programs have written */
	size_t start;
	/** @end: byte after the last, or 0 */
	size_t end;

	/** @nodes_lock: guards @nodes */
	struct mutex nodes_lock;
	/** @nodes: device nodes through which @shadow is mapped */
	struct list_head nodes;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
int monolcd_fbdev_init(struct monolcd_fbdev *fbdev, struct device *dev);
void monolcd_fbdev_start(struct drm_device *drm);
void monolcd_fbdev_postclose(struct drm_device *drm, struct drm_file *file);
#else
static inline int monolcd_fbdev_init(struct monolcd_fbdev *fbdev, struct device *dev)
{
	return 0;
}

static inline void monolcd_fbdev_start(struct drm_device *drm)
{
}

static inline void monolcd_fbdev_postclose(struct drm_device *drm, struct drm_file *file)
{
}
#endif

int monolcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);

#endif
