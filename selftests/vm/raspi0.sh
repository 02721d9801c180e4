# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the options come from scripts/vm
#
# QEMU's Pi Zero, on which scripts/vm boots a kernel for ARMv6. It has no virtio, and so no 9p. The
# root and /run/vm travel in the initramfs, the command's two streams come back together on the
# PL011, and its status on the console.

# Set $qemu to the machine, with the Pi's own device tree.
raspi0_machine() {
	local base=$run/raspi0.dtb label

	[[ -z $share$view && $cpus == 1 ]] ||
		die "kernel $kernel_name runs on QEMU's Pi Zero, which has no --share, --smp or --view;" \
			"for those, use 6.12-armhf"

	cp "$kernel"/files/usr/lib/linux-image-*/bcm2835-rpi-zero.dtb "$base"
	fdtput -t s "$base" serial1 status okay
	# No test needs these, and i2c-bcm2835 divides by zero on the stubs of QEMU 7.
	for label in i2c0 i2c1 i2c2 sdhost usb; do
		fdtput -t s "$base" "$(fdtget "$base" /__symbols__ "$label")" status disabled
	done
	# The simulated header brings its own.
	fdtput -d "$base" /__symbols__ pwm

	# The kernel stalls there without -icount, and faults in the driver of the power domains.
	qemu=(qemu-system-arm -machine raspi0 -icount 'shift=0,sleep=off' -kernel "$kernel/Image"
		-dtb "$base")
	COMMAND_LINE=${COMMAND_LINE/ rodata=on cma=0/}
	COMMAND_LINE=${COMMAND_LINE/initcall_blacklist=/initcall_blacklist=bcm2835_power_driver_init,}

	# QEMU's mini UART sends a stray byte when its speed is set, so it gets the console.
	qemu+=(-chardev "file,id=output,path=$(qemu_path "$vm/stdout")" -serial chardev:output)
	COMMAND_LINE=${COMMAND_LINE/ttyAMA0/ttyS1}
}

# Add /carried to the initramfs, for "init" to use as the root. What only a compiler reads stays out.
raspi0_carry() {
	local carried=$run/extra/carried

	mkdir -p "$carried/run/vm"
	tar -cC "$root" --exclude={./usr/{include,share},'*.a',gconv} . | tar -xC "$carried"
	cp "$vm"/{settings,boards} "$carried/run/vm"
	ln -s /dev/ttyAMA0 "$carried/run/vm/stdout"
	ln -s /dev/ttyAMA0 "$carried/run/vm/stderr"
	(cd "$run/extra" && find . -print0 | cpio -o0 -H newc -R 0:0 --quiet) >>"$run/initrd"
}

# Take the files that "guest" has printed on the console.
raspi0_collect() {
	local file

	for file in error status; do
		tr -d '\r' <"$run/console" | sed -n "s|^/run/vm/$file:||p" >"$vm/$file"
	done
}
