# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The default root. It is also the sysroot that the guest's programs are built against.

packages fbset libc6-dev libdrm-dev libexif-dev libfdt-dev libgif-dev libjpeg62-turbo-dev \
	libpng-dev libuchardet-dev libunistring-dev
