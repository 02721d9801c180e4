#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers build and work on other kernels than the default one, which lint and "make test"
# cover. The controllers and overlays of each release work with today's helper.
#
# Speed: slow
set -uo pipefail
. selftests/vm/cases.sh
. selftests/ktap.sh

RELEASES=(c87f933 f3fdcaf)

# on KERNEL COMMAND...: run it on that kernel, and name the kernel in its results.
on() {
	MONOLCD_KERNEL=$1 QUICK=1 "${@:2}" | sed -E "s/^((not )?ok [0-9]+) /\1 $1: /"
}

# build_release COMMIT: build its overlays, and link its controllers to today's helper. Those
# controllers stand for any that others wrote against the released core/monolcd.h.
build_release() {
	local tree=$work/$1 controllers

	need git && mkdir "$tree" || return
	git -c safe.directory="$TOP" archive "$1" | tar -xC "$tree" &&
		make -s -C "$tree" overlays || return
	cp -r drivers "$tree/linked" && cp "$tree"/drivers/*.[ch] "$tree/linked" || return
	[[ ! -d $tree/drivers/spec ]] || cp -r "$tree/drivers/spec" "$tree/linked" || return
	mapfile -t controllers < <(basename -s .c "$tree"/drivers/*.c)
	link_to_helper "$tree/linked" "${controllers[@]}"
}

# lights COMMIT OPTION...: each board for which that release had an overlay shows a picture with it.
lights() {
	local board overlay supported=() status=0

	select_boards released
	for board in "${boards[@]}"; do
		overlay=$(overlay_of "${board%%,*}")
		[[ ! -f $work/$1/dts/${overlay%%,*}-overlay.dts ]] || supported+=("$board")
	done
	CASE=write_reaches run_cases fbdev --overlays="$work/$1/build/overlays" "${@:2}" \
		"${supported[@]}"
	return "$status"
}

# What udev and DKMS are told of a user's own controller, which has no spec, after a build in place.
own_controller() {
	mkdir "$work/own" && cp -r Makefile dkms.conf drivers scripts "$work/own" &&
		touch "$work"/own/drivers/own{,.mod}.c && make -s -C "$work/own" build/drivers.inc &&
		grep own "$work/own/build/drivers.inc" &&
		bash -c '. "$0" && printf "%s\n" "${BUILT_MODULE_NAME[@]}"' "$work/own/dkms.conf" | grep own
}

work=$(mktemp -d "$BUILD/released.XXXXXX")
trap 'rm -rf "$work"' EXIT
for release in "${RELEASES[@]}"; do
	ktap_check "$release: its controllers build on today's helper" build_release "$release"
	lights "$release" --drivers="$work/$release/linked"
	ktap_result $? "$release: they load, and drive their panels"
	lights "$release"
	ktap_result $? "$release: its overlays work with today's drivers"
done

ktap_equal "a controller without a spec is installed too" $'"own"\nown' "$(own_controller)"

for kernel in 6.1 6.12-16k newest 6.12-armhf; do
	ktap_check "$kernel: builds without a warning" builds_silently $kernel
	ktap_diag "$kernel is $(basename "$(readlink "$CACHE/kernels/$kernel/headers")")"
	on $kernel selftests/suites/conformance.sh
	ktap_result $? "$kernel: conforms, and the kernel reports no fault"
done
ktap_done
