# SPDX-License-Identifier: GPL-2.0-only
#
# Asks the kernel's headers what they offer, for compat.h. A version number
# would not tell: stable and vendor kernels carry backports.

# include/ stands in for headers that have moved. It is searched last, so a
# kernel's own header always wins.
ccflags-y += -idirafter $(dir $(lastword $(MAKEFILE_LIST)))include

# $(call monolcd-have,NAME,HEADER,TEXT): define HAVE_NAME if HEADER holds TEXT.
monolcd-have = $(shell grep -qsF '$3' $(srctree)/include/$2 && echo -DHAVE_$1)

monolcd-features := \
	$(call monolcd-have,CLIENTS_SETUP_H,drm/clients/drm_client_setup.h,drm_client_setup) \
	$(call monolcd-have,CLIENT_SETUP_H,drm/drm_client_setup.h,drm_client_setup) \
	$(call monolcd-have,DRM_DRIVER_DATE,drm/drm_drv.h,char *date;) \
	$(call monolcd-have,FB_HELPER_FBDEV,drm/drm_fb_helper.h,struct fb_info *fbdev;) \
	$(call monolcd-have,FBDEFIO_STATE,linux/fb.h,*fbdefio_state;) \
	$(call monolcd-have,FBDEV_GENERIC_H,drm/drm_fbdev_generic.h,drm_fbdev_generic) \
	$(call monolcd-have,FBDEV_SHMEM_H,drm/drm_fbdev_shmem.h,drm_fbdev_shmem) \
	$(call monolcd-have,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup) \
	$(call monolcd-have,I2C_PROBE_NEW,linux/i2c.h,*probe_new) \
	$(call monolcd-have,PLATFORM_MOD_NAME,linux/platform_device.h,char *mod_name) \
	$(call monolcd-have,STRUCT_DRM_ATOMIC_STATE,drm/drm_atomic.h,struct drm_atomic_state {)

ccflags-y += $(monolcd-features)
