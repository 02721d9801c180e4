# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Linux 6.18, the series of Raspberry Pi OS. Debian has only its source left, in trixie-backports.

(apt_unpack_source source trixie-backports linux 6.18)
# The suite "hostile" needs heap checking, and kprobes that it can trace.
small_kernel "$PWD/source" DEBUG_KERNEL DEBUG_BUGVERBOSE SLUB_DEBUG FTRACE KPROBE_EVENTS
