# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The headers of Debian 12's 6.12 for 32-bit ARM, to build against.

need gcc-arm-linux-gnueabihf
apt_open_kernel bookworm armhf 6.12 armmp
debian_headers
write_make arm arm-linux-gnueabihf

# Debian's modpost takes pointers in device tables to be as wide as the host's, so build our own.
need bc bison flex gcc libc6-dev make
source=$("$TOP/selftests/vm/setup/source")
make -s -j"$(nproc)" -C "$source" O="$PWD/tools" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- \
	allnoconfig prepare
cp tools/scripts/mod/modpost headers/scripts/mod/modpost
rm -r tools
