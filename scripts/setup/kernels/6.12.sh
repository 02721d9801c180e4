# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian 12's stock 6.12 for arm64: the default guest.

debian_image bookworm arm64 linux-image-6.12-arm64
debian_headers bookworm arm64 linux-headers-6.12-arm64
write_make arm64 aarch64-linux-gnu
