# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The guest's part of the suite raspi3b, with the overlay uc1601-parallel.

# pins NUMBER...: their levels, read from the SoC's registers; "-" for one that is no output.
pins() {
	for pin; do
		grep "^pin $pin " /sys/kernel/debug/pinctrl/*.gpio-pinctrl-bcm2835/pins
	done | awk '{ printf "%s", / gpio_out in hi/ ? 1 : / gpio_out in lo/ ? 0 : "-" }'
}

# fill OCTAL WANTED: set every byte of the framebuffer, and print D0-D7 once they are as wanted.
fill() {
	head -c $((128 * 64 * 4)) /dev/zero | tr '\0' "\\$1" >"/dev/${fb##*/}"
	for _ in $(seq 100); do
		data=$(pins 20 21 22 23 24 25 26 27)
		[ "$data" != "$2" ] || break
		usleep 100000
	done
	echo "$data"
}

panel=/sys/bus/platform/devices/display-uc1601
modprobe "$(cat $panel/modalias)"
fb=$(echo $panel/graphics/fb*)
ktap_equal "the overlay binds its driver by modalias" uc1601 "$(basename "$(readlink $panel/driver)")"
ktap_check "the panel has a /dev/fbN" test -c "/dev/${fb##*/}"
ktap_equal "the framebuffer has the module's size" 128,64 "$(cat "$fb/virtual_size")"

# Neither a refresh nor the console's cursor may send a byte after ours.
echo 0 >$panel/refresh_ms
echo 0 >/sys/class/vtconsole/vtcon1/bind
ktap_equal "white on negative glass leaves GPIO 20-27 high" 11111111 "$(fill 377 11111111)"
ktap_equal "black leaves them low" 00000000 "$(fill 000 00000000)"
ktap_equal "/RESET, /CS and /WR idle high on GPIO 4, 5 and 16" 111 "$(pins 4 5 16)"
