# SPDX-License-Identifier: GPL-2.0-only

include $(src)/compat/compat.mk

monolcd-y := \
	$(addprefix drm/,backlight.o convert.o crc.o driver.o fb.o gem.o kms.o plane.o vblank.o) \
	$(addprefix core/,flush.o io.o panel.o probe.o settings.o sysfs.o version.o) \
	bus/property.o $(addprefix bus/parallel/,cycle.o data.o pace.o probe.o) \
	$(addprefix picture/,formats.o orient.o auto.o flat.o columns.o bands.o shapes.o ink.o \
		outline.o) \
	$(addprefix plan/,bitmap.o hedge.o linear.o motion.o pages.o pass.o plan.o ring.o runs.o \
		scroll.o)
monolcd-$(CONFIG_DRM_FBDEV_EMULATION) += compat/client.o \
	$(addprefix drm/fbdev/,console.o mmap.o mode.o setup.o shadow.o)
monolcd-$(if $(CONFIG_ARM64),$(CONFIG_ARCH_HAS_KERNEL_FPU_SUPPORT)) += drm/neon.o
monolcd-$(CONFIG_SPI_MASTER) += bus/spi.o
monolcd-$(if $(CONFIG_I2C),y) += bus/i2c.o bus/pcf8574.o

# "make modules" gives the version. Under DKMS, it is in the dkms.conf that was installed.
MONOLCD_VERSION ?= $(shell sed -n 's/^PACKAGE_VERSION=//p' $(src)/../dkms.conf 2>/dev/null)
CFLAGS_core/version.o := $(if $(MONOLCD_VERSION),-DMONOLCD_VERSION='"$(MONOLCD_VERSION)"')

monolcd-text-y := $(addprefix text/,cells.o module.o roms.o)

# The kernel has modules named ks0108 and st7920, which ours must not hide, and oled is too general.
monolcd-ks0108-y := ks0108.o
monolcd-oled-y := oled.o
monolcd-st7920-y := st7920.o

obj-$(CONFIG_DRM_MONOLCD) += monolcd.o

# Each option DRM_MONOLCD_NAME in Kconfig builds the kernel module monolcd-name if that is defined
# above, and otherwise the kernel module name from name.c.
$(foreach option,$(sort $(filter CONFIG_DRM_MONOLCD_%,$(.VARIABLES))), \
	$(eval name := $(shell echo $(option:CONFIG_DRM_MONOLCD_%=%) | tr A-Z a-z)) \
	$(eval obj-$($(option)) += $(if $(monolcd-$(name)-y),monolcd-)$(name).o))
