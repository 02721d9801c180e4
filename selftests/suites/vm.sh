#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# scripts/vm behaves as Documentation/virtual-panel.rst says. All guest suites rely on that.
#
# Speed: slow
# shellcheck disable=SC2016 # the guest expands its own commands
set -u
. selftests/vm/cases.sh
. selftests/ktap.sh

mkdir -p "$BUILD"
work=$(mktemp -d "$BUILD/vm-test.XXXXXX")
trap 'rm -rf "$work"' EXIT

# vm ARG...: leave its output in $work/out, and its status and errors in $outcome.
vm() {
	scripts/vm "$@" >"$work/out" 2>"$work/err"
	outcome="$?: $(<"$work/err")"
}

# fails NAME STATUS MESSAGE ARG...
fails() {
	vm "${@:4}"
	[[ $outcome == "$2: "*"$3"* ]]
	ktap_result $? "$1" "$outcome"
}

# The first run builds what the others need, and says so on standard error.
# A kernel has at most 32 framebuffers.
boards=("${EVERY_BOARD[@]::31}")
vm "${boards[@]/#/--board=}" --board uc1601-8080,rotate=90 -- sh -c '
	cd /run/monolcd
	for link in fb card device sim; do realpath */$link | sort -u | wc -l; done
	for board; do readlink $board/fb; done
	cat /sys/class/graphics/$(basename $(readlink uc1601-8080.2/fb))/virtual_size
	' sh "${boards[@]}"
count=$((${#boards[@]} + 1))
in_order=$(seq -s ' ' -f /dev/fb%g 0 $((count - 2)))
[[ $(xargs <"$work/out") == "$count $count $count $count $in_order 64,128" ]]
ktap_result $? "31 boards and a repeated one run together, in order" "$(<"$work/out") $outcome"

share="$work/a, 'b' c"
mkdir "$share"
head -c 3000000 /dev/urandom >"$share/noise"
words=('' ' ' "it's" '"$HOME" `id` $(id) \ * ; &' $'two\nlines\n' -- 'ü°' $'\xff')
printf '%s\0' "${words[@]}" | cat - "$share/noise" >"$work/wanted"
vm --share "$share" --append monolcd_test=1 -- sh -c '
	printf "%s\0" "$@"
	cat /share/noise >/dev/stdout
	grep -o monolcd_test=1 /proc/cmdline >&2
	echo back >/share/reply
	setsid sleep 9999 &
	exit 42' sh "${words[@]}"
ktap_check "arguments and binary output pass unchanged" cmp "$work/wanted" "$work/out"
ktap_equal "status and errors pass, despite a stray process" "42: monolcd_test=1" "$outcome"
ktap_equal "the shared directory is writable" back "$(<"$share/reply")"

echo '/dts-v1/; /plugin/; &uc1601_spi { rotation = <45>; };' >"$work/bad.dts"
fails "a failed probe is shown" 125 "rotation" --board uc1601-spi --dts "$work/bad.dts" -- true
vm --board uc1601-spi --dts "$work/bad.dts" --no-wait --smp 2 --module vgem -- \
	sh -c 'ls /run/monolcd/uc1601-spi /dev/dri; nproc'
ktap_equal "--no-wait, --module and --smp work" \
	"/dev/dri: card0 renderD128 /run/monolcd/uc1601-spi: device sim 2" "$(xargs <"$work/out")"

fails "a kernel warning fails the run, even if the log is cleared" 125 "WARNING: planted" -- \
	sh -c 'echo "<4>WARNING: planted" >/dev/kmsg; dmesg -c >/dev/null'
fails "so does a panic" 125 "Kernel panic" -- sh -c 'echo c >/proc/sysrq-trigger'
fails "so does an early power-off" 125 "before the command ended" -- poweroff -f
fails "a guest that hangs is ended" 124 "still running" --timeout 1 -- sleep 9999
scripts/vm -- yes | head -n 1 >/dev/null
ktap_equal "a closed pipe ends the guest" 141 "${PIPESTATUS[0]}"
fails "a missing command is named" 127 "absent" -- absent
fails "a missing module is named" 125 "absent" --module absent -- true

echo '/dts-v1/; /plugin/; &absent { x; };' >"$work/label.dts"
fails "an unknown board is refused" 125 "choose from: uc1601-spi " --board uc1601 -- true
fails "an unknown parameter is refused" 125 "rotat" --board uc1601-spi,rotat=90 -- true
fails "an unknown kernel is refused" 125 "no kernel '5.0'" --kernel 5.0 -- true
fails "an unknown root is refused" 125 "no root 'x'" --root x -- true
fails "an unknown option is refused" 125 "no option '--boad'" --boad x -- true
fails "a missing directory is refused" 125 "cannot find" --share "$work/none" -- true
fails "an overlay with a wrong label is refused" 125 "cannot merge" --dts "$work/label.dts" -- true
fails "a bad QEMU argument is refused" 125 "-nonsense" --qemu -nonsense -- true
fails "a command is required" 125 "give a command" --board uc1601-spi
fails "--view without a terminal is refused" 125 "needs a terminal" --board uc1601-spi --view
ktap_done
