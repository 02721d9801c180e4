#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "monolcd tune" with a scripted viewer, on glass that is not as the overlay says. Then each board
# boots again with the line that was saved, and must be right. SEED=N picks other mountings.
#
# Speed: slow
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

RANDOM_MOUNTINGS=18
seed=${SEED:-1}

# roll N: set $roll to a number below N. Bash's own generator differs between its versions.
roll() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	roll=$((seed / 65536 % $1))
}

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

boards=(
	'uc1601-spi,rotate=180,flip-vertical,invert,contrast=20,sim-mirror-y,sim-first-seg=4'
	'st7567s-spi,sim-width=64,sim-height=32,sim-first-seg=36,sim-mirror-x'
	'st7567s-spi,sim-width=122,sim-height=32,sim-first-seg=6,sim-first-com=32,sim-mirror-y'
	'st7567s-spi,sim-width=96,sim-height=65,sim-first-seg=36'
	'st7567s-i2c,sim-width=132'
	't6963c-8080,sim-width=128,sim-mirror-x,sim-positive'
	'sbn1661g-6800,sim-mirror-y'
	'st7565-spi,sim-mirror-y,sim-first-seg=1,sim-min-mv=8600,sim-max-mv=9000'
	'uc1701-spi,sim-width=102,sim-first-seg=30,sim-mirror-x,sim-min-mv=9500,sim-max-mv=9900'
	'pcd8544-spi,sim-mirror-x,sim-min-mv=5500,sim-max-mv=5900'
	'ks0108-6800,sim-negative,sim-mirror-x,sim-mirror-y'
	'ks0108-6800,sim-cs-active-low'
	'ks0108-6800,width=192,cs3-gpio=13,cs-active-low,sim-width=192'
	'ks0108-6800,width=192,cs-coded,cs-gpio=6,cs2-gpio=5,sim-width=192,sim-coded-cs'
	'st7920-spi,sim-negative,sim-width=96,sim-height=32'
	'st7066u-i2c,sim-cols=20,sim-rows=4,sim-rom=a02'
	'st7066u-4bit,sim-rom=0b'
	'st7066u-4bit,rom=a02,sim-rows=1'
	'st7066u-4bit,rom=0b,sim-rom=a02,sim-rows=1,sim-one-line'
	'st7066u-4bit,rom=a02,sim-rom=0b,rows=1,sim-rows=1,sim-one-line'
	'st7066u-4bit,rom=0b,sim-rom=0b,rows=1,lines=1,sim-rows=1'
	'st7066u-4bit,rom=a02,sim-rom=a02,rows=1,lines=1,sim-cols=8'
)
for ((index = 0; index < RANDOM_MOUNTINGS; index++)); do
	add_mounting $index
done
[[ -z ${QUICK-} ]] || boards=("${boards[0]}" 'st7066u-4bit,sim-rom=0b')

build overlays
work=$(mktemp -d "$BUILD/tune.XXXXXX")
trap 'rm -rf "$work"' EXIT

# tune BOARD...: in one guest, and then in another with what was saved.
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
	run_cases glass "${rebooted[@]}"
}

boards+=({uc1601,st7567s}'-spi,sim-min-mv=14000,sim-max-mv=15000')
for ((first = 0; first < ${#boards[@]}; first += 14)); do
	tune "${boards[@]:first:14}"
done
exit "$status"
