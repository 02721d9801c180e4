#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A shipped overlay, merged into the Pi 3's own tree, on QEMU's model of that board. No simulator
# takes part: the lines are those of the kernel's BCM2835 GPIO driver.
#
# Speed: slow
set -euo pipefail
# shellcheck source=selftests/lib.sh
. selftests/lib.sh
# shellcheck source=selftests/vm/modules.sh
. selftests/vm/modules.sh

# The guest cannot power this machine off, so it says when it has finished.
boot() {
	timeout 900 qemu-system-aarch64 -machine raspi3b -display none -monitor none -nic none \
		-kernel "$kernel/Image" -initrd "$run/initrd" -dtb "$run/dtb" -serial stdio \
		-append 'console=ttyAMA0 console=ttyAMA1 loglevel=2 nokaslr mitigations=off' \
		</dev/null &>"$run/console" &
	guest=$!
	until grep -qsE '^1\.\.|Kernel panic' "$run/console"; do
		kill -0 "$guest" 2>/dev/null || break
		sleep 0.5
	done
}

clean_up() {
	[[ -z $guest ]] || kill "$guest" 2>/dev/null || true
	rm -rf "$run"
}

need cpio device-tree-compiler kmod qemu-system-arm xz-utils
kernel=$(selftests/vm/setup/kernel 6.12)
root=$(selftests/vm/setup/root minimal)
build build/kernels/6.12/drivers.done build/overlays/uc1601-parallel.dtbo
guest='' run=$(mktemp -d "$BUILD/raspi3b.XXXXXX")
trap clean_up EXIT

fdtoverlay -i "$kernel"/files/usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb -o "$run/dtb" \
	build/overlays/uc1601-parallel.dtbo
locked "$BUILD/make.lock" stage_modules "$kernel" "$run/root" "$BUILD/kernels/6.12/drivers"
install -D -t "$run/root/bin" "$root/bin/busybox"
install -t "$run/root" selftests/guest/raspi3b/init selftests/ktap.sh
(cd "$run/root" && find . | cpio -o -H newc --quiet) >"$run/initrd"

boot
tr -d '\r' <"$run/console"
grep -q '^1\.\.' "$run/console" || die "the guest stopped before its last test"
