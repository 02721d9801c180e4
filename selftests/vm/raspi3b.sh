# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the suites share that boot QEMU's Pi 3 without the simulator. Sourcing this makes the
# directory $run, with the Pi's device tree in "base.dtb" and the guest's files under "root".

. selftests/lib.sh
. selftests/ktap.sh
. selftests/vm/modules.sh

COMMAND_LINE='console=ttyAMA0 console=ttyAMA1 loglevel=2 nokaslr mitigations=off'
# On a busy host, a CPU that QEMU has not run for a while would be reported as stuck.
COMMAND_LINE+=' nosoftlockup rcupdate.rcu_cpu_stall_suppress=1'

# pi_start TESTS 'OVERLAY...' QEMU [ARGUMENT]...: boot with these shipped overlays, and report the
# results of selftests/guest/raspi3b/TESTS.sh. The guest then stays up until pi_stop.
pi_start() {
	local name overlays=()

	for name in $2; do
		overlays+=("build/overlays/$name.dtbo")
	done
	build "${overlays[@]}"
	fdtoverlay -i "$run/base.dtb" -o "$run/dtb" "${overlays[@]}"
	cp "selftests/guest/raspi3b/$1.sh" "$run/root/tests.sh"
	(cd "$run/root" && find . | cpio -o -H newc --quiet) >"$run/initrd"

	: >"$run/console"
	timeout 900 "${@:3}" -machine raspi3b -display none -monitor none -nic none \
		-kernel "$kernel/Image" -initrd "$run/initrd" -dtb "$run/dtb" -serial stdio \
		-append "$COMMAND_LINE" </dev/null &>"$run/console" &
	guest=$!
	until grep -qE '^1\.\.|Kernel panic' "$run/console"; do
		kill -0 "$guest" 2>/dev/null || break
		sleep 0.5
	done
	tr -d '\r' <"$run/console"
	grep -q '^1\.\.' "$run/console" || die "the guest stopped before its last test"
}

# The guest cannot power this machine off.
pi_stop() {
	[[ -z $guest ]] || { kill "$guest" 2>/dev/null && wait "$guest"; } || true
	guest=
}

need cpio device-tree-compiler kmod xz-utils
kernel=$(selftests/vm/setup/kernel 6.12)
root=$(selftests/vm/setup/root minimal)
build build/kernels/6.12/drivers.done
guest='' run=$(mktemp -d "$BUILD/raspi3b.XXXXXX")
trap 'pi_stop; rm -rf "$run"' EXIT

cp "$kernel"/files/usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb "$run/base.dtb"
locked "$BUILD/make.lock" stage_modules "$kernel" "$run/root" "$BUILD/kernels/6.12/drivers" \
	spi-bcm2835 i2c-bcm2835
install -D -t "$run/root/bin" "$root/bin/busybox"
install -t "$run/root" selftests/guest/raspi3b/init selftests/ktap.sh
