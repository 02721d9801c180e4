#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The host's tools: the test runner, the cache, the choice of a kernel, the advice on headers and
# the glass renderer.
set -u
# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=selftests/ktap.sh
. selftests/ktap.sh

build build/bin/glass || exit
work=$(mktemp -d "$BUILD/harness.XXXXXX")
trap 'rm -rf "$work"' EXIT

# program NAME TEXT
program() {
	printf '#!/bin/sh\n%s\n' "$2" >"$work/$1"
	chmod +x "$work/$1"
}

# verdict SUITE...: the runner's last line, and its status.
verdict() {
	selftests/run "${@/#/$work/}" 2>/dev/null | tail -n 1 | tr '\n' /
	echo "${PIPESTATUS[0]}"
}

program good 'echo ok 1 a; echo 1..1; echo ok 1 b'
program bad 'echo ok 1 a; echo not ok 2 b'
program crash 'echo ok 1 a; exit 3'
program mute 'echo okay'
program skip 'echo "ok 1 a # SKIP"'
program hang 'echo ok 1 a; exec sleep 600'
ktap_equal "the runner adds up suites" "6 passed, 0 failed/0" "$(verdict good good good)"
ktap_equal "a failed test fails the run" "3 passed, 1 failed/1" "$(verdict bad good)"
ktap_equal "so does a suite's exit status" "1 passed, 1 failed/1" "$(verdict crash)"
ktap_equal "so does a suite with no test" "0 passed, 1 failed/1" "$(verdict mute)"
ktap_equal "so does a skipped test" "0 passed, 1 failed/1" "$(verdict skip)"
ktap_contains "so does a suite that hangs" " 1 failed/1" "$(MONOLCD_SUITE_TIMEOUT=1 verdict hang)"

# fill COMMAND: fill the cache with it, in a process of its own as the set-up scripts do.
fill() {
	# shellcheck disable=SC2016 # for the inner shell
	bash -ec '. scripts/lib.sh; cached "$0/cache" "$0/recipe" sh -c "$1"' "$work" "$1"
}

echo 1 >"$work/recipe"
fill 'touch half; exit 1'
fill 'sleep 0.5; printf a >>../fills' &
fill 'sleep 0.5; printf a >>../fills'
wait
ktap_equal "two runs at once fill a cache once" a "$(<"$work/fills")"
ktap_check "a failed fill leaves nothing behind" test ! -e "$work/cache/half"
echo 2 >"$work/recipe"
fill 'printf b >>../fills'
ktap_equal "a changed recipe fills it again" ab "$(<"$work/fills")"
# shellcheck disable=SC2016 # for the inner shell
ktap_check "a lock's holder can take it again" \
	locked "$work/lock" timeout 120 bash -c '. scripts/lib.sh; locked "$0" true' "$work/lock"

# package ARCH NAME [DEPENDS]: add it to an archive of our own.
package() {
	mkdir -p "$work/$1"
	printf 'Package: %s\nArchitecture: %s\nVersion: 1\nDepends: %s\n\n' "$2" "$1" "${3-libc6}" \
		>>"$work/$1/Packages"
}

# upload RELEASE PART...: those parts of a kernel, for an architecture that is not the host's.
upload() {
	local part

	for part in "${@:2}"; do
		case $part in
		common) package m68k "linux-headers-$1-common" ;;
		kbuild) package "$(dpkg --print-architecture)" "linux-kbuild-$1" ;;
		*) package m68k "linux-headers-$1-$part" "linux-headers-$1-common, linux-kbuild-$1" ;;
		esac
	done
}

# chosen SERIES: the kernel that the set-up scripts take from that archive.
chosen() (
	# shellcheck source=scripts/setup/apt.sh
	. scripts/setup/apt.sh
	# shellcheck disable=SC2317 # apt_open calls it
	apt_sources() { echo "deb [trusted=yes] copy:${work// /%20} ${APT_STATE##*-}/"; }
	CACHE=$(mktemp -d "$work/apt.XXXXXX")
	apt_open_kernel bookworm m68k "$1" pi 2> >(grep -v '^  reading') && echo "$KERNEL_RELEASE"
)

package m68k linux-headers-6.12-pi linux-headers-6.12.98+deb12-pi
upload 6.1.0-9 pi common kbuild
upload 6.12.99+deb12 pi common kbuild
upload 6.12.100+deb12 pi common kbuild
upload 6.12.101+deb12 rt-pi pi-16k common kbuild
ktap_equal "the newest kernel is taken, though the metapackage lags" 6.12.100+deb12-pi "$(chosen 6.12)"
ktap_equal "6.12 does not pass for 6.1" 6.1.0-9-pi "$(chosen 6.1)"
upload 6.12.102+deb12 pi common
upload 6.12.103+deb12 pi kbuild
ktap_equal "a release that is half uploaded is passed over" 6.12.100+deb12-pi "$(chosen '[0-9.]+')"
ktap_contains "a series without headers is named" "headers for Linux 6.6 on pi" "$(chosen 6.6)"

while read -r architecture release advice; do
	program dpkg "echo $architecture"
	ktap_contains "without headers for $release on $architecture: $advice" "$advice" \
		"$(PATH=$work:$PATH make modules KVER="$release" KDIR=/lib/modules/none/build 2>&1)"
done <<-EOF
	arm64 6.12.47+rpt-rpi-v8 install linux-headers-rpi-v8
	arm64 6.18.8+rpt-rpi-2712 install linux-headers-rpi-2712
	armhf 6.6.51+rpt-rpi-v7l install linux-headers-rpi-v7l
	armhf 6.1.0-rpi7-rpi-v6 install linux-headers-rpi-v6
	armhf 6.12.47+rpt-rpi-v8 arm_64bit=0
	armhf 6.1.21-v8+ arm_64bit=0
	armhf 6.1.21-v7+ install raspberrypi-kernel-headers
	amd64 6.1.0-40-amd64 install linux-headers-6.1.0-40-amd64
EOF
ktap_contains "a wrong KDIR is named" "no kernel headers in $work" "$(make modules KDIR="$work" 2>&1)"

# draw NAME PBM: the renderer's text without its caption, with / for a line's end.
draw() {
	printf %b "$2" >"$work/$1.pbm"
	build/bin/glass "$work/$1.pbm" 2>&1 | sed '/^[A-Z]/d' | tr '\n' /
}

picture='P4\n4 4\n\xc0\xa0\x10\x80'
ktap_equal "positive glass shows its dark dots" "█▀▄ /▄  ▀/" "$(draw st7567s "$picture")"
ktap_equal "negative glass shows its bright dots" " ▄▀█/▀██▄/" "$(draw uc1601 "$picture")"
ktap_equal "a narrow terminal gets Braille" "⡋⠢/" "$(COLUMNS=3 draw st7567s "$picture")"
ktap_equal "character cells stand apart" "▀▀▀▀▀ ▀▀▀▀▀/" "$(draw st7066u 'P4\n10 1\n\xff\xc0')"
ktap_contains "a short glass file is refused" "cut short" "$(draw uc1601 'P4\n8 2\n\xff')"
ktap_contains "a huge one is refused" "not a copy" "$(draw uc1601 'P4\n99999 99999\n')"
ktap_contains "an unknown module is refused" "start the name" "$(draw other "$picture")"
ktap_done
