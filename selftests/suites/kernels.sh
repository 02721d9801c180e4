#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers on other kernels than the default guest's, which lint and "make test" cover, and
# the controllers and overlays of each release on today's helper.
#
# Speed: slow
set -uo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh
# shellcheck source=selftests/ktap.sh
. selftests/ktap.sh

RELEASES=(c87f933 f3fdcaf)
# Each controller and each bus. A release is tried on those boards for which it had an overlay.
# The ST7920 of f3fdcaf sets two function bits in one byte, which only some chips take.
BOARDS=(uc1601-i2c st7567s-spi t6963c-8080rd sbn1661g-6800 st7066u-i2c st7565-6800 pcd8544-spi
	ks0108-6800 "st7920-spi,sim-joint-function")

# builds_silently KERNEL: from scratch, because a warning shows only once. The guests reuse it.
builds_silently() {
	local output

	selftests/vm/setup/kernel "$1" || return
	rm -rf "$BUILD/kernels/$1"/drivers{,.done}
	output=$(build W=1 "build/kernels/$1/drivers.done" 2>&1) || output+=$'\nthe build failed'
	! grep -v '^Building \|^$' <<<"$output"
}

# on KERNEL COMMAND...: run it on that kernel, and name the kernel in its results.
on() {
	MONOLCD_KERNEL=$1 QUICK=1 "${@:2}" | sed -E "s/^((not )?ok [0-9]+) /\1 $1: /"
}

# build_release COMMIT: its overlays, and its controllers with today's helper. They stand for any
# that were written against the released core/monolcd.h.
build_release() {
	local kernel tree=$work/$1 helper=$BUILD/kernels/6.12/drivers

	need git && kernel=$(selftests/vm/setup/kernel 6.12) && mkdir "$tree" || return
	git -c safe.directory="$TOP" archive "$1" | tar -xC "$tree" &&
		make -s -C "$tree" overlays || return
	build build/kernels/6.12/drivers.done || return
	rm -f "$work"/modules/drivers/*.{c,h,o,ko}
	cp "$tree"/drivers/*.[ch] "$work/modules/drivers" &&
		"$kernel/make" -s -j"$(nproc)" M="$work/modules" modules \
			KBUILD_EXTRA_SYMBOLS="$helper/Module.symvers" &&
		cp "$helper"/drivers/monolcd{,-text}.ko "$work/modules/drivers"
}

# lights COMMIT OPTION...: the boards of that release, from its overlays, show a picture.
lights() {
	local board overlay boards=() status=0

	for board in "${BOARDS[@]}"; do
		overlay=$(overlay_of "${board%%,*}")
		[[ ! -f $work/$1/dts/${overlay%%,*}-overlay.dts ]] || boards+=("$board")
	done
	CASE=write_reaches run_cases fbdev --overlays="$work/$1/build/overlays" "${@:2}" "${boards[@]}"
	return "$status"
}

work=$(mktemp -d "$BUILD/released.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir "$work/modules"
cp -r Kbuild drivers "$work/modules"
# The helper is the default guest's, so it is not compiled again.
sed -Ei '/\+= monolcd(-text)?\.o$/d' "$work/modules/drivers/Makefile"
for release in "${RELEASES[@]}"; do
	ktap_check "$release: its controllers build on today's helper" build_release "$release"
	lights "$release" --drivers="$work/modules"
	ktap_result $? "$release: they load, and drive their panels"
	lights "$release"
	ktap_result $? "$release: its overlays work with today's drivers"
done

for kernel in 6.1 6.12-16k newest 6.12-armhf 6.12-amd64; do
	ktap_check "$kernel: builds without a warning" builds_silently $kernel
	ktap_diag "$kernel is $(basename "$(readlink "$CACHE/kernels/$kernel/headers")")"
done
for kernel in 6.1 6.12-16k newest 6.12-armhf; do
	on $kernel selftests/suites/conformance.sh
	ktap_result $? "$kernel: conforms, and the kernel reports no fault"
done
ktap_done
