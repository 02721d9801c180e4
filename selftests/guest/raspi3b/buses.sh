# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The guest's part of the suite pi-buses: bind each panel, and write /picture to it.

modprobe -a spi-bcm2835 i2c-bcm2835
panels=$(ls -d /sys/bus/spi/devices/spi0.0 /sys/bus/i2c/devices/*-003f 2>/dev/null)
for panel in $panels; do
	modprobe "$(cat "$panel/modalias")"
done
echo 0 >/sys/class/vtconsole/vtcon1/bind

for panel in $panels; do
	fb=$(echo "$panel"/graphics/fb*)
	ktap_check "${panel##*/} binds by modalias, and has a /dev/fbN" test -c "/dev/${fb##*/}"
	# A refresh would mend what the first attempt got wrong.
	echo 0 >"$panel/refresh_ms"
	cat /picture >"/dev/${fb##*/}"
done
ktap_diag "core clock: $(cat /sys/kernel/debug/clk/vpu/clk_rate)"
