# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the suites share that run the guest's test-TOPIC programs.
# Documentation/maintainers/testing.rst explains TOPICS, CASE, SEED and QUICK.

# shellcheck source=selftests/lib.sh
. selftests/lib.sh

# Not the benchmark's peer, to which none of our drivers binds.
mapfile -t EVERY_BOARD < <(awk '!/^#|sim-unbound/ { print $1 }' selftests/vm/boards)

# glass WIDTH HEIGHT [FIRST_SEGMENT]: the same geometry for the overlay and for the simulator.
glass() {
	echo "width=$1,height=$2,sim-width=$1,sim-height=$2${3:+,column-offset=$3,sim-first-seg=$3}"
}

# One of each controller, with a supply switch and a backlight, as switches.dtso expects them.
SWITCHED_BOARDS=(
	'uc1601-spi,sim-supply'
	'st7567s-8080,sim-supply'
	"t6963c-8080rd,sim-supply,backlight-gpio=18,$(glass 64 32)"
	'sbn1661g-6800,sim-supply,backlight-gpio=18'
	'st7066u-4bit,sim-supply,backlight-gpio=18'
	'uc1701-spi,sim-supply,backlight-gpio=18'
	'st7565-6800,sim-supply,backlight-gpio=18'
	'pcd8544-spi,sim-supply,backlight-gpio=18'
	"ks0108-6800,sim-supply,backlight-gpio=18,$(glass 72 16)"
	'st7920-spi,sim-supply,backlight-gpio=18'
)

# The timer of a Pi 3 or Zero 2, which is the coarsest, in place of QEMU's 62.5 MHz.
PI_TIMER=(--qemu=-global --qemu=arm-cpu.cntfrq=19200000)
# ARMv6 has no such timer.
[[ ${MONOLCD_KERNEL-} != *-armel ]] || PI_TIMER=()

# For cases that race a client against a bus. The guest's clock counts instructions, 4 ns each,
# so the host's load cannot decide the race. With --icount, a busy wait would cost four times more.
COUNTED_TIME=(--qemu=-icount '--qemu=shift=2,sleep=off')
# The sanitizers take several times the instructions.
[[ ${MONOLCD_KERNEL-} != @(debug|6.18) ]] || COUNTED_TIME=(--icount)
export EVERY_BOARD SWITCHED_BOARDS COUNTED_TIME

# cells COLUMNS ROWS
cells() {
	echo "cols=$1,rows=$2,sim-cols=$1,sim-rows=$2"
}

# overlay_of BOARD_NAME
overlay_of() {
	awk -v name="$1" '$1 == name { print $2 }' selftests/vm/boards
}

# as_enabled BOARD CONFIG: that board and glass, with the parameters of the one entry in CONFIG.
as_enabled() {
	local name=${1%%,*} entry overlay

	overlay=$(overlay_of "$name")
	entry=$(sed 's/^[a-z]*=//' "$2" | paste -sd,)
	[[ ${entry%%,*} == "${overlay%%,*}" ]] || die "$entry is not for the board $name"
	echo "$name${entry#"${entry%%,*}"}$(grep -o ',sim-[^,]*' <<<"$1" | tr -d '\n')"
}

# by_name BOARD WORD...: that board and glass, with what "monolcd enable WORD..." writes.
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
# A CASE of the user's may leave a program nothing to run. One that the suite sets may not.
narrowed=${CASE:+1}

# run_cases 'TOPIC...' [--OPTION=VALUE]... BOARD...: in one guest. A failure shows in $status.
run_cases() {
	local topics='' topic word options=("${PI_TIMER[@]}") boards=()

	for topic in $1; do
		[[ " ${TOPICS:-$topic} " != *" $topic "* ]] || topics+=" $topic"
	done
	[[ $topics ]] || return 0
	# A guest on the debug kernel can outlast the default of scripts/vm.
	[[ ${MONOLCD_KERNEL-} != @(debug|6.18) ]] || options+=(--timeout=7200)
	# The search for leaks takes minutes there, so a quick run keeps it for probe and unbind.
	[[ -z ${QUICK-} || $topics == *@(allocation|unbind)* ]] || options+=(--append=kmemleak=off)
	for word in "${@:2}"; do
		[[ $word == --* ]] || boards+=("$word")
		[[ $word == --* ]] || options+=(--board)
		options+=("$word")
	done
	# shellcheck disable=SC2034 # the suite exits with it
	scripts/vm "${options[@]}" -- env ${CASE:+"CASE=$CASE"} ${GLITCHES:+"GLITCHES=$GLITCHES"} \
		"SEED=${SEED-}" "QUICK=${QUICK-}" "REQUESTS=${REQUESTS-}" "NARROWED=$narrowed" \
		run-cases.sh "$topics" "${boards[@]}" || status=1
}
