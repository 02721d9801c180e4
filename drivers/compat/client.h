/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Registers a driver's own fbdev with drm_fb_helper, in the same way on every supported kernel.
 */

#ifndef MONOLCD_CLIENT_H
#define MONOLCD_CLIENT_H

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>

/*
 * From 6.13 on, the kernel provides the fbdev's DRM client, and &struct drm_driver names the
 * probe function. For older kernels, client.c has its own client. Later releases of 6.12 have
 * the kernel's client too, but we cannot rely on it: it is built only if an in-tree driver
 * selects it.
 */
#if defined(HAVE_CLIENT_SUSPEND) && defined(CONFIG_DRM_FBDEV_EMULATION)
#define MONOLCD_DRIVER_FBDEV(probe)	.fbdev_probe = probe,
#else
#define MONOLCD_DRIVER_FBDEV(...)
#endif

typedef int (*monolcd_fbdev_probe_t)(struct drm_fb_helper *helper,
				     struct drm_fb_helper_surface_size *sizes);

void monolcd_client_setup(struct drm_device *drm, monolcd_fbdev_probe_t probe);
struct fb_info *monolcd_client_info(struct drm_fb_helper *helper);
void monolcd_client_release(struct drm_fb_helper *helper);

/* These two functions had other names until 6.18. */
#ifndef HAVE_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb	drm_client_framebuffer_create
#define drm_client_buffer_delete	drm_client_framebuffer_delete
#endif

#endif
