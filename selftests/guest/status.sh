#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Usage: status.sh SCENE...
# Checks of "monolcd status" beside a 128x64 panel and a 16x2 one, and for some scenes an OLED.

# shellcheck source=selftests/ktap.sh
. /usr/local/lib/ktap.sh
# shellcheck source=selftests/guest/mock-pi.sh
. /usr/local/bin/mock-pi.sh
# shellcheck source=selftests/guest/buttons.sh
. /usr/local/bin/buttons.sh

export pause=0.5
uc=uc1601-spi lcd=st7066u-i2c oled=ssd1306-i2c
alarm=/sys/class/hwmon/hwmon1/in0_lcrit_alarm

# among TEXTS <PICTURES: those of the TEXTS that the pictures show. Each text ends with a |.
among() {
	local IFS='|'

	# shellcheck disable=SC2086 # split at each |
	find-text $1
}

# reads NAME SIZE TEXTS [OPTION]...: the preview has the TEXTS in that order, and none of $absent.
reads() {
	local name="$1" size="$2" texts="$3"

	shift 3
	ktap_equal "$name" "$texts" \
		"$(monolcd status --preview "$size" "$@" | among "$texts${absent-}")"
}

# The large digits of a picture, told by which of their seven segments are bright.
digits() {
	awk 'NR > 2 { row[NR] = $0 } END {
		split("1011111 1110000 1110110 1110101 0101101 1111001 1111011 1000101 " \
			"1111111 1111101", shapes)
		for (x = 1; x <= length(row[3]) + 1; x++) {
			blank = 1
			for (y = 3; y <= NR; y++)
				if (substr(row[y], x, 1) == "0") {
					blank = 0
					left = left ? left : x
					top = top && top < y ? top : y
					foot = foot > y ? foot : y
				}
			if (!blank || !left)
				continue
			mid = int((left + x) / 2); quarter = int((foot - top) / 4)
			seen = dot(mid, top) dot(mid, (top + foot) / 2) dot(mid, foot) \
				dot(left, top + quarter + 2) dot(x - 1, top + quarter + 2) \
				dot(left, foot - quarter) dot(x - 1, foot - quarter)
			for (digit = 0; digit < 10; digit++)
				if (foot - top > 20 && shapes[digit + 1] == seen)
					printf "%d", digit
			left = top = foot = 0
		}
	}
	function dot(x, y) { return substr(row[int(y)], x, 1) == "0" }'
}

layouts() {
	local size time absent='Low voltage!|'

	printf 'MemTotal: 4000000 kB\nMemFree: 9 kB\nMemAvailable: 2520000 kB\n' >/tmp/meminfo
	echo 'cpu  100 10 110 700 50 10 20 0 0 0' >/tmp/stat
	mount --bind /tmp/meminfo /proc/meminfo
	mount --bind /tmp/stat /proc/stat
	for size in 240x128 128x64 122x32 84x48 128x240 64x128 48x84 64x32 256x64 16x2 20x4 40x2 16x1; do
		reads "$size shows the fields in their order" $size 'raspberrypi|192.168.1.20|25%|47°C|37%|'
	done
	reads "32x122 breaks an address at a dot" 32x122 '192.168.|1.20|25%|47°C|37%|'
	reads "240x128 has room for details" 240x128 'Sat 30 Jan|wlan0|2.4G free|'
	date -s 10:08:00 >/dev/null
	reads "122x32 has the clock in its title" 122x32 'raspberrypi|10:08:|'
	reads "on 20x4 the clock leaves the free shapes to a bar" 20x4 '10:08:|CPU|' --fields clock,cpu
	absent='raspberrypi|CPU|'
	reads "--fields chooses and orders" 128x64 'RAM|192.168.1.20|Temp|' \
		--fields 'memory, address,Temperature'
	# Busybox's df rounds to the nearest, where the real one rounds up.
	reads "the disk is as full as df says" 16x2 \
		"$(df / | awk 'END { print int((100 * $3 + $3 + $4 - 1) / ($3 + $4)) }')%|" --fields disk
	ktap_check "a bar is as long as its value" \
		sh -c "monolcd status --preview 100x12 --fields cpu | grep -Ex '0{25}1{75}'"
	umount /proc/meminfo /proc/stat

	for time in 01:23 14:56 07:09 18:48; do
		date -s $time >/dev/null
		ktap_equal "the large clock reads $time" "${time%:*}${time#*:}" \
			"$(monolcd status --preview 128x32 --fields clock | digits)"
	done

	reads "a command's first line is shown without its colours" 128x64 '47°C|Björk|' \
		--fields temperature --command 'printf "\n\033[1;31mBjo\314\210rk\033[m\r\nCPU\n"'
	reads "it is not broken inside a number, and a cut is marked" 16x2 'Outside temp:|-12.5°C at…|' \
		--fields command --command 'printf "%99s%s" "" "Outside temp: -12.5°C at 03:15:20"'
	reads "it may come first, and need not end" 16x2 'up|47°C|' --fields command,temperature \
		--command 'echo up; sleep 1000'
	ktap_equal "and is not left running" "" "$(pidof sleep)"
	reads "a command that fails says so" 16x2 'Command failed|' --fields command --command 'exit 3'
	reads "and so does one that hangs" 16x2 'Command hangs|' --fields command --command 'sleep 1000'
}

# wear <PICTURES: the highest percentage of them in which any dot is lit.
wear() {
	awk '/^P1/ { getline; y = 0; pictures++; next }
		{ rows[++y " " $0]++ }
		END {
			for (row in rows) {
				split(row, part, " ")
				for (x = 0; skip = index(substr(part[2], x + 1), "0"); )
					if ((lit[part[1], x += skip] += rows[row]) > most)
						most = lit[part[1], x]
			}
			print int(100 * most / pictures)
		}'
}

# counts <PICTURES: how many lit dots each has.
counts() {
	awk '/^P1/ { if (NR > 1) print lit; lit = 0; getline; next }
		{ lit += gsub(/0/, "") } END { print lit }'
}

screensaver() {
	local size absent most

	date -s 08:08:00 >/dev/null
	for size in 128x64 128x32 72x40 64x48; do
		echo "$((${size%x*} == 128))" >$alarm
		monolcd status --preview $size --screensaver on >/tmp/round
		ktap_equal "the screensaver leaves $size legible" 'raspberrypi|192.168.1.20|47°C|' \
			"$(awk '/^P1/ { keep = pictures++ % 16 == 0 } keep' /tmp/round |
				among 'raspberrypi|192.168.1.20|47°C|')"
		most=$(wear </tmp/round)
		ktap_diag "on $size, no dot is lit for more than $most% of the time"
		ktap_check "and no dot lit for over 75% of the time" test "$most" -le 75
	done
	echo 0 >$alarm
	ktap_equal "without it some dots are always lit" 100 "$(monolcd status --preview 128x64 | wear)"
	ktap_equal "no dot leaves the screen as the picture wanders" 1 \
		"$(monolcd status --preview 128x32 --screensaver on | counts | sort -u | wc -l)"
}

# addresses NAME TEXTS
addresses() {
	ktap_equal "$1" "$2" "$(monolcd status --preview 128x64 --fields address |
		among '192.168.1.20|172.17.0.1|169.254.7.7|2001:db8::5|10.0.0.2|No network|')"
}

network() {
	add_interface docker0 172.17.0.1/16
	add_interface usb0 169.254.7.7/16
	add_interface eth1 10.0.0.2/8
	ip address add 2001:db8::5/64 dev usb0
	addresses "only the addresses that are of use are shown" '192.168.1.20|10.0.0.2|'
	ip link set wlan0 down
	echo 0 >/sys/class/net/eth1/carrier
	eventually grep -qx down /sys/class/net/eth1/operstate
	addresses "not one whose cable is out, but then IPv6" '2001:db8::5|'
	ip address delete 2001:db8::5/64 dev usb0
	addresses "and last a link-local one" '169.254.7.7|'
	ip link delete usb0
	addresses "Docker's bridge is no network" 'No network|'
	ip link set wlan0 up
}

has() {
	[ "$(among "$2" <"/run/monolcd/$1/sim/glass")" = "$2" ]
}

lacks() {
	[ -z "$(among "$2" <"/run/monolcd/$1/sim/glass")" ]
}

light_is() {
	grep -qx "backlight $2" "/run/monolcd/$1/sim/stats"
}

# soon NAME COMMAND...
soon() {
	local name="$1"

	shift
	eventually "$@"
	ktap_result $? "$name" "$(cat /tmp/log /run/monolcd/$lcd/sim/text)"
}

start() {
	monolcd status "$@" >/tmp/log 2>&1 &
	status=$!
}

stop() {
	kill "$status"
	wait "$status"
}

device_of() {
	basename "$(realpath "/run/monolcd/$1/device")"
}

# moves BOARD [OPTION]...: whether the picture "moves" or "stays" when a minute has passed.
moves() {
	local board="$1" time

	shift
	for time in 10:07 10:08; do
		date -s $time:00 >/dev/null
		monolcd status --once --fields host --panel "$(device_of "$board")" "$@"
		sleep 1
		cat "/run/monolcd/$board/sim/glass" >/tmp/$time
	done
	cmp -s /tmp/10:07 /tmp/10:08 && echo stays || echo moves
}

running() {
	local before

	monolcd console --panel uc1601 off >/dev/null
	ktap_equal "the picture wanders on an OLED alone, unless that is switched off" \
		"moves stays stays" "$(moves $oled) $(moves $uc) $(moves $oled --screensaver off)"
	start
	soon "one process shows the status on 128x64" has $uc 'raspberrypi|192.168.1.20|47°C|'
	for page in 'CPU|Temp|' 'RAM|Disk|' 'raspberrypi|192.168.1.20|'; do
		soon "and 16x2 turns to $page" has $lcd "$page"
	done
	ip address flush dev wlan0
	ip address add 192.168.1.77/24 dev wlan0
	soon "it follows a new address" has $uc '192.168.1.77|'

	echo 1 >$alarm
	soon "undervoltage is shown" has $uc 'Low voltage!|'
	echo 0 >$alarm
	soon "also after it has passed, above every page" has $lcd 'Low voltage!|Disk|'
	soon "and goes again" lacks $uc 'Low voltage!|'

	before=$(grep -E 'VmData|VmRSS' /proc/$status/status; ls /proc/$status/fd)
	sleep 120
	ktap_equal "its memory and descriptors do not grow" "$before" \
		"$(grep -E 'VmData|VmRSS' /proc/$status/status; ls /proc/$status/fd)"
	ktap_equal "no child of it has ever run" 0 \
		"$(cut -d' ' -f11 /proc/$status/stat)$(cat /proc/$status/task/*/children)"

	ktap_contains "a second one is refused" "systemctl stop monolcd-status" \
		"$(monolcd status --once 2>&1)"
	{ echo Hello && sleep 5; } | monolcd text --panel uc1601 2>/tmp/said &
	sleep 4
	ktap_check "another command has the panel while it runs" has $uc 'Hello|'
	ktap_contains "and says what comes after it" "status screen comes back" "$(cat /tmp/said)"
	soon "which it does" has $uc 'raspberrypi|'

	echo 0 >/run/monolcd/$uc/device/refresh_ms
	monolcd status --panel uc1601 --fields memory &
	eventually lacks $uc 'raspberrypi|'
	sleep 1
	echo 0 >/run/monolcd/$uc/sim/stats
	sleep 5
	ktap_check "it gives way to a status for one panel" \
		grep -Ex 'bytes [0-9]{1,2}' /run/monolcd/$uc/sim/stats
	ktap_equal "without a word, but for the text before" 1 "$(wc -l </tmp/log)"
	kill $!
	wait $!

	before=$(device_of $uc)
	echo "$before" >/sys/bus/spi/drivers/uc1601/unbind
	soon "it goes on when a panel leaves" has $lcd 'raspberrypi|'
	echo "$before" >/sys/bus/spi/drivers/uc1601/bind
	monolcd-links
	soon "and takes one that arrives" has $uc 'raspberrypi|192.168.1.77|'

	echo 1 >/run/monolcd/$uc/device/graphics/fb0/blank
	sleep 3
	ktap_check "a panel that is blanked stays so" grep -qx 'showing 0' /run/monolcd/$uc/sim/stats
	stop
	ktap_equal "a signal ends it well" 0 $?
	soon "and leaves no old figures" test "$(tr -d ' \n' </run/monolcd/$lcd/sim/text)" = ''
	monolcd status --once 2>/tmp/log
	soon "--once draws the first page" has $lcd 'raspberrypi|192.168.1.77|'
}

oled_is() {
	grep -qx "$1" /run/monolcd/$oled/sim/stats
}

keys_and_light() {
	date -s 22:29:50 >/dev/null
	start --light-off 22:30-7 --delay 3600 --command 'date +%H:%M'
	soon "the command's line is shown" has $uc '22:29|'
	ktap_check "the light is on before its hours" light_is $lcd 1
	soon "and then off" light_is $lcd 0
	soon "on each panel" light_is $uc 0
	soon "an OLED goes dark" oled_is 'showing 0'
	soon "the command is run again" has $uc '22:30|'

	turn 2
	soon "the knob turns the pages" has $lcd 'CPU|Temp|'
	ktap_check "and wakes the light" light_is $lcd 1
	soon "and the OLED, with the present picture" has $oled 'raspberrypi|22:30|'
	soon "which goes off again" light_is $lcd 0
	press $KNOB_BUTTON
	soon "a button turns one page" has $lcd 'RAM|Disk|'
	turn -3
	soon "the knob also turns back" has $lcd 'raspberrypi|'
	eventually light_is $lcd 0

	date -s 06:59:55 >/dev/null
	soon "the light comes on in the morning" light_is $lcd 1
	soon "so does the OLED" oled_is 'showing 1'
	ktap_check "as bright as it was" oled_is 'contrast 77'
	ktap_contains "which list shows" "brightness 77 of 255" "$(monolcd list)"
	monolcd set --panel st7066u backlight=off >/dev/null
	sleep 3
	ktap_check "by day it is left to the user" light_is $lcd 0
	date -s 03:00:00 >/dev/null
	eventually light_is $uc 0
	stop
	ktap_check "the end of the program undoes the night" light_is $uc 1
	ktap_check "but not what the user chose" light_is $lcd 0

	monolcd status --panel uc1601 &
	eventually has $uc 'raspberrypi|'
	monolcd set --panel st7066u backlight=on >/dev/null
	start --light-off 22-7
	eventually light_is $lcd 0
	sleep 2
	ktap_check "the light of a panel with a status of its own is left alone" light_is $uc 1
	ktap_equal "nothing broke a datasheet's limit" "" "$(cat /run/monolcd/*/sim/violations)"
}

inside() {
	nsenter -t "$systemd" -m -p "$@"
}

# runs UNIT
runs() {
	[ "$(inside systemctl is-active "$1" 2>/dev/null)" = active ]
}

has_ended() {
	! kill -0 "$1" 2>/dev/null
}

# /share/files holds an installation's units, rules and scripts. The kernel has put the console on
# the first panel, as it may on a Pi with no monitor.
unit() {
	local patience=600 pause=1 one pid

	cp -r /share/files/usr /
	systemctl -q mask ldconfig.service systemd-hwdb-update.service \
		systemd-journal-catalog-update.service tmp.mount
	# Or systemd would mount a /run of its own, over the boards' links.
	mount --rbind /run /run
	unshare -pf --mount-proc /lib/systemd/systemd --unit=basic.target >/dev/null 2>&1 &
	eventually test -S /run/systemd/private
	systemd=$(pidof systemd | tr ' ' '\n' | sort -n | head -n 1)
	eventually runs basic.target
	inside udevadm settle --timeout=600

	inside systemctl enable --now monolcd-status >/tmp/log 2>&1
	soon "one systemctl line shows the status on 128x64" has $uc 'raspberrypi|192.168.1.20|'
	soon "and on 16x2" has $lcd 'raspberrypi|192.168.1.20|'
	ktap_check "it does not run as root" grep '^Uid:.[1-9]' "/proc/$(pidof monolcd)/status"
	ktap_equal "the console has left the panel" 0 \
		"$(cat "$(dirname "$(grep -l 'frame buffer' /sys/class/vtconsole/*/name)")/bind")"
	ktap_equal "the group video may set the contrast" "video -rw-rw-r--" \
		"$(stat -c '%G %A' /run/monolcd/$uc/device/contrast)"
	soon "systemd restores a backpack's light" runs "systemd-backlight@backlight:$(device_of $lcd)"
	ktap_equal "but leaves an OLED's brightness to config.txt" inactive \
		"$(inside systemctl is-active "systemd-backlight@backlight:$(device_of $oled)")"

	# The manual's own lines give the second panel its options.
	one=monolcd-status@$(device_of $lcd)
	sed -n 's/^    \(OPTIONS=\)/\1/p' /share/status.rst >"/etc/default/$one"
	date -s 23:00:00 >/dev/null
	inside systemctl enable "$one" 2>/tmp/log
	echo "${one#*@}" >/run/monolcd/$lcd/device/driver/unbind
	inside udevadm settle --timeout=600
	ip address flush dev wlan0
	soon "the screen is live" has $uc 'No network|'
	pid=$(pidof monolcd)
	echo "${one#*@}" >/sys/bus/i2c/drivers_probe
	soon "a panel's own unit starts when that panel appears" runs "$one"
	ktap_check "the unit for all panels has not failed over that" kill -0 "$pid"
	soon "the new one runs with its options" has $lcd "Kernel|$(uname -r | cut -d. -f1,2).|"
	soon "and switches the light without root" light_is $lcd 0
	inside systemctl stop "$one"
	ktap_check "stopping it tells of no shutdown" test ! -e /run/monolcd-status.stopped

	# This unit holds the shutdown up until the first message has been seen.
	inside systemd-run -q -r -p DefaultDependencies=no -p Conflicts=shutdown.target \
		-p Before=shutdown.target -p TimeoutStopSec=infinity \
		-p 'ExecStop=/bin/sh -c "until [ -e /run/seen ]; do sleep 1; done"' true
	inside systemctl start --no-block --job-mode=replace-irreversibly poweroff.target
	soon "it says that the Pi is shutting down" has $uc 'Shutting down|'
	soon "on both panels" has $lcd 'Shutting down|'
	touch /run/seen
	eventually has_ended "$systemd"
	soon "and last that it is safe to unplug" has $uc 'Safe to unplug|'
}

mock_pi
for scene; do
	$scene
done
ktap_done
