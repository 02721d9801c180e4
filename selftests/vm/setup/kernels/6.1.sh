# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian 12's stock 6.1 for arm64: the oldest kernel that the drivers support.

apt_open_kernel bookworm arm64 6.1 arm64
debian_image
debian_headers
write_make arm64 aarch64-linux-gnu
