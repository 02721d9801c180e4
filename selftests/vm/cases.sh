# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For suites that boot guests: choosing boards, and running the guest's test-TOPIC programs on them.
# Documentation/maintainers/testing.rst explains the tags, and TOPICS, CASE, SEED and QUICK.

. selftests/lib.sh

mapfile -t EVERY_BOARD < <(awk '/^[a-z]/ && $2 ~ /^overlay=/ { print $1 }' selftests/vm/boards)

# glass WIDTH HEIGHT [FIRST_SEGMENT]: the same geometry for the overlay and for the simulator.
glass() {
	echo "width=$1,height=$2,sim-width=$1,sim-height=$2${3:+,column-offset=$3,sim-first-seg=$3}"
}

# cells COLUMNS ROWS: the same for a character panel.
cells() {
	echo "cols=$1,rows=$2,sim-cols=$1,sim-rows=$2"
}

# select_boards TAG...: set the array "boards" to those of selftests/vm/boards that have the first
# TAG, then those that have the second, and so on. Where a line has TAG=VALUE, the array
# "tag_values" gets the VALUE at the same index. A TAG that no board has is a fatal error.
select_boards() {
	local tag lines board value

	boards=() tag_values=()
	for tag; do
		lines=$(awk -v tag="$tag" '!/^(#|chip|glass)/ {
			for (i = 2; i <= NF; i++)
				if ($i == tag || index($i, tag "=") == 1)
					print $1, substr($i, length(tag) + 2)
		}' selftests/vm/boards)
		[[ $lines ]] || die "no board in selftests/vm/boards has the tag '$tag'"
		while read -r board value; do
			[[ ! $board =~ dots=([0-9]+)x([0-9]+)\+?([0-9]*) ]] ||
				board=${board/"${BASH_REMATCH[0]}"/$(glass "${BASH_REMATCH[@]:1}")}
			[[ ! $board =~ cells=([0-9]+)x([0-9]+) ]] ||
				board=${board/"${BASH_REMATCH[0]}"/$(cells "${BASH_REMATCH[@]:1}")}
			boards+=("$board")
			tag_values+=("$value")
		done <<<"$lines"
	done
}

# A Pi 3 or Zero 2 has the coarsest timer of any Pi. Use its rate in place of QEMU's 62.5 MHz.
PI_TIMER=(--qemu=-global --qemu=arm-cpu.cntfrq=19200000)
# ARMv6 has no such timer.
[[ ${MONOLCD_KERNEL-} != *-armel ]] || PI_TIMER=()

# For cases that race a client against a bus. The guest's clock counts instructions, 4 ns each,
# so the host's load cannot decide the race. With --icount, a busy wait would cost four times more.
COUNTED_TIME=(--qemu=-icount '--qemu=shift=2,sleep=off')
# The sanitizers take several times the instructions.
[[ ${MONOLCD_KERNEL-} != @(debug|6.18) ]] || COUNTED_TIME=(--icount)
export EVERY_BOARD COUNTED_TIME

# overlay_of BOARD_NAME: its overlay and that overlay's parameters, as in config.txt.
overlay_of() {
	awk -v name="$1" '$1 == name && sub(/^overlay=/, "", $2) { print $2 }' selftests/vm/boards
}

# as_enabled BOARD CONFIG: print BOARD with its sim- options, but with the overlay parameters of the
# only entry in the file CONFIG.
as_enabled() {
	local name=${1%%,*} entry overlay

	overlay=$(overlay_of "$name")
	entry=$(sed 's/^[a-z]*=//' "$2" | paste -sd,)
	[[ ${entry%%,*} == "${overlay%%,*}" ]] || die "$entry is not for the board $name"
	echo "$name${entry#"${entry%%,*}"}$(grep -o ',sim-[^,]*' <<<"$1" | tr -d '\n')"
}

# by_name BOARD WORD...: the same, with the parameters that "monolcd enable WORD..." writes.
# The command and the overlays must have been built.
by_name() (
	card=$(mktemp -d "$BUILD/card.XXXXXX")
	trap 'rm -rf "$card"' EXIT
	ln -s "$BUILD/overlays" "$card"
	: >"$card/config.txt"
	"$BUILD/bin/monolcd" enable --config "$card/config.txt" "${@:2}" >/dev/null &&
		as_enabled "$1" "$card/config.txt"
)

status=0
# A program that runs no case fails, unless it was the user who narrowed the run with CASE.
narrowed=${CASE:+1}

# run_cases 'TOPIC...' [--OPTION=VALUE]... BOARD...: a failure sets $status to 1. The boards share
# one guest, or several if there are more than $PER_GUEST. A kernel has at most 32 framebuffers.
run_cases() {
	local topics='' topic word options=("${PI_TIMER[@]}") waiting=() group

	for topic in $1; do
		[[ " ${TOPICS:-$topic} " != *" $topic "* ]] || topics+=" $topic"
	done
	[[ $topics ]] || return 0
	# A guest on the debug kernel can outlast the default of scripts/vm.
	[[ ${MONOLCD_KERNEL-} != @(debug|6.18) ]] || options+=(--timeout=7200)
	# The search for leaks takes minutes there, so a quick run keeps it for probe and unbind.
	[[ -z ${QUICK-} || $topics == *@(allocation|unbind)* ]] || options+=(--append=kmemleak=off)
	for word in "${@:2}"; do
		[[ $word == --* ]] && options+=("$word") || waiting+=("$word")
	done
	((${#waiting[@]})) || die "there is no board for$topics"
	while ((${#waiting[@]})); do
		group=("${waiting[@]::${PER_GUEST:-32}}")
		waiting=("${waiting[@]:${#group[@]}}")
		# shellcheck disable=SC2034 # the suite exits with it
		scripts/vm "${options[@]}" "${group[@]/#/--board=}" -- env ${CASE:+"CASE=$CASE"} \
			${GLITCHES:+"GLITCHES=$GLITCHES"} "SEED=${SEED-}" "QUICK=${QUICK-}" \
			"REQUESTS=${REQUESTS-}" "NARROWED=$narrowed" \
			run-cases.sh "$topics" "${group[@]}" || status=1
	done
}

# switches BOARD...: print an overlay that gives board N the regulator supply-N on its GPIO 7. An
# LCD without backlight-gpio also gets the device backlight-N on its GPIO 18. A panel's label is
# its overlay's name, so no two of the boards may have the same overlay.
switches() {
	local board label n=0

	echo '/dts-v1/; /plugin/;'
	for board; do
		label=$(overlay_of "${board%%,*}" | cut -d, -f1 | tr - _)
		echo "&{/} { supply$n: supply-$n {
			compatible = \"regulator-fixed\"; regulator-name = \"supply-$n\";
			gpio = <&sim${n}_gpio 7 0>; enable-active-high; }; };
			&$label { power-supply = <&supply$n>; };"
		[[ $board == *backlight-gpio* || $label == oled_* ]] || echo "&{/} { backlight$n: backlight-$n {
			compatible = \"gpio-backlight\"; gpios = <&sim${n}_gpio 18 0>; }; };
			&$label { backlight = <&backlight$n>; };"
		n=$((n + 1))
	done
}

# link_to_helper DIR CONTROLLER...: build each DIR/CONTROLLER.c as a kernel module, against the
# helper that the guests use, which saves compiling that again. DIR is then fit for --drivers.
link_to_helper() {
	local kernel=${MONOLCD_KERNEL:-6.12}
	local helper=$BUILD/kernels/$kernel/drivers

	printf 'obj-m += %s.o\n' "${@:2}" >"$1/Kbuild"
	build "build/kernels/$kernel/drivers.done" &&
		"$CACHE/kernels/$kernel/make" -s -j"$(nproc)" M="$1" modules \
			KBUILD_EXTRA_SYMBOLS="$helper/Module.symvers" >&2 &&
		cp "$helper"/drivers/monolcd{,-text}.ko "$1"
}

# builds_silently KERNEL: build the drivers with W=1, and fail on any message. This starts from
# scratch, because a warning shows only once. The guests of that kernel reuse the result.
builds_silently() {
	local output

	selftests/vm/setup/kernel "$1" || return
	rm -rf "$BUILD/kernels/$1"/drivers{,.done}
	output=$(build W=1 "build/kernels/$1/drivers.done" 2>&1) || output+=$'\nthe build failed'
	! grep -v '^Building \|^$' <<<"$output"
}
