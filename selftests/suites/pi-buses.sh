#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The kernel's spi-bcm2835 and i2c-bcm2835 carry our drivers' bytes, on QEMU 10's Pi 3. No simulator
# takes part: selftests/host/pi-trace.c reads the pictures from QEMU's trace of the SoC.
#
# Speed: release
set -euo pipefail
. selftests/vm/raspi3b.sh

# start 'OVERLAY...': an EEPROM stands in for the panel on I2C, to acknowledge its bytes.
start() {
	rm -f "$run/trace"
	pi_start buses "$1" "$qemu" -audio none \
		-device at24c-eeprom,bus=i2c-bus.1,address=0x3f,rom-size=256 \
		-trace memory_region_ops_write -trace i2c_event -trace i2c_send -D "$run/trace"
}

stop() {
	pi_stop
	ktap_equal "the kernel has no complaint while it sends" "" \
		"$(sed '1,/^1\.\./d' "$run/console" | grep -E 'Call trace:|spi|i2c')"
}

# shows CHIP FIRST_SEGMENT FILTER...: its glass, bonded as FILTER says, has the picture.
shows() {
	build/host/pi-trace "$1" <"$run/trace" 2>"$run/complaint" >"$run/dots.pbm" &&
		pamcut -left "$2" -width 128 "$run/dots.pbm" | "${@:3}" | cmp - "$run/picture.pbm" \
			&>"$run/complaint"
}

# check_picture NAME CHIP FIRST_SEGMENT FILTER...
check_picture() {
	local status=0

	eventually shows "${@:2}" || status=1
	ktap_result "$status" "$1" "$(<"$run/complaint")"
}

# check_clock NAME LOWEST HIGHEST: the fastest SPI clock of the last picture's trace, in hertz.
check_clock() {
	local core divider hz

	core=$(sed -n 's/^# core clock: \([0-9]*\).*/\1/p' "$run/console")
	divider=$(sed -n 's/^# least divider: //p' "$run/dots.pbm")
	hz=$((core / ${divider:-1}))
	ktap_diag "the clock is $hz Hz"
	ktap_check "$1" test "$hz" -ge "$2" -a "$hz" -le "$3"
}

# The GH12864-20 is negative, so a driven dot is white.
gh12864() {
	pamflip -leftright | pnminvert
}

need netpbm
qemu=$(selftests/vm/setup/qemu)
build build/host/pi-trace

# Our overlays use the labels of Raspberry Pi OS. QEMU's SPI controller has no DMA.
dtc -q -@ -I dts -o "$run/spi0.dtbo" selftests/guest/raspi3b/spi0.dtso
fdtoverlay -i "$run/base.dtb" -o "$run/base.dtb" "$run/spi0.dtbo"
spi=$(fdtget "$run/base.dtb" /__symbols__ spi)
fdtput -t s "$run/base.dtb" /__symbols__ spi0 "$spi"
fdtput -t s "$run/base.dtb" /__symbols__ i2c_arm "$(fdtget "$run/base.dtb" /__symbols__ i2c1)"
fdtput -d "$run/base.dtb" "$spi" dmas dma-names

# Random dots, as XRGB8888: each byte of a grey picture four times.
pgmnoise -randomseed="${SEED:-1}" 128 64 | pgmtopbm -threshold >"$run/picture.pbm"
pamdepth -quiet 255 "$run/picture.pbm" | pamenlarge -xscale 4 -yscale 1 |
	tail -c $((128 * 64 * 4)) >"$run/root/picture"

start 'uc1601-spi st7567s-i2c'
check_picture "the UC1601 on SPI gets the exact picture" uc1601 2 gh12864
check_clock "its clock is the overlay's 4 MHz, or a little less" 3600000 4000000
check_picture "the ST7567S on I2C gets the exact picture" st7567s 0 pamflip -leftright
stop

start st7920-spi
check_picture "the ST7920 gets the exact picture, and no clock unless its select is high" \
	st7920 0 cat
# A byte takes 16 clocks. The datasheet's slowest chip needs 83 us for it.
check_clock "its clock is lowered to what the chip can take" $((16000000 / 100)) $((16000000 / 83))
stop
ktap_done
