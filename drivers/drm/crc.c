// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reports the CRC of the converted frame at each vblank, through DRM's debugfs interface.
 */

#include <linux/crc32.h>
#include <linux/string.h>

#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "device.h"

static u32 picture_crc(const struct monolcd_panel *panel)
{
	lockdep_assert_held(&panel->frame_lock);

	return ~crc32_le(~0, panel->converted, monolcd_converted_size(panel));
}

/* Recomputes the CRC after the converted frame has changed. */
void monolcd_crc_update(struct monolcd_device *mdev)
{
	if (READ_ONCE(mdev->crc_wanted))
		WRITE_ONCE(mdev->crc, picture_crc(&mdev->panel));
}

/* Passes the current CRC to its reader, at a vblank. */
void monolcd_crc_report(struct monolcd_device *mdev)
{
	u32 crc;

	/* Pairs with monolcd_crc_set_source(). */
	if (!smp_load_acquire(&mdev->crc_wanted))
		return;

	crc = READ_ONCE(mdev->crc);
	drm_crtc_add_crc_entry(&mdev->crtc, true, drm_crtc_vblank_count(&mdev->crtc), &crc);
}

int monolcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count)
{
	*count = 1;

	return source && strcmp(source, "auto") ? -EINVAL : 0;
}

/* The DRM core allows one reader. It calls this at open, and with a NULL @source at close. */
int monolcd_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	struct monolcd_device *mdev = to_monolcd_device(crtc->dev);
	int ret, idx;

	if (!source) {
		WRITE_ONCE(mdev->crc_wanted, false);
		drm_crtc_vblank_put(crtc);
		return 0;
	}

	if (!drm_dev_enter(crtc->dev, &idx))
		return -ENODEV;

	ret = drm_crtc_vblank_get(crtc);
	if (!ret) {
		mutex_lock(&mdev->panel.frame_lock);
		WRITE_ONCE(mdev->crc, picture_crc(&mdev->panel));
		/* The timer runs already, and must not report an earlier reader's CRC. */
		smp_store_release(&mdev->crc_wanted, true);
		mutex_unlock(&mdev->panel.frame_lock);
	}

	drm_dev_exit(idx);

	return ret;
}
