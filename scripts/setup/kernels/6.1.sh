# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian 12's stock 6.1 for arm64: the oldest kernel that the drivers support.

debian_image bookworm arm64 linux-image-arm64
debian_headers bookworm arm64 linux-headers-arm64
write_make arm64 aarch64-linux-gnu
