/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Hides the differences between kernels from Linux 6.1 on. compat.mk defines the HAVE_ macros.
 * The versions in these comments say when mainline changed; no code tests a version number.
 */

#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

/* Renamed in 7.2. A function has the new name too, so only the old name can be a macro. */
#ifndef HAVE_STRUCT_DRM_ATOMIC_STATE
#define drm_atomic_state drm_atomic_commit
#endif

/*
 * The hook that creates an object's initial state. 7.3 has both .reset and
 * .atomic_create_state, and .reset is being removed from one kind of object after another.
 * Planes need no macro here, because the kernel's DRM_GEM_SHADOW_PLANE_FUNCS names the right
 * hook.
 */
#ifdef HAVE_CRTC_CREATE_STATE
#define MONOLCD_CRTC_FIRST_STATE	.atomic_create_state = drm_atomic_helper_crtc_create_state
#else
#define MONOLCD_CRTC_FIRST_STATE	.reset = drm_atomic_helper_crtc_reset
#endif

#ifdef HAVE_CONNECTOR_CREATE_STATE
#define MONOLCD_CONNECTOR_FIRST_STATE \
	.atomic_create_state = drm_atomic_helper_connector_create_state
#else
#define MONOLCD_CONNECTOR_FIRST_STATE	.reset = drm_atomic_helper_connector_reset
#endif

/* Gone in 6.14. Before 6.11, DRM_IOCTL_VERSION warns of a driver without one. */
#ifdef HAVE_DRM_DRIVER_DATE
#define MONOLCD_DRIVER_DATE	.date = "0",
#else
#define MONOLCD_DRIVER_DATE
#endif

/* The probe member of &struct i2c_driver whose only argument is the client: "probe" from 6.3. */
#ifdef HAVE_I2C_PROBE_NEW
#define MONOLCD_I2C_PROBE	probe_new
#else
#define MONOLCD_I2C_PROBE	probe
#endif

/* By 7.3 this also takes the kernel module's name. We pass the name of the driver. */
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

/* New in 6.3. */
#ifndef HAVE_SPI_GET_CSGPIOD
static inline struct gpio_desc *spi_get_csgpiod(const struct spi_device *spi, u8 idx)
{
	return spi->cs_gpiod;
}
#endif

/* New in 6.9. Without it, a message has to be set up anew each time. */
#ifdef HAVE_SPI_OPTIMIZE
#define MONOLCD_SPI_OPTIMIZES	true
#else
#define MONOLCD_SPI_OPTIMIZES	false

static inline int spi_optimize_message(struct spi_device *spi, struct spi_message *message)
{
	return 0;
}

static inline void spi_unoptimize_message(struct spi_message *message)
{
}
#endif

/* From 6.17 on, &drm_mode_config_funcs.fb_create is told the format, and hands it on. */
#ifdef HAVE_FB_CREATE_INFO
#define MONOLCD_FB_REQUEST	const struct drm_format_info *info, const struct drm_mode_fb_cmd2
#define MONOLCD_FB_INFO		info,
#else
#define MONOLCD_FB_REQUEST	const struct drm_mode_fb_cmd2
#define MONOLCD_FB_INFO
#endif

/* Renamed in 6.17. */
#ifndef HAVE_SYSTEM_DFL_WQ
#define system_dfl_wq system_unbound_wq
#endif

/* New in 6.3. */
#ifndef HAVE_VM_FLAGS_SET
static inline void vm_flags_set(struct vm_area_struct *vma, vm_flags_t flags)
{
	vma->vm_flags |= flags;
}
#endif

#endif
