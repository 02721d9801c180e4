/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How each kernel lets a driver put an fbdev of its own on drm_fb_helper.
 */

#ifndef MONOLCD_CLIENT_H
#define MONOLCD_CLIENT_H

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>

/*
 * From 6.13 on, the kernel has the client and &struct drm_driver names the probe.
 * Before that, client.c stands in. Later 6.12 has the kernel's client as well,
 * but only if one of its own drivers selects it.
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

/* Their names until 6.18. */
#ifndef HAVE_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb	drm_client_framebuffer_create
#define drm_client_buffer_delete	drm_client_framebuffer_delete
#endif

#endif
