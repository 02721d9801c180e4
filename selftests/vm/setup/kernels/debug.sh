# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Linux 6.18, the series of Raspberry Pi OS, with the kernel's sanitizers and gcov. Debian has only
# its source left, in trixie-backports.

options=(
	'LOCALVERSION="-debug"'

	# Sanitizers
	DEBUG_KERNEL DEBUG_BUGVERBOSE KASAN KASAN_INLINE KASAN_VMALLOC
	UBSAN UBSAN_BOUNDS UBSAN_SHIFT UBSAN_DIV_ZERO UBSAN_BOOL UBSAN_ENUM
	FORTIFY_SOURCE INIT_STACK_ALL_PATTERN DEBUG_KMEMLEAK DEBUG_LIST
	PROVE_LOCKING DEBUG_ATOMIC_SLEEP DEBUG_PREEMPT DETECT_HUNG_TASK
	DEBUG_OBJECTS DEBUG_OBJECTS_FREE DEBUG_OBJECTS_TIMERS DEBUG_OBJECTS_WORK

	# Fault injection and coverage
	FAULT_INJECTION FAULT_INJECTION_DEBUG_FS FAULT_INJECTION_STACKTRACE_FILTER FAILSLAB
	GCOV_KERNEL

	# The suite "hostile" needs heap checking, and kprobes that it can trace.
	SLUB_DEBUG FTRACE KPROBE_EVENTS
)

(apt_unpack_source source trixie-backports linux 6.18)
small_kernel "$PWD/source" "${options[@]}"
