#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What scripts/check-headers advises on each Pi and image. arm_64bit=0 leaves a Pi unbootable unless
# its own 32-bit kernel is there. Also what installing says while a stand-in for DKMS builds.
set -u
. selftests/lib.sh
. selftests/ktap.sh

mkdir -p "$BUILD"
work=$(mktemp -d "$BUILD/advice.XXXXXX") || exit
trap 'rm -rf "$work"' EXIT
root=$work/root
PATH=$work/bin:$PATH

# system ARCH RUNNING MODEL FLAVOUR...: a Pi with those kernels, of the same version as RUNNING.
system() {
	local flavour boot=$root/boot/firmware

	printf '#!/bin/sh\necho %s\n' "$1" | install -D /dev/stdin "$work/bin/dpkg"
	printf '#!/bin/sh\necho %s\n' "$2" | install -D /dev/stdin "$work/bin/uname"
	[[ $2 == *-rpi-* ]] || boot=$root/boot
	rm -rf "$root"
	mkdir -p "$boot" "$root/proc/device-tree"
	printf 'raspberrypi,%s\0brcm,bcm\0' "$3" >"$root/proc/device-tree/compatible"
	printf '%s\n' auto_initramfs=1 '#kernel=other.img' kernel_watchdog_timeout=0 >"$boot/config.txt"
	for flavour in "${@:4}"; do
		mkdir -p "$root/lib/modules/${2/-v[678]/-v$flavour}/kernel"
		echo image | tee "$boot/kernel${flavour#6}.img" >"$boot/initramfs${flavour#6}"
	done
}

# advice [RELEASE]
advice() {
	scripts/check-headers /lib/modules/none/build "${1:-$(uname -r)}" "$root" 2>&1
}

# The section in which arm_64bit=0 is offered, or "none" if only the 64-bit system is.
offer() {
	advice | tr -d '\n' | sed -E 's/.*\[(pi[0-9]+)\] *arm_64bit=0.*/\1/; t
		/arm_64bit/!s/.*the 64-bit Raspberry Pi OS.*/none/'
}

while read -r wanted release model flavours; do
	# shellcheck disable=SC2086 # several words
	system armhf "$release" "$model" $flavours
	ktap_equal "$model on $release, with $flavours: $wanted" "$wanted" "$(offer)"
done <<-EOF
	none 6.18.8+rpt-rpi-v8 4-model-b 6 7 8
	none 6.18.8+rpt-rpi-v8 400 6 7 8
	none 6.18.8+rpt-rpi-v8 4-compute-module 6 7 8
	none 6.6.51+rpt-rpi-v8 5-model-b 6 7 7l 8
	none 6.6.51+rpt-rpi-v8 500 6 7 7l 8
	none 6.6.51+rpt-rpi-2712 5-model-b 7l
	none 6.6.51+rpt-rpi-v8 3-model-b 6 7l 8
	none 6.12.43+deb13-arm64 4-model-b 7l
	pi4 6.6.51+rpt-rpi-v8 4-model-b 6 7 7l 8
	pi4 6.6.51+rpt-rpi-v8 400 6 7 7l 8
	pi4 6.1.21-v8+ 4-model-b 7 7l 8
	pi3 6.18.8+rpt-rpi-v8 3-model-b-plus 6 7 8
	pi02 6.18.8+rpt-rpi-v8 model-zero-2-w 6 7 8
	pi2 6.18.8+rpt-rpi-v8 2-model-b-rev2 6 7 8
EOF

while IFS=: read -r what change; do
	system armhf 6.6.51+rpt-rpi-v8 4-model-b 7l 8
	(cd "$root" && eval "$change")
	ktap_equal "no arm_64bit=0 $what" none "$(offer)"
done <<-'EOF'
	with a leftover of an older kernel:mv lib/modules/6.{6.51,1.0}+rpt-rpi-v7l
	without the image:rm boot/firmware/kernel7l.img
	without its initramfs:rm boot/firmware/initramfs7l
	if config.txt names a kernel:echo kernel=kernel8.img >>boot/firmware/config.txt
	or a prefix:echo os_prefix=new/ >>boot/firmware/config.txt
	or another file:echo include more.txt >>boot/firmware/config.txt
	on an unknown board:rm proc/device-tree/compatible
EOF

# Installing asks about every kernel on the card, and the 32-bit image has a 64-bit one too.
system armhf 6.18.8+rpt-rpi-v6 model-zero-w 6 7 8
ktap_contains "a Pi Zero is not said to run the card's 64-bit kernel" "not the one in use" \
	"$(advice 6.18.8+rpt-rpi-v8 | tail -n 1)"

while read -r architecture release package; do
	system "$architecture" "$release" 4-model-b
	ktap_contains "$release on $architecture needs $package" "apt install $package" "$(advice)"
done <<-EOF
	arm64 6.12.47+rpt-rpi-v8 linux-headers-rpi-v8
	arm64 6.18.8+rpt-rpi-2712 linux-headers-rpi-2712
	armhf 6.6.51+rpt-rpi-v7l linux-headers-rpi-v7l
	armhf 6.1.0-rpi7-rpi-v6 linux-headers-rpi-v6
	armhf 6.1.21-v7+ raspberrypi-kernel-headers
	amd64 6.1.0-40-amd64 linux-headers-6.1.0-40-amd64
EOF
ktap_contains "make gives the advice" "install linux-headers-1-amd64" "$(make modules KVER=1-amd64 2>&1)"
ktap_contains "and names a wrong KDIR" "no kernel headers in $work" "$(make modules KDIR="$work" 2>&1)"

system armhf 6.18.8+rpt-rpi-v7 2-model-b 6 7 8
for kernel in "$root"/lib/modules/*-v[67]; do
	install -D /dev/null "$kernel/build/include/generated/autoconf.h"
done
install -D /dev/null "$root/lib/modules/6.18.9+rpt-rpi-v7/build/include/generated/autoconf.h"
mkdir -p "$root/usr/src/monolcd-1"
touch "$root"/usr/src/monolcd-1/{a,b,c,d}.c
cp scripts/check-headers "$work/bin"
sed s/@VERSION@/1/ scripts/install/target/modules | install /dev/stdin "$work/bin/modules"
# For the running kernel, it compiles no further until the progress so far has been reported.
install /dev/stdin "$work/bin/dkms" <<-'EOF'
	#!/bin/sh
	. selftests/ktap.sh
	[ "$1 ${4-}" = "install $(uname -r)" ] || exit 0
	build=$root/var/lib/dkms/$2/build
	mkdir -p "${build%/*}" && cp -r "$root/usr/src/monolcd-1" "$build" && touch "$build/a.o" &&
		eventually grep -q '1 of 4' "$root/log" && touch "$build/b.o" "$build/c.o" &&
		eventually grep -q '3 of 4' "$root/log" && rm -r "$build" || exit
	echo "$failure"
	[ -z "$failure" ]
EOF

export root

# builds FAILURE: the status, and what is said.
builds() {
	failure=$1 "$work/bin/modules" add "$root" &>"$root/log"
	echo "status $?"
	cat "$root/log"
}

said=$(builds '')
ktap_equal "the running kernel is built first, then the newest" "8+rpt-rpi-v7 9+rpt-rpi-v7 8+rpt-rpi-v6" \
	"$(sed -n 's/^Building the drivers for 6.18.\([^;]*\);.*/\1/p' <<<"$said" | xargs)"
ktap_contains "with an estimate, and progress while DKMS works" "status 0
Building the drivers for 6.18.8+rpt-rpi-v7; on a Pi Zero or 1, this may take 10 to 30 minutes
  1 of 4 files are compiled" "$said"
said=$(builds 'it broke')
[[ $said == "status 1"*"it broke"*"The running kernel"* ]]
ktap_result $? "a build that fails is shown, and fails the installation" "$said"
ktap_done
