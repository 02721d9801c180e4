# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The headers of Debian 12's 6.12 for x86-64, to build against.

need gcc-x86-64-linux-gnu libelf1
debian_headers bookworm amd64 linux-headers-6.12-amd64
write_make x86 x86_64-linux-gnu
