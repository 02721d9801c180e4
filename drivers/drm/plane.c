// SPDX-License-Identifier: GPL-2.0-only
/*
 * The primary plane. Damage reaches the converted frame either through an atomic commit or, for
 * the fbdev and simple DirtyFB calls, directly through monolcd_plane_damage().
 */

#include <linux/dma-direction.h>
#include <linux/iosys-map.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "device.h"

/* Ends a change to the converted frame. */
static void unlock_frame(struct monolcd_device *mdev)
{
	monolcd_crc_update(mdev);
	mutex_unlock(&mdev->panel.frame_lock);
}

static int monolcd_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

static void monolcd_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old_state = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new_state = drm_atomic_get_new_plane_state(state, plane);
	struct monolcd_device *mdev = to_monolcd_device(plane->dev);
	int idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	if (!new_state->visible) {
		mutex_lock(&mdev->panel.frame_lock);
		monolcd_convert_nothing(mdev);
		unlock_frame(mdev);
	} else if (drm_gem_fb_begin_cpu_access(new_state->fb, DMA_FROM_DEVICE)) {
		drm_err_ratelimited(plane->dev, "cannot read the imported buffer\n");
	} else {
		mutex_lock(&mdev->panel.frame_lock);
		monolcd_convert_damage(mdev, old_state, new_state);
		unlock_frame(mdev);

		drm_gem_fb_end_cpu_access(new_state->fb, DMA_FROM_DEVICE);
	}

	monolcd_panel_damage(&mdev->panel, false);
	drm_dev_exit(idx);
}

/*
 * Shows a change to a framebuffer that only the CPU draws into. This has the effect of a DirtyFB
 * without the cost of a commit. A framebuffer that is not on the plane is ignored, which loses
 * nothing, since the commit that puts it there converts all of it.
 *
 * If @pixels is NULL, this maps @fb, which can fail. For @may_flush_inline, see
 * monolcd_panel_damage().
 */
int monolcd_plane_damage(struct monolcd_device *mdev, struct drm_framebuffer *fb,
			 const struct iosys_map *pixels, const struct drm_rect *clip,
			 bool may_flush_inline)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES], data[DRM_FORMAT_MAX_PLANES];
	struct drm_plane *plane = &mdev->plane;
	int idx, ret = 0;
	bool shown;

	if (!drm_dev_enter(&mdev->drm, &idx))
		return 0;
	drm_modeset_lock(&plane->mutex, NULL);

	shown = !mdev->suspended && plane->state->fb == fb && plane->state->visible;
	if (shown && !pixels)
		ret = drm_gem_fb_vmap(fb, map, data);
	if (shown && !ret) {
		mutex_lock(&mdev->panel.frame_lock);
		monolcd_convert_clip(mdev, pixels ?: data, clip);
		unlock_frame(mdev);
		if (!pixels)
			drm_gem_fb_vunmap(fb, map);
	}

	drm_modeset_unlock(&plane->mutex);
	if (shown)
		monolcd_panel_damage(&mdev->panel, may_flush_inline);
	drm_dev_exit(idx);

	return ret;
}

static int redraw(struct monolcd_panel *panel)
{
	struct drm_plane *plane = &container_of(panel, struct monolcd_device, panel)->plane;
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}

/*
 * Keeps monolcd_plane_damage() away from the plane's state until resume has ended. Resume frees
 * that state without taking the plane's lock, while the fbdev's worker may be running. Damage is
 * ignored meanwhile, so the end of the suspend converts the whole picture again.
 */
int monolcd_plane_set_suspended(struct monolcd_device *mdev, bool suspended)
{
	drm_modeset_lock(&mdev->plane.mutex, NULL);
	mdev->suspended = suspended;
	drm_modeset_unlock(&mdev->plane.mutex);

	return suspended ? 0 : redraw(&mdev->panel);
}

static const struct drm_plane_helper_funcs monolcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = monolcd_plane_atomic_check,
	.atomic_update = monolcd_plane_atomic_update,
};

static const struct drm_plane_funcs monolcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

int monolcd_plane_init(struct monolcd_device *mdev)
{
	struct drm_device *drm = &mdev->drm;
	u32 fourccs[MONOLCD_NUM_FORMATS];
	int ret;

	monolcd_convert_formats(fourccs);

	mdev->panel.redraw = redraw;
	ret = monolcd_convert_init(mdev);
	if (ret)
		return ret;

	ret = drm_universal_plane_init(drm, &mdev->plane, 0, &monolcd_plane_funcs, fourccs,
				       ARRAY_SIZE(fourccs), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&mdev->plane, &monolcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&mdev->plane);

	return 0;
}
