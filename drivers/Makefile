# SPDX-License-Identifier: GPL-2.0-only

include $(src)/compat/compat.mk

monolcd-y := \
	$(addprefix drm/,backlight.o convert.o crc.o driver.o fb.o gem.o kms.o plane.o vblank.o) \
	$(addprefix core/,flush.o io.o panel.o probe.o settings.o sysfs.o) \
	$(addprefix bus/,parallel.o property.o) \
	$(addprefix picture/,formats.o orient.o auto.o flat.o bands.o shapes.o ink.o outline.o) \
	$(addprefix plan/,bitmap.o linear.o motion.o pages.o pass.o plan.o ring.o runs.o scroll.o)
monolcd-$(CONFIG_DRM_FBDEV_EMULATION) += compat/client.o \
	$(addprefix drm/fbdev/,console.o mmap.o mode.o setup.o shadow.o)
monolcd-$(if $(CONFIG_ARM64),$(CONFIG_ARCH_HAS_KERNEL_FPU_SUPPORT)) += drm/neon.o
monolcd-$(CONFIG_SPI_MASTER) += bus/spi.o
monolcd-$(if $(CONFIG_I2C),y) += bus/i2c.o bus/pcf8574.o

monolcd-text-y := $(addprefix text/,cells.o module.o roms.o)

# The kernel has modules named ks0108 and st7920, which ours must not hide.
monolcd-ks0108-y := ks0108.o
monolcd-st7920-y := st7920.o

obj-$(CONFIG_DRM_MONOLCD)		+= monolcd.o
obj-$(CONFIG_DRM_MONOLCD_TEXT)		+= monolcd-text.o
obj-$(CONFIG_DRM_MONOLCD_KS0108)	+= monolcd-ks0108.o
obj-$(CONFIG_DRM_MONOLCD_PCD8544)	+= pcd8544.o
obj-$(CONFIG_DRM_MONOLCD_SBN1661G)	+= sbn1661g.o
obj-$(CONFIG_DRM_MONOLCD_ST7066U)	+= st7066u.o
obj-$(CONFIG_DRM_MONOLCD_ST7565)	+= st7565.o
obj-$(CONFIG_DRM_MONOLCD_ST7567S)	+= st7567s.o
obj-$(CONFIG_DRM_MONOLCD_ST7920)	+= monolcd-st7920.o
obj-$(CONFIG_DRM_MONOLCD_T6963C)	+= t6963c.o
obj-$(CONFIG_DRM_MONOLCD_UC1601)	+= uc1601.o
