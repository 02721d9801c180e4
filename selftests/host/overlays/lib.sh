# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the tests of overlays and bindings share. Source it at the top of the tree.

# shellcheck source=selftests/lib.sh
. selftests/lib.sh
# shellcheck source=selftests/ktap.sh
. selftests/ktap.sh

export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

build overlays build/bin/dtparam || exit
cpp -nostdinc -undef -x assembler-with-cpp selftests/host/overlays/base.dts |
	dtc -q -@ -O dtb -o "$work/base.dtb" || exit
# shellcheck disable=SC2034 # For the script that sources this.
mapfile -t overlays < <(basename -a -s -overlay.dts dts/*-overlay.dts)

# merge OVERLAY SETTINGS OUTPUT [--check]: the settings are joined by commas, as in config.txt.
merge() {
	local dtbo=build/overlays/$1.dtbo settings

	if [[ $2 ]]; then
		IFS=, read -ra settings <<<"$2"
		build/bin/dtparam "${@:4}" "$dtbo" "$work/set.dtbo" "${settings[@]}" || return
		dtbo=$work/set.dtbo
	fi
	fdtoverlay -i "$work/base.dtb" -o "$3" "$dtbo"
}

# properties OVERLAY NODE: the names in one of the overlay's own nodes.
properties() {
	fdtget -p "build/overlays/$1.dtbo" "$2" | sort
}

# check NAME COMMAND...: passes if the command succeeds and prints nothing.
check() {
	local output

	output=$("${@:2}" 2>&1) && [[ -z $output ]]
	ktap_result $? "$1" "$output"
}
