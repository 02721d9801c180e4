#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "monolcd tune" with a scripted viewer, on glass that is not as the overlay says. Then each board
# boots again with the line that was saved, and must be right. SEED=N picks other mountings.
#
# Speed: slow
set -euo pipefail
. selftests/vm/cases.sh

RANDOM_MOUNTINGS=18
seed=${SEED:-1}

# roll N: set $roll to a number below N. Bash's own generator differs between its versions.
roll() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	roll=$((seed / 65536 % $1))
}

# add_mounting N: add random glass on a UC1601 or an ST7567S, which have the most settings.
add_mounting() {
	local kinds=(uc1601-spi st7567s-spi uc1601-i2c st7567s-i2c uc1601-8080 st7567s-8080)
	local board=${kinds[$1 % ${#kinds[@]}]} polarities=(positive negative) columns=4

	roll 4
	if ((roll == 0)); then
		columns=36
		roll 33 && board+=",$(glass 96 32),sim-first-com=$roll"
	fi
	roll $((columns + 1)) && board+=,sim-first-seg=$roll
	roll 2 && board+=,sim-mirror-x=$roll
	roll 2 && board+=,sim-mirror-y=$roll
	roll 2 && board+=,sim-${polarities[roll]}
	roll 6000 && board+=,sim-min-mv=$((5400 + roll)),sim-max-mv=$((5700 + roll + roll / 20))
	boards+=("$board")
}

select_boards tune tune-char
for ((index = 0; index < RANDOM_MOUNTINGS; index++)); do
	add_mounting $index
done
[[ -z ${QUICK-} ]] || select_boards tune-quick

build overlays
work=$(mktemp -d "$BUILD/tune.XXXXXX")
trap 'rm -rf "$work"' EXIT

# tune BOARD...: tune them in one guest, then boot another with the lines that were saved.
tune() {
	local board name line cards=() rebooted=() index=0
	local -A count=()

	rm -rf "${work:?}"/*
	for board; do
		name=${board%%,*} line=$(tr , '\n' <<<"$board" | grep -v ^sim- | paste -sd,)
		count[$name]=$((${count[$name]-0} + 1))
		((count[$name] == 1)) && cards+=("$work/$name") || cards+=("$work/$name.${count[$name]}")
		mkdir "${cards[-1]}"
		cp -r "$BUILD/overlays" "${cards[-1]}"
		echo "dtoverlay=$(overlay_of "$name")${line#"$name"}" >"${cards[-1]}/config.txt"
	done
	run_cases tune "${COUNTED_TIME[@]}" --share="$work" "$@"

	for board; do
		[[ $board == *min-mv=14000* ]] ||
			rebooted+=("$(as_enabled "$board" "${cards[index]}/config.txt")")
		index=$((index + 1))
	done
	((${#rebooted[@]} == 0)) || run_cases glass "${rebooted[@]}"
}

# This glass needs more than the chip may give, so it stays faint and is not booted again.
for board in uc1601-spi st7567s-spi; do
	boards+=("$board,sim-min-mv=14000,sim-max-mv=15000")
done
for ((first = 0; first < ${#boards[@]}; first += 14)); do
	tune "${boards[@]:first:14}"
done
exit "$status"
