#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# No uninitialised memory reaches a bus: a probe, with its first frame, moves the pins just the same
# whether the kernel hands out memory zeroed or poisoned. Odd sizes leave padding in every buffer.
#
# Speed: slow
set -euo pipefail
. selftests/vm/cases.sh
. selftests/ktap.sh

select_boards poison
boards=("${boards[@]/%/,refresh-ms=0}")

# The console goes to framebuffer 31, which does not exist.
record() {
	scripts/vm "${boards[@]/#/--board=}" --append "fbcon=map:O $1" -- record-probes.sh
}

zeroed=$(record init_on_alloc=1)
poisoned=$(record 'init_on_alloc=0 slub_debug=P page_poison=1')
for board in "${boards[@]%%,*}"; do
	ktap_equal "$board: no uninitialised memory reaches the bus" \
		"$(grep "^$board bytes [1-9]" <<<"$zeroed" || echo some bytes)" \
		"$(grep "^$board " <<<"$poisoned")"
done
ktap_done
