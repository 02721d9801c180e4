#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Programs from elsewhere must agree with the chip models, and monolcd.luma with luma's own drivers.
#
# Speed: slow
# shellcheck disable=SC2016 # the guest's shell expands these
set -u
. selftests/lib.sh
. selftests/ktap.sh
. selftests/guest/peers/lib.sh

need sigrok-cli || exit
work=$(mktemp -d "$BUILD/peers.XXXXXX")
trap 'rm -rf "$work"' EXIT
cp selftests/guest/peers/{draw.py,luma-device.py,luma-oled.py,record.txt} "$work"

# guest COMMAND VM_ARGUMENT...: what COMMAND prints, and then each distinct violation.
guest() {
	scripts/vm "${@:2}" --share "$work" -- sh -c "$1"'
		sort -u /run/monolcd/*/sim/violations'
}

# row PEER BOARD [VIOLATION]...: the rows up to the next check_rows share one guest.
peers=() boards=() wanted=()
row() {
	peers+=("$1")
	boards+=("$2")
	wanted+=("$(printf '%s\n' exact "${@:3}")")
}

# check_rows: compare them with what draw.py printed.
check_rows() {
	local index seen

	for index in "${!peers[@]}"; do
		# The width of a reset pulse depends on the ticks of QEMU's timer.
		seen=$(sed -n "/ tRW:/s/, seen.*//; s/^$index //p" "$work/drawn")
		grep '^#' <<<"$seen"
		ktap_equal "${peers[index]} draws exactly on ${boards[index]}" "${wanted[index]}" \
			"$(grep -v '^#' <<<"$seen")"
	done
	peers=() boards=() wanted=()
}

# The overlays of fbtft expect its rows first.
# fbtft waits 6 us for a chip that may be busy for 14, so only an untimed one takes all its bytes.
# Its start-up has 0xb0 for page 0, which is 0xb8.
row fb_agm1264k-fl ks0108-6800,sim-untimed "opcode: limit the command table, seen 0xb0"
# Both peers have the UC1701's glass half a turn from the Mini 12864's. fbtft's is an EA DOGS102.
turned=uc1701-spi,sim-mirror-x,sim-mirror-y
row fb_pcd8544 pcd8544-spi
row fb_uc1701 $turned,sim-width=102,sim-first-seg=30,sim-min-mv=9100,sim-max-mv=10100
row luma.lcd.st7567 st7567s-spi
row luma.lcd.pcd8544 pcd8544-spi
row luma.lcd.uc1701x $turned

peer_fbtft || exit
peer+=(--dts selftests/guest/peers/fbtft-spi.dtso)
for board in "${boards[@]}"; do
	peer+=(--board "$board,sim-unbound")
done
# luma-device.py names these by their order. Those with our drivers have the same glass as luma's.
pwm=$(selftests/vm/setup/module 6.12 drivers/pwm CONFIG_PWM_GPIO=m) || exit
for board in st7066u-4bit,sim-unbound,sim-untimed st7567s-spi,rotate=90 \
	pcd8544-spi,backlight-gpio=18 $turned st7066u-i2c uc1601-spi,backlight-pwm t6963c-8080; do
	peer+=(--board "$board")
done
scripts/vm "${peer[@]}" --module "$pwm/pwm-gpio.ko" --module pwm_bl --root luma \
	--dts selftests/guest/peers/pwm.dtso --share "$work" -- sh -c 'python3 /share/draw.py "$@" &&
	PYTHONPATH=/usr/local/lib/python3 python3 /share/luma-device.py >/share/device' \
	sh "${peers[@]}" >"$work/drawn"
ktap_result $? "the guest of fbtft and luma.lcd ends well"
check_rows

# hd44780 WIDTH [VIOLATION]: the escape sequence shifts the display to the left.
hd44780() {
	peer_hd44780 "$1" || exit
	ktap_equal "the kernel's hd44780 writes on the ST7066U, $1" \
		"$(printf '%-16s\n' Hello,\ hd44780 '  second row' ello,\ hd44780 ' second row'
		echo "${2-}")" \
		"$(guest 'printf "\fHello, hd44780\n  second row" >/dev/lcd
			cat /run/monolcd/*/sim/text
			printf "\033[LL" >/dev/lcd
			cat /run/monolcd/*/sim/text' "${peer[@]}")"
}

hd44780 8bit
# It puts out the second nibble with no delay after the first strobe.
hd44780 4bit "TH: limit 10 ns, seen 0 ns"

undefined() {
	echo "opcode: limit the command table, seen $1"
}

# Both peers leave this hold time to the slowness of the CPU.
hold="tSAH: limit 150 ns, seen 125 ns"
# ssd130x draws its first frame before it has reset the chip or chosen an addressing mode.
window=("mode: limit the commands of addressing mode 2, seen 0x2"{1,2})
row ssd130x ssd1306-spi "RST: limit a hardware reset after power-up, seen none"
row ssd130x ssd1306-i2c "${window[@]}"
row ssd130x ssd1309-spi,sim-rc-reset "${window[@]}" "$(undefined 0x8d)"
row ssd130x sh1106-i2c "$(undefined 0x20)" "$(undefined 0x8d)"
row ssd130x sh1106-spi,sim-rc-reset "$(undefined 0x20)" "$(undefined 0x8d)" \
	"tRW: limit 10000 ns" "$hold"
row luma.oled.ssd1306 ssd1306-spi
row luma.oled.ssd1306 ssd1306-i2c,sim-height=32
row luma.oled.ssd1306 ssd1306-i2c,sim-width=64,sim-height=48
row luma.oled.ssd1306 ssd1306-i2c,sim-width=64,sim-height=32
row luma.oled.ssd1309 ssd1309-spi \
	"argument: limit 0x00 with any of the bits 0x3c after 0xdb, seen 0x40" "$(undefined 0x8d)"
row luma.oled.sh1106 sh1106-spi "$(undefined 0x20)" "$(undefined 0x8d)" "$hold"
row luma.oled.sh1106 sh1106-i2c,sim-height=32 "$(undefined 0x20)" "$(undefined 0x8d)"

modules=$(ssd130x_modules 6.12) || exit
peer=(--kernel 6.12 --module "$modules" --module i2c-dev)
for index in "${!peers[@]}"; do
	peer+=(--board "${boards[index]},sim-unbound")
	[[ ${peers[index]} != ssd130x ]] ||
		peer+=(--dts "$(ssd130x_overlay "${boards[index]%%,*}" "$index")")
done
# These are the pairs of luma-oled.py: Waveshare's HAT, and Pimoroni's square OLED.
for board in sh1106-spi,{sim-unbound,rotate=180} sh1107-spi,{sim-unbound,rotate=270}; do
	peer+=(--board "$board")
done
scripts/vm "${peer[@]}" --root luma --share "$work" -- sh -c 'python3 /share/draw.py "$@" &&
	PYTHONPATH=/usr/local/lib/python3 python3 /share/luma-oled.py >>/share/device' \
	sh "${peers[@]}" >"$work/drawn"
ktap_result $? "the guest of ssd130x and luma.oled ends well"
check_rows
while IFS='|' read -r name problem; do
	ktap_equal "monolcd.luma: $name" "" "$problem"
done <"$work/device"

ktap_equal "SPI and I2C are recorded" "" "$(guest '
	models /share/record.txt | grep -v "^ok\|^1\.\.2"
	for board in /run/monolcd/*; do cat $board/sim/vcd >/share/${board##*/}.vcd; done' \
	--module i2c-dev --board={uc1601-spi,st7567s-i2c},sim-unbound)"

# decode BOARD DECODER ANNOTATIONS
decode() {
	sigrok-cli -I vcd -i "$work/$1.vcd" -P "$2" -A "$3" | awk '{ print $NF }' | paste -sd,
}

ktap_equal "sigrok decodes the SPI recording" 81,A5,E3,AF \
	"$(decode uc1601-spi spi:clk=SCK:mosi=SDA:cs=CS spi=mosi-data)"
ktap_equal "sigrok decodes the I2C recording" \
	Write,3F,00,81,20,Stop,Write,3C,NACK,Stop \
	"$(decode st7567s-i2c i2c:scl=SCK:sda=SDA i2c=address-write:data-write:nack:stop)"
ktap_done
