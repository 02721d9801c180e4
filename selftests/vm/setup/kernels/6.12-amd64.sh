# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The headers of Debian 12's 6.12 for x86-64, to build against.

need gcc-x86-64-linux-gnu libelf1
apt_open_kernel bookworm amd64 6.12 amd64
debian_headers
write_make x86 x86_64-linux-gnu
