// SPDX-License-Identifier: GPL-2.0-only
/*
 * Creates and destroys the fbdev, and puts it on the plane when no DRM master is there.
 */

#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_print.h>

#include "internal.h"

/* The shadow holds this many screens at 32 bits per pixel, which allows double buffering. */
#define SHADOW_SCREENS	2

static void monolcd_fbdev_destroy(struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	struct drm_fb_helper *helper = info->par;

	hrtimer_cancel(&fbdev->timer);
	cancel_work_sync(&fbdev->work);
	drm_fb_helper_fini(helper);

	vfree(fbdev->shadow);
	drm_client_buffer_vunmap(fbdev->buffer);
	drm_client_buffer_delete(fbdev->buffer);
	monolcd_client_release(helper);
}

static const struct fb_ops monolcd_fbdev_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = monolcd_fbdev_write,
	.fb_mmap = monolcd_fbdev_mmap,
	.fb_check_var = monolcd_fbdev_check_var,
	.fb_set_par = monolcd_fbdev_set_par,
	.fb_pan_display = monolcd_fbdev_pan_display,
	.fb_setcmap = monolcd_fbdev_setcmap,
	.fb_fillrect = monolcd_fbdev_fillrect,
	.fb_copyarea = monolcd_fbdev_copyarea,
	.fb_imageblit = monolcd_fbdev_imageblit,
	.fb_blank = drm_fb_helper_blank,
	.fb_ioctl = drm_fb_helper_ioctl,
	.fb_destroy = monolcd_fbdev_destroy,
};

/* We track damage ourselves and report none to the helper, so it needs no fb_dirty. */
static const struct drm_fb_helper_funcs monolcd_fbdev_helper_funcs;

int monolcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct monolcd_device *mdev = to_monolcd_device(helper->dev);
	unsigned int width = mdev->panel.width, height = mdev->panel.height;
	/* More than the height only with the kernel's option drm_fbdev_overalloc. */
	unsigned int rows = max(sizes->surface_height, height);
	struct monolcd_fbdev *fbdev = &mdev->fbdev;
	struct fb_info *info;
	int ret;

	fbdev->buffer = drm_client_buffer_create_dumb(&helper->client, width, height,
						      DRM_FORMAT_XRGB8888);
	if (IS_ERR(fbdev->buffer))
		return PTR_ERR(fbdev->buffer);

	ret = drm_client_buffer_vmap(fbdev->buffer, &fbdev->map);
	if (ret)
		goto delete_buffer;

	fbdev->size = PAGE_ALIGN(max(rows, SHADOW_SCREENS * height) * width * sizeof(u32));
	fbdev->shadow = __vmalloc(fbdev->size, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!fbdev->shadow) {
		ret = -ENOMEM;
		goto unmap_buffer;
	}

	info = monolcd_client_info(helper);
	if (IS_ERR(info)) {
		ret = PTR_ERR(info);
		goto free_shadow;
	}

	fbdev->frame_ns = NSEC_PER_SEC / drm_mode_vrefresh(&mdev->mode);

	helper->funcs = &monolcd_fbdev_helper_funcs;
	helper->buffer = fbdev->buffer;
	helper->fb = fbdev->buffer->fb;
	drm_fb_helper_fill_info(info, helper, sizes);

	info->fbops = &monolcd_fbdev_ops;
	info->flags |= FBINFO_VIRTFB;
	info->screen_buffer = fbdev->shadow;
	monolcd_fbdev_first_mode(info, rows);

	return 0;

free_shadow:
	vfree(fbdev->shadow);
unmap_buffer:
	drm_client_buffer_vunmap(fbdev->buffer);
delete_buffer:
	drm_client_buffer_delete(fbdev->buffer);

	return ret;
}

/* Prepares the zeroed @fbdev, and reads its initial depth from the device tree. */
int monolcd_fbdev_init(struct monolcd_fbdev *fbdev, struct device *dev)
{
	u32 bpp = 32;
	int ret;

	ret = monolcd_read_u32(dev, "fb-depth", 1, 32, &bpp);
	if (ret)
		return ret;

	fbdev->layout.depth = monolcd_fbdev_depth(bpp);
	if (!fbdev->layout.depth)
		return dev_err_probe(dev, -EINVAL, "fb-depth must be 1, 8, 16 or 32\n");

	INIT_WORK(&fbdev->work, monolcd_fbdev_worker);
	INIT_DELAYED_WORK(&fbdev->fallback_work, monolcd_fbdev_fallback_worker);
	hrtimer_setup(&fbdev->timer, monolcd_fbdev_timeout, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	INIT_LIST_HEAD(&fbdev->nodes);
	mutex_init(&fbdev->lock);
	mutex_init(&fbdev->nodes_lock);
	spin_lock_init(&fbdev->range_lock);

	return 0;
}

/* -EBUSY means that there is a DRM master. The fbdev is restored when that master leaves. */
static void switch_on(struct drm_client_dev *client)
{
	int ret = drm_client_modeset_commit(client);

	if (ret && ret != -EBUSY)
		drm_warn(client->dev, "cannot switch the framebuffer on: %pe\n", ERR_PTR(ret));
}

/* Registers /dev/fbN and switches it on. The card works without it, so a failure is only logged. */
void monolcd_fbdev_start(struct drm_device *drm)
{
	monolcd_client_setup(drm, monolcd_fbdev_probe);
	if (!drm->fb_helper || !drm->fb_helper->fb)
		return;

	/* Pairs with monolcd_fbdev_postclose(), which can run since the card was registered. */
	smp_store_release(&to_monolcd_device(drm)->fbdev.client, &drm->fb_helper->client);

	/*
	 * Only fbcon sets a mode by itself, and only on the framebuffer that it
	 * takes. Without this, writes to a second /dev/fbN would never be seen.
	 */
	switch_on(&drm->fb_helper->client);
}

/*
 * Shows the fbdev again when a DRM master has closed the card. DRM itself restores the fbdev only
 * when the card's last file is closed. A master that drops master status without closing keeps its
 * picture, so that another can take over without flicker.
 */
void monolcd_fbdev_postclose(struct drm_device *drm, struct drm_file *file)
{
	/* Pairs with monolcd_fbdev_start(). */
	struct drm_client_dev *client = smp_load_acquire(&to_monolcd_device(drm)->fbdev.client);
	int idx;

	if (client && file->was_master && drm_dev_enter(drm, &idx)) {
		switch_on(client);
		drm_dev_exit(idx);
	}
}
