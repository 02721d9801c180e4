# SPDX-License-Identifier: GPL-2.0-only
#
# Detects features in the kernel's headers, for the files in compat/. A version number
# would not tell: stable and vendor kernels carry backports.

# include/ stands in for headers that have moved. It is searched last, so a
# kernel's own header always wins.
ccflags-y += -idirafter $(dir $(lastword $(MAKEFILE_LIST)))include

# $(call monolcd-have,NAME,HEADER,TEXT): define HAVE_NAME if HEADER holds TEXT.
monolcd-have = $(shell grep -qsF '$3' $(srctree)/include/$2 && echo -DHAVE_$1)

monolcd-features := \
	$(call monolcd-have,BUFFER_CREATE_DUMB,drm/drm_client.h,drm_client_buffer_create_dumb) \
	$(call monolcd-have,CLIENT_FREE,drm/drm_client.h,*free) \
	$(call monolcd-have,CLIENT_SUSPEND,drm/drm_client.h,*suspend) \
	$(call monolcd-have,CLIENTS_SETUP_H,drm/clients/drm_client_setup.h,drm_client_setup) \
	$(call monolcd-have,CONNECTOR_CREATE_STATE,drm/drm_connector.h,*atomic_create_state) \
	$(call monolcd-have,CRTC_CREATE_STATE,drm/drm_crtc.h,*atomic_create_state) \
	$(call monolcd-have,DRM_DRIVER_DATE,drm/drm_drv.h,char *date;) \
	$(call monolcd-have,FB_CREATE_INFO,drm/drm_gem_framebuffer_helper.h,drm_format_info *info) \
	$(call monolcd-have,FB_HELPER_ALLOC,drm/drm_fb_helper.h,*drm_fb_helper_alloc_) \
	$(call monolcd-have,FB_HELPER_FBDEV,drm/drm_fb_helper.h,struct fb_info *fbdev;) \
	$(call monolcd-have,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup) \
	$(call monolcd-have,I2C_PROBE_NEW,linux/i2c.h,*probe_new) \
	$(call monolcd-have,PLATFORM_MOD_NAME,linux/platform_device.h,char *mod_name) \
	$(call monolcd-have,RESTORE_FORCE,drm/drm_client.h,bool force) \
	$(call monolcd-have,SPI_GET_CSGPIOD,linux/spi/spi.h,*spi_get_csgpiod) \
	$(call monolcd-have,SPI_OPTIMIZE,linux/spi/spi.h,int spi_optimize_message) \
	$(call monolcd-have,STRUCT_DRM_ATOMIC_STATE,drm/drm_atomic.h,struct drm_atomic_state {) \
	$(call monolcd-have,SYSTEM_DFL_WQ,linux/workqueue.h,*system_dfl_wq;) \
	$(call monolcd-have,VM_FLAGS_SET,linux/mm.h,void vm_flags_set)

ccflags-y += $(monolcd-features)
