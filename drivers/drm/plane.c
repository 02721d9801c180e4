// SPDX-License-Identifier: GPL-2.0-only
/*
 * The plane: converts damaged pixels into the panel's one-bit picture.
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
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "device.h"

/* Clips that add up to more than this many frames give way to one whole frame. */
#define MAX_DAMAGE_FRAMES	2

/* The part of the framebuffer under the panel, whatever sizes the state gives. */
static struct drm_rect source_rect(const struct monolcd_device *mdev,
				   const struct drm_plane_state *state)
{
	struct drm_rect all = DRM_RECT_INIT(0, 0, state->fb->width, state->fb->height);
	struct drm_rect source = DRM_RECT_INIT(state->src.x1 >> 16, state->src.y1 >> 16,
					       mdev->mode.hdisplay, mdev->mode.vdisplay);

	drm_rect_intersect(&source, &all);

	return source;
}

static unsigned int bits_per_pixel(const struct drm_framebuffer *fb)
{
	return fb->format->format == DRM_FORMAT_R1 ? 1 : 32;
}

static void sync_source(const struct drm_framebuffer *fb, const struct drm_rect *source)
{
	size_t start = source->x1 * bits_per_pixel(fb) / 8;
	size_t end = DIV_ROUND_UP(source->x2 * bits_per_pixel(fb), 8);

	monolcd_gem_sync(fb->obj[0], fb->offsets[0] + source->y1 * fb->pitches[0] + start,
			 end - start, fb->pitches[0], drm_rect_height(source));
}

/*
 * Converts what lies of @clip in @source, and returns the number of rows.
 *
 * Each row is copied before it is converted. That serves every pitch and every
 * kind of mapping, and reads an uncached imported buffer in bursts.
 */
static unsigned int convert(struct monolcd_device *mdev, struct drm_plane_state *state,
			    const struct drm_rect *source, struct drm_rect clip)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	unsigned int stride = monolcd_stride(mdev->mode.hdisplay);
	unsigned int left = source->x1, top = source->y1;
	unsigned int bpp = bits_per_pixel(state->fb);
	size_t pitch = state->fb->pitches[0];
	size_t origin = left * bpp / 8, start, end;
	u8 *line = (u8 *)mdev->line;
	int y;

	if (!drm_rect_intersect(&clip, source))
		return 0;

	start = clip.x1 * bpp / 8;
	end = DIV_ROUND_UP(clip.x2 * bpp, 8);
	drm_rect_translate(&clip, -source->x1, -source->y1);

	for (y = clip.y1; y < clip.y2; y++) {
		u8 *row = mdev->panel.picture + y * stride;

		iosys_map_memcpy_from(line + start - origin, map, (top + y) * pitch + start,
				      end - start);

		if (bpp == 1)
			monolcd_pack_r1(row, line, clip.x1, clip.x2, left % 8);
		else
			monolcd_pack_xrgb8888(row, mdev->line, clip.x1, clip.x2, y,
					      mdev->panel.conversion);
	}

	return drm_rect_height(&clip);
}

/* Returns false if there are so many clips that a whole frame is cheaper. */
static bool convert_clips(struct monolcd_device *mdev, struct drm_plane_state *old_state,
			  struct drm_plane_state *state, const struct drm_rect *source)
{
	unsigned int budget = MAX_DAMAGE_FRAMES * mdev->mode.vdisplay, rows = 0;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (drm_plane_get_damage_clips_count(state) > budget)
		return false;

	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		if (rows >= budget)
			return false;
		rows += convert(mdev, state, source, clip);
	}

	return true;
}

static void convert_damage(struct monolcd_device *mdev, struct drm_plane_state *old_state,
			   struct drm_plane_state *state)
{
	struct drm_rect source = source_rect(mdev, state);

	if (!drm_rect_visible(&source))
		return;

	sync_source(state->fb, &source);

	/* Without a plane the picture was black, whatever the clips say has changed. */
	if (!old_state->visible || !convert_clips(mdev, old_state, state, &source))
		convert(mdev, state, &source, source);
}

static int monolcd_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void monolcd_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old_state = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new_state = drm_atomic_get_new_plane_state(state, plane);
	struct monolcd_device *mdev = to_monolcd_device(plane->dev);
	struct monolcd_panel *panel = &mdev->panel;
	int ret, idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	if (!new_state->visible) {
		mutex_lock(&panel->picture_lock);
		memset(panel->picture, 0, monolcd_picture_size(panel));
		mutex_unlock(&panel->picture_lock);
	} else {
		ret = drm_gem_fb_begin_cpu_access(new_state->fb, DMA_FROM_DEVICE);
		if (ret) {
			drm_err_ratelimited(plane->dev, "cannot read the imported buffer: %pe\n",
					    ERR_PTR(ret));
			goto exit;
		}

		mutex_lock(&panel->picture_lock);
		convert_damage(mdev, old_state, new_state);
		mutex_unlock(&panel->picture_lock);

		drm_gem_fb_end_cpu_access(new_state->fb, DMA_FROM_DEVICE);
	}

	monolcd_panel_damage(panel);
exit:
	drm_dev_exit(idx);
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
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_R1 };
	struct drm_device *drm = &mdev->drm;
	int ret;

	mdev->panel.redraw = redraw;
	mdev->line = drmm_kcalloc(drm, round_up(mdev->mode.hdisplay, 8), sizeof(u32), GFP_KERNEL);
	if (!mdev->line)
		return -ENOMEM;

	ret = drm_universal_plane_init(drm, &mdev->plane, 0, &monolcd_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&mdev->plane, &monolcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&mdev->plane);

	return 0;
}
