#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Every panel of the catalogue, enabled by its name and booted on the glass that
# guest/command/glass describes. It must be exact and clear, and have the right polarity.
# QUICK=1 keeps to the first five.
#
# Speed: slow
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

build build/bin/monolcd overlays

boards=()
for name in $("$BUILD/bin/monolcd" panels --names); do
	board=$(awk -v name="$name" -v OFS=,sim- '$1 == name { $1 = ""; print substr($0, 6) }' \
		selftests/guest/command/glass)
	[[ $board ]] || die "selftests/guest/command/glass does not describe $name"
	boards+=("$(by_name "$board" "$name")")
done

[[ -z ${QUICK-} ]] || boards=("${boards[@]::5}")
for ((first = 0; first < ${#boards[@]}; first += 16)); do
	run_cases 'glass polarity' "${boards[@]:first:16}"
done
exit "$status"
