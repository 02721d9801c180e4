#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Every panel of the catalogue is enabled by its name, and booted on the glass that its line in
# selftests/vm/boards describes. The picture must be exact, neither faint nor too dark, and of the
# right polarity. QUICK=1 tests only the first five.
#
# Speed: slow
set -euo pipefail
. selftests/vm/cases.sh

build build/bin/monolcd overlays

enabled=()
for name in $("$BUILD/bin/monolcd" panels --names); do
	select_boards "panel=$name"
	enabled+=("$(by_name "${boards[0]}" "$name")")
done
select_boards panel
((${#enabled[@]} == ${#boards[@]})) ||
	die "a panel= tag in selftests/vm/boards is repeated, or names no entry of dts/panels"

[[ -z ${QUICK-} ]] || enabled=("${enabled[@]::5}")
PER_GUEST=16 run_cases 'glass polarity' "${enabled[@]}"
exit "$status"
