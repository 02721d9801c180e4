#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Every panel of the catalogue, enabled by its name and booted on the glass that
# guest/command/glass describes.
#
# Speed: slow
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

build build/bin/monolcd overlays
work=$(mktemp -d "$BUILD/catalogue.XXXXXX")
trap 'rm -rf "$work"' EXIT
cp -r "$BUILD/overlays" "$work"

boards=()
for name in $("$BUILD/bin/monolcd" panels --names); do
	board=$(awk -v name="$name" -v OFS=,sim- '$1 == name { $1 = ""; print substr($0, 6) }' \
		selftests/guest/command/glass)
	[[ $board ]] || die "selftests/guest/command/glass does not describe $name"
	: >"$work/config.txt"
	"$BUILD/bin/monolcd" enable --config "$work/config.txt" "$name" >/dev/null
	boards+=("$(as_enabled "$board" "$work/config.txt")")
done

for ((first = 0; first < ${#boards[@]}; first += 16)); do
	run_cases glass "${boards[@]:first:16}"
done
exit "$status"
