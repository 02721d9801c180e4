# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian 12's 6.12 for arm64 with 16 KiB pages, as on a Pi 5.

apt_open_kernel bookworm arm64 6.12 arm64-16k
debian_image
debian_headers
write_make arm64 aarch64-linux-gnu
# The Pi 5's processor. A Cortex-A53 has no such pages.
echo cortex-a76 >cpu
