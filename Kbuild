# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree nothing reads Kconfig, so everything is a module.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_DRM_MONOLCD := m
export CONFIG_DRM_MONOLCD_SBN1661G := m
export CONFIG_DRM_MONOLCD_ST7066U := m
export CONFIG_DRM_MONOLCD_ST7567S := m
export CONFIG_DRM_MONOLCD_T6963C := m
export CONFIG_DRM_MONOLCD_TEXT := m
export CONFIG_DRM_MONOLCD_UC1601 := m
endif

obj-$(CONFIG_DRM_MONOLCD) += drivers/
