/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that differs between the kernels from Linux 6.1 on. The HAVE_ macros come
 * from compat.mk. Versions say when mainline changed; nothing tests them.
 */

#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/platform_device.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

/* Renamed in 7.2. The new name is also a function's, so only the old can be a macro. */
#ifndef HAVE_STRUCT_DRM_ATOMIC_STATE
#define drm_atomic_state drm_atomic_commit
#endif

/* Gone in 6.14. Before 6.11, DRM_IOCTL_VERSION warns of a driver without one. */
#ifdef HAVE_DRM_DRIVER_DATE
#define MONOLCD_DRIVER_DATE	.date = "0",
#else
#define MONOLCD_DRIVER_DATE
#endif

/* The member of &struct i2c_driver that takes the client alone: "probe" from 6.3. */
#ifdef HAVE_I2C_PROBE_NEW
#define MONOLCD_I2C_PROBE	probe_new
#else
#define MONOLCD_I2C_PROBE	probe
#endif

/* By 7.3 this takes the name of the module too, which is that of the driver. */
static inline int monolcd_platform_register(struct platform_driver *driver, struct module *owner)
{
#ifdef HAVE_PLATFORM_MOD_NAME
	return __platform_driver_register(driver, owner, driver->driver.name);
#else
	return __platform_driver_register(driver, owner);
#endif
}

/* New in 6.13. */
#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/*
 * fbdev emulation left drm_fb_helper.h in 6.2, got a variant for shmem in 6.11,
 * and became one of several clients in 6.13, whose header moved in 6.14. Stable
 * 6.12 has drm_client_setup() too, but not for shmem.
 */
#if defined(HAVE_FBDEV_SHMEM_H)
#include <drm/drm_fbdev_shmem.h>
#elif defined(HAVE_FBDEV_GENERIC_H)
#include <drm/drm_fbdev_generic.h>
#endif

#if defined(HAVE_CLIENTS_SETUP_H)
#include <drm/clients/drm_client_setup.h>
#elif defined(HAVE_CLIENT_SETUP_H)
#include <drm/drm_client_setup.h>
#endif

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#define MONOLCD_FBDEV_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#else
#define MONOLCD_FBDEV_OPS
#endif

static inline void monolcd_fbdev_setup(struct drm_device *drm)
{
#if defined(DRM_FBDEV_SHMEM_DRIVER_OPS)
	drm_client_setup_with_fourcc(drm, DRM_FORMAT_XRGB8888);
#elif defined(HAVE_FBDEV_SHMEM_H)
	drm_fbdev_shmem_setup(drm, 32);
#else
	drm_fbdev_generic_setup(drm, 32);
#endif
}

/*
 * In 6.1 all emulated fbdevs share one list of pages written through mmap(), so
 * one panel's worker takes another's damage. Give this one a list of its own.
 */
static inline int monolcd_fbdev_unshare(struct drm_fb_helper *helper)
{
#if defined(HAVE_FB_HELPER_FBDEV) && defined(CONFIG_DRM_FBDEV_EMULATION)
	struct fb_deferred_io *defio = drmm_kzalloc(helper->dev, sizeof(*defio), GFP_KERNEL);

	if (!defio)
		return -ENOMEM;

	defio->delay = helper->fbdev->fbdefio->delay;
	defio->deferred_io = drm_fb_helper_deferred_io;
	INIT_LIST_HEAD(&defio->pagereflist);
#ifndef HAVE_FBDEFIO_STATE
	mutex_init(&defio->lock);
#endif
	/* The fbdev is registered already, and a page fault may follow this pointer. */
	smp_store_release(&helper->fbdev->fbdefio, defio);
#endif
	return 0;
}

#endif
