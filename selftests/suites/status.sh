#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# monolcd status: its options and every size on the host, then what it shows and does in a guest.
# The guest's clock skips idle time, so minutes pass quickly. The suite "install" tests the unit.
set -u
# shellcheck source=selftests/host/command/lib.sh
. selftests/host/command/lib.sh

need time || exit

while IFS='|' read -r message option value; do
	refuses "$option '$value' is refused" "$message" status --preview 16x2 "$option" "$value"
done <<-'EOF'
	choose from host,address|--fields|host,weather
	given twice|--fields|cpu,clock,cpu
	names no field|--fields|,
	output of --command|--fields|command
	as in 22-7|--light-off|22
	as in 22-7|--light-off|22-25
	as in 22-7|--light-off|22:60-7
	as in 22-7|--light-off|10pm-7am
	two different times|--light-off|0:00-24:00
	on or off|--screensaver|yes
	from 0.01 to 3600|--delay|0
EOF

long='yes Ж━x | tr -d "\n"'
ktap_check "every size of the catalogue works, also turned and with an endless line" \
	xargs -n 1 monolcd status --fields host,address,clock,temperature,memory,disk \
	--command "$long" --preview < <(
		echo 1x1 1x5 5x5 320x5 5x320 320x320
		grep -oE '\b[0-9]+x[0-9]+' dts/panels | sed -E 'p; s/(.*)x(.*)/\2x\1/' | sort -u)

ktap_check "so does the screensaver on the least and the largest" \
	xargs -n 1 monolcd status --screensaver on --fields host --preview <<<'1x5 5x5 16x2 320x12'

/usr/bin/time -f %M -o "$work/memory" "$BUILD/bin/monolcd" status --preview 240x128 >/dev/null
ktap_diag "the peak memory is $(<"$work/memory") KiB"
ktap_check "it takes under 4 MB" test "$(<"$work/memory")" -lt 3900

knob=$(selftests/vm/setup/module "${MONOLCD_KERNEL:-6.12}" drivers/input/misc/rotary_encoder.c) || exit
scripts/vm --icount --board uc1601-spi,backlight-gpio=18,sim-untimed --board st7066u-i2c,sim-untimed \
	--board ssd1306-i2c,brightness=77,sim-untimed \
	--dts selftests/guest/buttons.dtso --module dummy --module evdev --module gpio_keys \
	--module "$knob" -- status.sh layouts screensaver network running keys_and_light ||
	ktap_result 1 "the guest"
ktap_done
