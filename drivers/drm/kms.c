// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DRM device with its CRTC, encoder and connector.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "device.h"

static enum drm_mode_status monolcd_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	/* The helper compares only the size, and would let a stereo mode double the real height. */
	if (mode->flags & DRM_MODE_FLAG_3D_MASK)
		return MODE_NO_STEREO;
	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		return MODE_NO_DBLESCAN;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_monolcd_device(crtc->dev)->mode);
}

/* Only the size of a requested mode counts: the glass has its own timing. */
static bool monolcd_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				    struct drm_display_mode *adjusted_mode)
{
	drm_mode_copy(adjusted_mode, &to_monolcd_device(crtc->dev)->mode);
	drm_mode_set_crtcinfo(adjusted_mode, 0);

	return true;
}

static void monolcd_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	int idx;

	if (drm_dev_enter(crtc->dev, &idx)) {
		monolcd_panel_enable(&to_monolcd_device(crtc->dev)->panel);
		drm_dev_exit(idx);
	}

	drm_crtc_vblank_on(crtc);
}

static void monolcd_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct monolcd_device *mdev = to_monolcd_device(crtc->dev);
	int idx;

	monolcd_vblank_off(mdev);

	if (drm_dev_enter(crtc->dev, &idx)) {
		monolcd_panel_disable(&mdev->panel);
		drm_dev_exit(idx);
	}
}

static const struct drm_crtc_helper_funcs monolcd_crtc_helper_funcs = {
	.mode_valid = monolcd_crtc_mode_valid,
	.mode_fixup = monolcd_crtc_mode_fixup,
	.atomic_enable = monolcd_crtc_atomic_enable,
	.atomic_disable = monolcd_crtc_atomic_disable,
};

static const struct drm_crtc_funcs monolcd_crtc_funcs = {
	MONOLCD_CRTC_FIRST_STATE,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = monolcd_vblank_enable,
	.disable_vblank = monolcd_vblank_disable,
	.get_vblank_timestamp = monolcd_vblank_timestamp,
	.verify_crc_source = monolcd_crc_verify_source,
	.set_crc_source = monolcd_crc_set_source,
};

static const struct drm_encoder_funcs monolcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int monolcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_monolcd_device(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs monolcd_connector_helper_funcs = {
	.get_modes = monolcd_connector_get_modes,
};

static const struct drm_connector_funcs monolcd_connector_funcs = {
	MONOLCD_CONNECTOR_FIRST_STATE,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/*
 * The default tail waits for a vblank after every commit, because hardware may still be
 * scanning out the old buffer. We read a buffer only during the plane update, so we need not
 * wait. The plane is updated before the CRTC is enabled, so that the panel starts with the
 * right frame.
 */
static void monolcd_atomic_commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;
	struct monolcd_device *mdev = to_monolcd_device(drm);
	struct drm_plane_state *old_plane = drm_atomic_get_old_plane_state(state, &mdev->plane);
	struct drm_plane_state *new_plane = drm_atomic_get_new_plane_state(state, &mdev->plane);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &mdev->crtc);

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	if (crtc_state)
		monolcd_vblank_send_event(crtc_state, new_plane && new_plane->fb != old_plane->fb);

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs monolcd_mode_config_helper_funcs = {
	.atomic_commit_tail = monolcd_atomic_commit_tail,
};

static const struct drm_mode_config_funcs monolcd_mode_config_funcs = {
	.fb_create = monolcd_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(monolcd_fops);

static const struct drm_driver monolcd_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.gem_create_object = monolcd_gem_create_object,
	.postclose = monolcd_fbdev_postclose,
	.fops = &monolcd_fops,
	.name = "monolcd",
	.desc = "Monochrome LCD",
	.major = 1,
	MONOLCD_DRIVER_DATE
	MONOLCD_DRIVER_FBDEV(monolcd_fbdev_probe)
};

struct monolcd_device *monolcd_kms_alloc(struct device *dev)
{
	return devm_drm_dev_alloc(dev, &monolcd_drm_driver, struct monolcd_device, drm);
}

int monolcd_kms_init(struct monolcd_device *mdev)
{
	const struct monolcd_panel *panel = &mdev->panel;
	struct drm_device *drm = &mdev->drm;
	struct drm_mode_config *config = &drm->mode_config;
	int ret;

	mdev->mode = (struct drm_display_mode) {
		DRM_SIMPLE_MODE(panel->width, panel->height, panel->width_mm, panel->height_mm)
	};
	mdev->mode.clock = DIV_ROUND_CLOSEST(panel->width * panel->height *
					     panel->lcd.desc->frame_rate, 1000);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	/* X needs a screen of at least 320x200, of which the panel shows a part. */
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &monolcd_mode_config_funcs;
	config->helper_private = &monolcd_mode_config_helper_funcs;

	ret = monolcd_plane_init(mdev);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &mdev->crtc, &mdev->plane, NULL, &monolcd_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&mdev->crtc, &monolcd_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &mdev->encoder, &monolcd_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	mdev->encoder.possible_crtcs = drm_crtc_mask(&mdev->crtc);

	/* DRM has no type for I2C or parallel panels, and userspace takes SPI for a small panel. */
	ret = drm_connector_init(drm, &mdev->connector, &monolcd_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&mdev->connector, &monolcd_connector_helper_funcs);

	ret = drm_connector_attach_encoder(&mdev->connector, &mdev->encoder);
	if (ret)
		return ret;

	ret = monolcd_vblank_init(mdev);
	if (ret)
		return ret;

	/* This allocates the initial states, but cannot report a failure. */
	drm_mode_config_reset(drm);
	if (!mdev->plane.state || !mdev->crtc.state || !mdev->connector.state)
		return -ENOMEM;

	return 0;
}
