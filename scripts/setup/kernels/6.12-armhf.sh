# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The headers of Debian 12's 6.12 for 32-bit ARM, to build against.

need gcc-arm-linux-gnueabihf
debian_headers bookworm armhf linux-headers-6.12-armmp
write_make arm arm-linux-gnueabihf
