#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Usage: command.sh SCENE
# The monolcd command against the glass. selftests/suites/command.sh chooses each scene's boards.

# shellcheck source=selftests/ktap.sh
. /usr/local/lib/ktap.sh

# on BOARD COMMAND [ARG]...
on() {
	local fb="/run/monolcd/$1/fb" command="$2"

	shift 2
	monolcd "$command" --panel "$fb" "$@"
}

# The glass, in the form of --preview.
glass() {
	{
		read -r _
		read -r width height
		echo "P1
$width $height"
		od -An -v -tu1 -w$(((width + 7) / 8)) | awk -v width="$width" '
			BEGIN {
				for (n = 0; n < 256; n++)
					for (bit = 128; bit >= 1; bit /= 2)
						bits[n] = bits[n] int(n / bit) % 2
			}
			{
				row = ""
				for (i = 1; i <= NF; i++)
					row = row bits[$i]
				print substr(row, 1, width)
			}'
	} <"/run/monolcd/$1/sim/glass"
}

# shows NAME BOARD: the glass comes to equal /tmp/wanted.
shows() {
	local tries=50

	until glass "$2" | cmp -s /tmp/wanted -; do
		tries=$((tries - 1))
		[ $tries != 0 ] || {
			ktap_result 1 "$1" "$(glass "$2")"
			return
		}
		usleep 200000
	done
	ktap_result 0 "$1"
}

# draws NAME BOARD SIZE COMMAND [ARG]...
draws() {
	local name="$1" board="$2" size="$3" command="$4"

	shift 4
	monolcd "$command" --preview "$size" "$@" >/tmp/wanted
	on "$board" "$command" "$@"
	shows "$name" "$board"
}

# types NAME BOARD VT PREVIEW_OPTION...: fbcon draws text as "monolcd text" does.
types() {
	local name="$1" board="$2" tty="/dev/tty$3" text='Grüße 21°C
Jam\~ ▂█'

	shift 3
	printf '\033[?25l\033[H\033[2J%s' "$text" >"$tty"
	monolcd text "$@" "$text" >/tmp/wanted
	shows "$name" "$board"
}

# says NAME PART ARG...
says() {
	local name="$1" part="$2"

	shift 2
	ktap_contains "$name" "$part" "$(monolcd "$@" 2>&1; echo "status $?")"
}

panels() {
	local lcd=st7066u-i2c a02=st7066u-4bit seen

	says "list shows a panel" "uc1601, 128x64
  compatible  huayuan,gh12864-20
  fb          /dev/fb0
  card        /dev/dri/card0
  settings    /sys/class/graphics/fb0/device
  contrast    165 of 255
  invert      0
  conversion  max
  refresh_ms  10000
  rotation    0" list
	says "list shows a character module's cells" "st7066u, 100x32 (20x4 characters)" list
	says "list succeeds" "status 0" list
	says "several panels need --panel" "choose one with --panel" text a
	says "an unknown panel is refused" 'no panel "fb9"' text --panel fb9 a
	says "a panel is found by its driver; drawing under the console warns" "console off" \
		text --panel uc1601 a

	says "console reports its size" "21x8 characters" console --panel fb0
	types "the console has the 6x8 font" uc1601-spi 1 --preview 128x64
	ktap_equal "the terminal has that size" "8 21" "$(stty -F /dev/tty1 size)"
	on uc1601-spi console --font 4x6 >/dev/null
	types "or the 4x6 font" uc1601-spi 1 --preview 128x64 --font 4x6
	on $lcd console --vt 2 >/dev/null
	types "--vt puts another terminal on the character module" $lcd 2 --preview 16x2
	on $lcd console off >/dev/null
	ktap_equal "off moves it back, with the kernel's 8x8 font" "8 16" "$(stty -F /dev/tty2 size)"
	says "off on the last screen unbinds the console" "on no screen" console --panel fb0 off
	ktap_equal "drawing then brings no warning" "" "$(on uc1601-spi text a 2>&1)"

	draws "pattern on 128x64" uc1601-spi 128x64 pattern
	draws "text on 128x64" uc1601-spi 128x64 text 'Grüße aus Köln, wo es -5 °C kalt ist'
	draws "image on 128x64" uc1601-spi 128x64 image /share/ramp.png
	draws "pattern on 122x32" sbn1661g-6800 122x32 pattern
	draws "pattern on 16x2" $lcd 16x2 pattern
	draws "text on 16x2, with eight shapes from outside the ROM" $lcd 16x2 text \
		'The quick fox: 7 \~ÄÖÜé€▂'
	echo 0 >/run/monolcd/$lcd/device/invert
	draws "text on 16x2 with invert=0" $lcd 16x2 text 'abcdefghijklmnop ABCDEFGHIJKLMNO'

	# On ROM A02 the reference is the text that the chip holds.
	on $a02 text 'BCDEFGHIKLMNOPQRTUV WXYZ'
	for _ in $(seq 50); do
		seen=$(cat /run/monolcd/$a02/sim/text)
		case $seen in *WXYZ*) break ;; esac
		usleep 200000
	done
	ktap_contains "text on ROM A02 uses that ROM's own letters" BCDEFGHIKLMNOPQRTUV "$seen"

	on sbn1661g-6800 console >/dev/null
	types "the console comes back after off" sbn1661g-6800 2 --preview 122x32
	ktap_equal "nothing broke a datasheet's limit" "" "$(cat /run/monolcd/*/sim/violations)"
}

"$1"
ktap_done
