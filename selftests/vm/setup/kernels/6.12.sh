# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian 12's stock 6.12 for arm64: the default guest.

apt_open_kernel bookworm arm64 6.12 arm64
debian_image
debian_headers
write_make arm64 aarch64-linux-gnu
