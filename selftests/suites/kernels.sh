#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers on other kernels than the default guest's, which lint and "make test" cover, and
# the released controllers on today's helper.
#
# Speed: slow
set -uo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh
# shellcheck source=selftests/ktap.sh
. selftests/ktap.sh

RELEASE=c87f933

# builds_silently KERNEL: from scratch, because a warning shows only once. The guests reuse it.
builds_silently() {
	local output

	selftests/vm/setup/kernel "$1" || return
	rm -rf "$BUILD/kernels/$1"/drivers{,.done}
	output=$(build W=1 "build/kernels/$1/drivers.done" 2>&1) || output+=$'\nthe build failed'
	! grep -v '^Building \|^$' <<<"$output"
}

conforms() {
	MONOLCD_KERNEL=$1 QUICK=1 selftests/suites/conformance.sh |
		sed -E "s/^((not )?ok [0-9]+) /\1 $1: /"
}

# They stand for any controller that was written against the released core/monolcd.h.
build_released_controllers() {
	local kernel

	need git && kernel=$(selftests/vm/setup/kernel 6.12) || return
	cp -r Kbuild drivers "$work"
	rm "$work"/drivers/*.[ch]
	git -c safe.directory="$TOP" archive $RELEASE drivers |
		tar -xC "$work" --wildcards --no-wildcards-match-slash 'drivers/*.[ch]' &&
		"$kernel/make" -s -j"$(nproc)" M="$work" modules
}

work=$(mktemp -d "$BUILD/released.XXXXXX")
trap 'rm -rf "$work"' EXIT
ktap_check "the controllers of $RELEASE build on today's helper" build_released_controllers
CASE=write_reaches run_cases fbdev --drivers="$work" uc1601-i2c st7567s-spi t6963c-8080rd \
	sbn1661g-6800 st7066u-i2c
ktap_result "$status" "and load, and drive their panels"

for kernel in 6.1 6.12-16k newest 6.12-armhf 6.12-amd64; do
	ktap_check "$kernel: builds without a warning" builds_silently $kernel
	ktap_diag "$kernel is $(basename "$(readlink "$CACHE/kernels/$kernel/headers")")"
done
for kernel in 6.1 6.12-16k newest; do
	conforms $kernel
	ktap_result $? "$kernel: conforms, and the kernel reports no fault"
done
ktap_done
