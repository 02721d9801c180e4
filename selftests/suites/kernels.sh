#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers on other kernels than the default guest's, which lint and "make test" cover.
#
# Speed: slow
set -uo pipefail
# shellcheck source=selftests/lib.sh
. selftests/lib.sh
# shellcheck source=selftests/ktap.sh
. selftests/ktap.sh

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

for kernel in 6.1 6.12-16k newest 6.12-armhf 6.12-amd64; do
	ktap_check "$kernel: builds without a warning" builds_silently $kernel
	ktap_diag "$kernel is $(basename "$(readlink "$CACHE/kernels/$kernel/headers")")"
done
for kernel in 6.1 6.12-16k newest; do
	conforms $kernel
	ktap_result $? "$kernel: conforms, and the kernel reports no fault"
done
ktap_done
