/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel as a DRM device.
 */

#ifndef MONOLCD_DEVICE_H
#define MONOLCD_DEVICE_H

#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../compat/compat.h"
#include "../core/panel.h"
#include "fbdev/fbdev.h"

/*
 * This structure lives until the last file is closed, which may be long after the device was
 * unbound and the controller's kernel module was unloaded.
 */
struct monolcd_device {
	struct drm_device drm;
	/* The hardware, which may be used only after drm_dev_enter(). */
	struct monolcd_panel panel;
	struct drm_plane plane;
	/* Do not use the plane's state, which resume frees; under the plane's lock. */
	bool suspended;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	/* The only mode, which has the size of the picture. */
	struct drm_display_mode mode;
	/* The state of convert.c; guarded by &monolcd_panel.frame_lock. */
	struct monolcd_converter *converter;

	/* Emulates the vblank interrupt, which these chips lack. */
	struct hrtimer vblank_timer;
	/* The timer should keep running. */
	bool vblank_wanted;
	/* Somebody reads CRCs. */
	bool crc_wanted;
	/* The CRC of the converted frame, kept up to date while @crc_wanted. */
	u32 crc;

	struct monolcd_fbdev fbdev;
};

static inline struct monolcd_device *to_monolcd_device(struct drm_device *drm)
{
	return container_of(drm, struct monolcd_device, drm);
}

/* kms.c */
struct monolcd_device *monolcd_kms_alloc(struct device *dev);
int monolcd_kms_init(struct monolcd_device *mdev);

/* backlight.c */
int monolcd_backlight_init(struct monolcd_panel *panel);

/* convert.c */
#define MONOLCD_NUM_FORMATS	5

int monolcd_convert_init(struct monolcd_device *mdev);
void monolcd_convert_formats(u32 fourccs[MONOLCD_NUM_FORMATS]);
void monolcd_convert_damage(struct monolcd_device *mdev, struct drm_plane_state *old_state,
			    struct drm_plane_state *state);
void monolcd_convert_nothing(struct monolcd_device *mdev);
void monolcd_convert_clip(struct monolcd_device *mdev, const struct iosys_map *map,
			  const struct drm_rect *clip);

/* crc.c */
void monolcd_crc_update(struct monolcd_device *mdev);
void monolcd_crc_report(struct monolcd_device *mdev);
int monolcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count);
int monolcd_crc_set_source(struct drm_crtc *crtc, const char *source);

/* fb.c */
struct drm_framebuffer *monolcd_fb_create(struct drm_device *drm, struct drm_file *file,
					  MONOLCD_FB_REQUEST *request);

/* gem.c */
struct drm_gem_object *monolcd_gem_create_object(struct drm_device *drm, size_t size);
bool monolcd_gem_is_private(struct drm_gem_object *obj);
void monolcd_gem_sync(struct drm_gem_object *obj, size_t offset, size_t len, size_t pitch,
		      unsigned int rows);

/* neon.c */
#if defined(CONFIG_ARM64) && defined(CONFIG_ARCH_HAS_KERNEL_FPU_SUPPORT)
bool monolcd_neon_pack(u8 *out, size_t stride, const void *pixels, size_t pitch, size_t bytes,
		       unsigned int rows, bool any_colour);
#else
static inline bool monolcd_neon_pack(u8 *out, size_t stride, const void *pixels, size_t pitch,
				     size_t bytes, unsigned int rows, bool any_colour)
{
	return false;
}
#endif

/* plane.c */
int monolcd_plane_init(struct monolcd_device *mdev);
int monolcd_plane_damage(struct monolcd_device *mdev, struct drm_framebuffer *fb,
			 const struct iosys_map *pixels, const struct drm_rect *clip,
			 bool may_flush_inline);
int monolcd_plane_set_suspended(struct monolcd_device *mdev, bool suspended);

/* vblank.c */
int monolcd_vblank_init(struct monolcd_device *mdev);
int monolcd_vblank_enable(struct drm_crtc *crtc);
void monolcd_vblank_disable(struct drm_crtc *crtc);
bool monolcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void monolcd_vblank_off(struct monolcd_device *mdev);
void monolcd_vblank_send_event(struct drm_crtc_state *state, bool flipped);

#endif
