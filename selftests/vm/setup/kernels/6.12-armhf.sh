# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian 12's 6.12 for 32-bit ARM, on the processor of a Pi 2.

apt_open_kernel bookworm armhf 6.12 armmp
debian_image
debian_headers
write_make arm arm-linux-gnueabihf
modpost_32bit arm-linux-gnueabihf
echo armhf >arch
echo cortex-a7 >cpu
