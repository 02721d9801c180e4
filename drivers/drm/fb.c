// SPDX-License-Identifier: GPL-2.0-only
/*
 * Clients' framebuffers, and DirtyFB.
 *
 * DirtyFB changes no state, and a commit costs more than converting a whole picture. So a call
 * with at most one clip, on a buffer that no other device shares, is converted directly. All
 * other calls become a commit, which limits the work for many clips and waits for a device that
 * is still drawing.
 */

#include <drm/drm_damage_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "device.h"

static int monolcd_fb_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
			    unsigned int color, struct drm_clip_rect *clips, unsigned int count)
{
	struct drm_rect clip = DRM_RECT_INIT(0, 0, fb->width, fb->height);

	if (count > 1 || !monolcd_gem_is_private(fb->obj[0]))
		return drm_atomic_helper_dirtyfb(fb, file, flags, color, clips, count);

	if (count)
		clip = (struct drm_rect) { clips->x1, clips->y1, clips->x2, clips->y2 };

	return monolcd_plane_damage(to_monolcd_device(fb->dev), fb, NULL, &clip, false);
}

static const struct drm_framebuffer_funcs monolcd_fb_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = monolcd_fb_dirty,
};

struct drm_framebuffer *monolcd_fb_create(struct drm_device *drm, struct drm_file *file,
					  MONOLCD_FB_REQUEST *request)
{
	return drm_gem_fb_create_with_funcs(drm, file, MONOLCD_FB_INFO request, &monolcd_fb_funcs);
}
