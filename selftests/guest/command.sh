#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Usage: command.sh SCENE [LABEL]
# Checks of the monolcd command on virtual panels. The suites that run it choose the boards.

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

glass_is_wanted() {
	glass "$1" >/tmp/seen && cmp -s /tmp/wanted /tmp/seen
}

# shows NAME BOARD: the glass soon equals /tmp/wanted.
shows() {
	eventually glass_is_wanted "$2"
	ktap_result $? "$1" "$(cat /tmp/seen)"
}

# draws NAME BOARD SIZE COMMAND [ARG]...
draws() {
	local name="$1" board="$2" size="$3" command="$4"

	shift 4
	monolcd "$command" --preview "$size" "$@" >/tmp/wanted
	on "$board" "$command" "$@"
	shows "$name" "$board"
}

# types NAME BOARD VT PREVIEW_OPTION...: fbcon draws $text as "monolcd text" does.
types() {
	local name="$1" board="$2" tty="/dev/tty$3" text="${text:-Grüße 21°C
Jam\\~ ▂█}"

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
	local lcd=st7066u-i2c a02=st7066u-4bit board size

	says "list shows a panel" "uc1601, 128x64
  compatible  huayuan,gh12864-20
  fb          /dev/fb0
  card        /dev/dri/card0
  settings    /sys/class/graphics/fb0/device
  contrast    150 of 255
  glass       unknown
  invert      0
  conversion  auto
  refresh_ms  10000
  rotation    0
  fb-depth    32" list
	says "list shows a light" "backlight   on, in /sys/class/backlight/" list
	says "list shows a character module's cells" "st7066u, 100x32 (20x4 characters)" list
	says "list shows that a backpack answers" "health      ok" list
	echo 4 >"/sys/class/graphics/$(basename "$(realpath /run/monolcd/$lcd/fb)")/blank"
	ktap_equal "and then its bus is not searched" write:27:0 \
		"$(traffic cat /run/monolcd/$lcd/device/other_addresses)"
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

	# The first panel's name is changed so that the command takes it for a monitor.
	echo vc4drmfb >/tmp/name
	mount --bind /tmp/name /sys/class/graphics/fb0/name
	on $lcd console off >/dev/null
	ktap_equal "off moves it to the monitor, with the kernel's 8x8 font" "8 16" \
		"$(stty -F /dev/tty2 size)"
	umount /sys/class/graphics/fb0/name

	on $lcd console >/dev/null
	on sbn1661g-6800 console --vt 3 >/dev/null
	on $lcd console off >/dev/null
	types "with no monitor, off leaves the console on another panel" sbn1661g-6800 3 --preview 122x32
	chvt 2
	types "which gets the terminals, in its font" sbn1661g-6800 2 --preview 122x32
	draws "a picture is on the first panel" uc1601-spi 128x64 pattern
	cat /dev/fb0 >/tmp/first
	says "off on the console's panel unbinds it" "on no screen" console --panel sbn1661g off
	printf over >/dev/tty2
	ktap_check "and leaves that picture" cmp /tmp/first /dev/fb0
	ktap_equal "drawing then brings no warning" "" "$(on sbn1661g-6800 text a 2>&1)"
	cat /run/monolcd/sbn1661g-6800/fb >/tmp/second
	on uc1601-spi console --vt 1 >/dev/null
	ktap_check "nor does the console cross it on its way back" \
		cmp /tmp/second /run/monolcd/sbn1661g-6800/fb
	on uc1601-spi console off >/dev/null

	draws "pattern on 128x64" uc1601-spi 128x64 pattern
	draws "text on 128x64" uc1601-spi 128x64 text 'Grüße aus Köln, wo es -5 °C kalt ist'
	draws "image on 128x64" uc1601-spi 128x64 image /share/ramp.png
	draws "pattern on 122x32" sbn1661g-6800 122x32 pattern
	draws "pattern on 16x2" $lcd 16x2 pattern
	draws "text on 16x2, with eight shapes from outside the ROM" $lcd 16x2 text \
		'The quick fox: 7 \~ÄÖÜé€▂'
	echo 0 >/run/monolcd/$lcd/device/invert
	draws "text on 16x2 with invert=0" $lcd 16x2 text 'abcdefghijklmnop ABCDEFGHIJKLMNO'
	echo 1 >/run/monolcd/$lcd/device/invert

	# On ROM A02 the reference is the text that the chip holds.
	on $a02 text 'BCDEFGHIKLMNOPQRTUV WXYZ'
	ktap_check "text on ROM A02 uses that ROM's own letters" \
		eventually grep -q BCDEFGHIKLMNOPQRTUV /run/monolcd/$a02/sim/text

	on sbn1661g-6800 console --vt 2 >/dev/null
	types "the console comes back after off" sbn1661g-6800 2 --preview 122x32

	# The Pi's kernel can keep fb0 empty. This one cannot, but fb0 can leave with the console.
	on sbn1661g-6800 console off >/dev/null
	on uc1601-spi console >/dev/null
	basename "$(realpath /run/monolcd/uc1601-spi/device)" >/sys/bus/spi/drivers/uc1601/unbind
	ktap_check "fb0 is gone" test ! -e /dev/fb0
	for board in sbn1661g-6800 $lcd $a02; do
		[ ! "/run/monolcd/$board/fb" -ef /dev/fb1 ] || break
	done
	ktap_equal "drawing then brings no warning either" "" "$(on "$board" text a 2>&1)"
	says "the console goes to fb1 with no fb0" "status 0" console --panel fb1
	size=$(monolcd list | grep -B2 /dev/fb1 | grep -oE '[0-9]+x[0-9]+' | tail -n1)
	types "and shows there" "$board" 2 --preview "$size"
	says "off finds no screen without fb0" "on no screen" console --panel fb1 off
	on $lcd console >/dev/null
	types "and the console comes back on another" $lcd 2 --preview 16x2
	ktap_equal "nothing broke a datasheet's limit" "" "$(cat /run/monolcd/*/sim/violations)"
}

# writes PID: how often that process has written, as it does once for each picture. Its sleeps would
# not count the pictures, because on a slow machine it is always late and never sleeps.
writes() {
	awk '/^syscw/ { print $2 }' "/proc/$1/io"
}

has_written() {
	[ "$(writes "$1")" -ge "$2" ]
}

# keeps_its_size NAME ARG...: monolcd ARG... takes no more memory after 100 more pictures.
keeps_its_size() {
	local name="$1" before="110 pictures" after="fewer pictures"

	shift
	exec 4<&0
	monolcd "$@" <&4 &
	eventually has_written $! 10 && before=$(grep VmData /proc/$!/status) &&
		eventually has_written $! $(($(writes $!) + 100)) &&
		after=$(grep VmData /proc/$!/status)
	ktap_equal "$name" "$before" "$after"
	kill $!
	wait $! 2>/dev/null
}

# comes_round NAME BOARD ARG...: monolcd ARG... shows /tmp/picture2, then /tmp/picture1.
comes_round() {
	local name="$1" board="$2" picture

	shift 2
	monolcd "$@" --panel "/run/monolcd/$board/fb" &
	for picture in 2 1; do
		cp /tmp/picture$picture /tmp/wanted
		shows "$name: picture $picture" "$board"
	done
	kill $!
	wait $! 2>/dev/null
}

# falls_back NAME BOARD REGEX: REGEX matches the character codes that the chip holds.
falls_back() {
	eventually grep -q "$3" "/run/monolcd/$2/sim/text"
	ktap_result $? "$1" "$(cat "/run/monolcd/$2/sim/text")"
}

# Text in other alphabets, and the commands that animate.
moves() {
	local uc=uc1601-spi lcd=st7066u-i2c latin='Işık Łódź Dvořák cœur Győr' text before=

	on $uc console >/dev/null
	text='Işık Łódź Dvořák cœur
Привет Ελλάδα ĥ„ạ'
	types "the console has more letters, and plain forms" $uc 1 --preview 128x64
	on $lcd console --vt 2 >/dev/null
	text='Привет Łódź'
	types "also on a character module" $lcd 2 --preview 16x2
	printf '\033[H\033[2JБГДЖЗИЛПóŁÀ' >/dev/tty2
	falls_back "with no slot left, it shows plain letters" $lcd '.oLA'

	# This font is taller than the character module.
	mkdir -p /usr/local/share/consolefonts
	cp /share/Uni2-Terminus22x11.psf.gz /usr/local/share/consolefonts
	on $uc console --font Uni2-Terminus22x11 >/dev/null
	types "the console takes a font of the system" $uc 2 --preview 128x64 --font Uni2-Terminus22x11
	on $lcd console --vt 3 >/dev/null
	text='♪ ♥ ▶ ⏸ ⏹'
	types "and moves on to a music player's signs" $lcd 3 --preview 16x2
	on $lcd console off >/dev/null
	on $uc console off >/dev/null

	on $lcd text 'óŁÀБГДЖЗИЛП' 2>/dev/null
	falls_back "and so does text" $lcd '^oLA'
	draws "large digits are exact on 16x2" $lcd 16x2 text --scale 2 '20.5°C'
	draws "a JPEG" $uc 128x64 image /share/rose.jpg

	mkfifo /tmp/log
	on $lcd text </tmp/log 2>/dev/null &
	exec 3>/tmp/log
	for line in one two three; do
		echo "$line" >&3
		monolcd text --preview 16x2 "${before:+$before
}$line" >/tmp/wanted
		shows "the glass follows a stream: $line" $lcd
		before=$line
	done
	exec 3>&-
	wait $!
	ktap_equal "which ends with its input" 0 $?

	monolcd text --preview 16x2 0123456789abcdef ghi >/tmp/picture1
	monolcd text --preview 16x2 j >/tmp/picture2
	comes_round "pages come round" $lcd text --page --delay 1 '0123456789abcdef ghi
j'
	for picture in 1 2; do
		monolcd image --preview 128x64 /share/frame$picture.png >/tmp/picture$picture
	done
	comes_round "a GIF plays and loops" $uc image /share/loop.gif
	on $uc image --once /share/loop.gif
	cp /tmp/picture2 /tmp/wanted
	shows "--once ends with its last frame" $uc
	on $lcd text --marquee --once --delay 0.01 0123456789abcdefg
	monolcd text --preview 16x2 0123456789abcdef >/tmp/wanted
	shows "and with a marquee at its start" $lcd

	keeps_its_size "a marquee takes constant memory" text --panel uc1601 --marquee --delay 0.01 \
		"$latin"
	keeps_its_size "so does a GIF" image --panel uc1601 /share/fast.gif
	echo "$latin" >/tmp/long
	tail -f /tmp/long >/tmp/log &
	keeps_its_size "and a marquee on a stream" text --panel uc1601 --marquee --delay 0.01 </tmp/log
}

geometry() {
	fbset -g "$@" || exit
}

# The command must work whatever state an earlier program left the panel in.
leftovers() {
	local lcd=uc1601-spi fb=/sys/class/graphics/fb0 depth

	monolcd console off >/dev/null
	geometry 64 32 64 32 32
	says "list gives the panel's size, not the screen's" "uc1601, 128x64" list
	draws "text gets the whole panel back" $lcd 128x64 text 'after a smaller screen'
	geometry 64 32 64 32 32 && geometry 128 64 128 64 32
	says "list is not misled by the list of modes" "uc1601, 128x64" list
	echo off >$fb/device/drm/card0/card0-SPI-1/status
	says "nor by a connector that was forced off" "uc1601, 128x64" list
	echo detect >$fb/device/drm/card0/card0-SPI-1/status

	for depth in 16 8 1 32; do
		geometry 128 64 131 100 $depth
		echo 3,36 >$fb/pan
		echo 4 >$fb/blank
		draws "text on a panned, blank screen of depth $depth" $lcd 128x64 text "depth $depth"
		ktap_equal "which keeps that depth" $depth "$(cat $fb/bits_per_pixel)"
	done

	exec 3<>/dev/dri/card0
	says "drawing behind a DRM master says so" "sudo fuser -v /dev/dri/card0
status 1" text a
	says "and so does the console" "another program has the panel" console
	exec 3>&-

	geometry 64 32 64 32 16
	chvt 2
	geometry 128 64 128 64 32
	echo 4 >$fb/blank
	monolcd console --vt 1 >/dev/null
	types "a terminal that was left small and blank gets the whole panel" $lcd 1 --preview 128x64

	leave graphics
	says "a terminal in graphics mode is refused" "add --force if that program has ended
status 1" console
	says "and so is a switch away from it" "tty1 in graphics mode" console --vt 8
	says "--force switches" "status 0" console --vt 8 --force
	types "and the console is there" $lcd 8 --preview 128x64

	leave lock
	says "a switch that is dropped is a failure" "tty8 does not give way to tty3" console --vt 3
	leave graphics
	says "--force lifts a lock, and takes a terminal back" "status 0" console --force
	types "which then shows text" $lcd 8 --preview 128x64
	says "and can be left" "status 0" console --vt 3
}

# saves NAME BOARD BEFORE AFTER: contents as for printf's %b. An AFTER that starts with "!" is the
# message of a refusal.
saves() {
	local said wanted="$4"

	printf %b "$3" >"$config"
	said=$(on "$2" save 2>&1)
	case $?$4 in
	1!*) [ "$said" != "${said#*"${4#!}"}" ] && wanted=$3 ;;
	1*) wanted=success ;;
	esac
	printf %b "$wanted" | cmp -s - "$config"
	ktap_result $? "$1" "$said
$(cat "$config")"
}

# refused NAME PART BOARD SETTING...: "set" says PART, changes nothing and sends nothing.
refused() {
	local name="$1" part="$2" board="$3" before

	shift 3
	before=$(on "$board" set; grep ^bytes "/run/monolcd/$board/sim/stats")
	says "$name" "$part" set --panel "/run/monolcd/$board/fb" "$@"
	ktap_equal "and changes nothing" "$before" \
		"$(on "$board" set; grep ^bytes "/run/monolcd/$board/sim/stats")"
}

settings() {
	local uc=uc1601-spi st=st7567s-i2c lcd=st7066u-4bit spi=dtoverlay=uc1601-spi board long
	local oled=ssd1306-i2c i2c=dtoverlay=oled-i2c

	config=/boot/firmware/config.txt
	mkdir -p /boot/firmware
	ln -s /usr/local/share/monolcd/overlays /boot/firmware
	on $st console off >/dev/null
	saves "save changes nothing after a boot" $uc "$spi\n" "$spi\n"
	saves "nor on a character module" $lcd 'dtoverlay=st7066u-parallel' 'dtoverlay=st7066u-parallel'
	refused "an OLED has no contrast" "write backlight=" $oled contrast=9
	on $oled set backlight=40
	saves "its brightness is saved" $oled "$i2c\n" "$i2c,brightness=40\n"
	on $oled set backlight=off
	saves "but not while it is off" $oled "$i2c,brightness=40\n" "$i2c,brightness=40\n"
	for board in $uc $st $lcd; do
		on "$board" set refresh-ms=0
	done

	ktap_contains "set lists values, defaults and ranges" "contrast 32 32 0-63: drive voltage
regulator-ratio 50 50 30 35 40 45 50 55 60 65: drive voltage" "$(on $st set | tr -s ' ' | cut -d, -f1)"
	says "and the voltage" "about 9.9 V" set --panel uc1601
	monolcd pattern --preview 128x64 >/tmp/wanted
	on $uc pattern
	on $uc set Flip_Horizontal, flip-vertical=on rotate=180 column-offset=0x4
	shows "set turns and moves the picture" $uc
	refused "a bad value is refused" "with one of: 0-4" $uc invert=1 column-offset=5
	refused "so is a quarter turn" "a reboot" $uc contrast=151 rotate=90
	refused "and what needs a reboot" "monolcd enable" $uc invert width=96
	refused "and what this panel lacks" '"contrast" is not among' $lcd invert=0 contrast=1
	refused "and a name given twice" "given twice" $uc contrast=150 contrast=151
	refused "and a missing value" "needs a value" $uc invert contrast
	refused "and a pair that passes the chip's limit" "above 55 passes the chip's 13 V" \
		$st contrast=56 regulator-ratio=65
	on $st set contrast=63 && on $st set regulator-ratio=65 contrast=0 &&
		on $st set contrast=060 regulator-ratio=50
	ktap_equal "a pair changes in the order that keeps the voltage low" "contrast 60" \
		"$(grep ^contrast /run/monolcd/$st/sim/stats; cat /run/monolcd/$st/sim/violations)"
	on $st set contrast=-010 && on $st set contrast=+3
	ktap_equal "a number with a sign is a step" "contrast 53" \
		"$(grep ^contrast /run/monolcd/$st/sim/stats)"
	refused "which may not pass the limit" "cannot be '64'" $st contrast=+11
	refused "and has no meaning for a word" "cannot be '+1'" $st conversion=+1
	on $lcd set backlight=off extra-delay-ns=500
	ktap_check "set switches the light" grep -qx 'backlight 0' /run/monolcd/$lcd/sim/stats

	on $uc set flip-horizontal=0 flip-vertical=0 rotate=0 refresh-ms=10000 invert contrast=155
	saves "save adds what differs from the defaults" $uc "a=1\n$spi,speed=2000000 # mine\nb=2" \
		"a=1\n$spi,speed=2000000,contrast=155,invert,column-offset=4 # mine\nb=2"
	ktap_equal "and keeps a backup" "a=1 $spi,speed=2000000 # mine b=2" "$(xargs <$config.monolcd-bak)"
	on $uc set invert=0 column-offset=2
	saves "it changes a value where it stands, and drops what is back at its default" $uc \
		"[pi4]\r\n$spi,rotate=180,9bit\r\ndtparam=audio=on, contrast=9\r\ndtparam=invert # x\r\n" \
		"[pi4]\r\n$spi,9bit\r\ndtparam=audio=on,contrast=155\r\n# x\r\n"
	saves "it leaves an equal value as it is spelt" $uc "$spi:contrast=0x9b\n" "$spi:contrast=0x9b\n"
	long=$spi,dc-gpio=22,reset-gpio=23,backlight-gpio=18,width-mm=47,height-mm=28,spi0-0
	saves "it goes on in a dtparam line" $uc "$long\n" "$long\ndtparam=contrast=155\n"
	saves "it finds the panel by its chip select" $uc "$spi,spi0-1\n$spi\n" \
		"$spi,spi0-1\n$spi,contrast=155\n"
	saves "and by its bus" $uc "$spi,spi1-0\n$spi\n" "$spi,spi1-0\n$spi,contrast=155\n"
	on $lcd set backlight=1
	saves "and by its name" $lcd \
		'dtoverlay=st7066u-parallel,node-name=b\ndtoverlay=st7066u-parallel\n' \
		'dtoverlay=st7066u-parallel,node-name=b\ndtoverlay=st7066u-parallel,refresh-ms=0,extra-delay-ns=500\n'
	saves "a panel with no line is refused" $uc "$spi,spi0-1\n" '!"monolcd enable" first'
	saves "and one with two" $uc "[pi4]\n$spi\n[pi5]\n$spi\n" '!could be'
	saves "and a setting under another filter" $uc "$spi\n[pi5]\ndtparam=contrast=1\n" '!apart from'
	on $uc set column-offset=4
	saves "and a line that would not boot" $uc "$spi,width=132\n" "!pass the chip's 132 columns"
	echo $spi >/boot/firmware/more.txt
	saves "and a line in an included file" $uc 'include more.txt\n' '!--config'
	on $uc set keep-on-halt
	saves "save writes keep-on-halt as a switch" $uc "$spi\n" \
		"$spi,contrast=155,column-offset=4,keep-on-halt\n"
	lends_console
}

# tune has the panel while it waits for an answer, and gives it back when it is ended.
lends_console() {
	local uc=uc1601-spi

	on $uc console >/dev/null
	types "the console is on the panel" $uc 1 --preview 128x64
	mkfifo /tmp/answers
	monolcd tune --panel uc1601 </tmp/answers >/tmp/questions 2>&1 &
	exec 3>/tmp/answers
	printf 'y\n2\n' >&3
	eventually grep -q brighter /tmp/questions
	glass $uc >/tmp/letters
	printf '\033[H\033[2Jback' >/dev/tty1
	usleep 500000
	ktap_equal "tune keeps the console off the panel" "$(cat /tmp/letters)" "$(glass $uc)"
	kill $!
	monolcd text --preview 128x64 back >/tmp/wanted
	shows "and a signal brings it back, the right way round" $uc
	ktap_contains "tune refuses to run on the panel itself" "over SSH" \
		"$(on $uc tune </dev/tty1 2>&1)"
	ktap_contains "and ends with its input" "input has ended" "$(on $uc tune 2>&1)"
}

# Swap bright and dark in a preview.
negative() {
	sed '1,2!y/01/10/'
}

# Lines of config.txt from before the parameter "glass" keep working, and can be brought up to date.
kinds_of_glass() {
	local plain=pcd8544-spi inverted=pcd8544-spi.2 blue=st7920-spi wrong=ks0108-6800

	config=/boot/firmware/config.txt
	mkdir -p /boot/firmware
	ln -s /usr/local/share/monolcd/overlays /boot/firmware
	on $plain console off >/dev/null
	draws "on unknown glass, text is as it was" $plain 84x48 text Hello
	draws "and so is a picture" $plain 84x48 image /share/ramp.png
	on $inverted image /share/ramp.png
	monolcd image --preview 84x48 /share/ramp.png | negative >/tmp/wanted
	shows "which follows invert" $inverted
	draws "since that is what makes it positive on blue glass" $blue 128x64 image /share/ramp.png

	on $plain set glass=positive invert
	draws "on known glass, a picture stays positive under invert" $plain 84x48 image /share/ramp.png
	draws "and so does the pattern" $plain 84x48 pattern
	on $plain text Hello
	monolcd text --preview 84x48 Hello | negative >/tmp/wanted
	shows "but text is inverted" $plain
	saves "save keeps both" $plain 'dtoverlay=pcd8544-spi\n' \
		'dtoverlay=pcd8544-spi,glass=positive,invert\n'
	on $plain set glass=negative
	negative </tmp/wanted >/tmp/text && mv /tmp/text /tmp/wanted
	shows "the other kind of glass swaps the picture on show" $plain
	refused "a third kind is refused" "positive negative" $plain glass=blue

	echo dtoverlay=ks0108-parallel,glass=positive,invert >$config
	printf '\ny\n1\nn\n\ny\n' | on $wrong tune >/tmp/questions 2>&1
	ktap_equal "tune corrects the kind of glass" dtoverlay=ks0108-parallel,glass=negative \
		"$(cat $config)"
	draws "and then text is bright" $wrong 128x64 text Hello
	draws "and a picture positive" $wrong 128x64 image /share/ramp.png
}

as_user() {
	su user -c "PATH=$PATH monolcd $*" 2>&1
	echo "status $?"
}

# traffic COMMAND...: the I2C messages meanwhile, as the kernel's own tracepoints see them.
traffic() {
	local tracing=/sys/kernel/tracing

	[ -e $tracing/trace ] || mount -t tracefs tracefs $tracing
	: >$tracing/trace
	echo 1 | tee $tracing/events/i2c/i2c_write/enable >$tracing/events/i2c/i2c_read/enable
	"$@" >/dev/null
	echo 0 >$tracing/events/i2c/enable
	sed -n 's/.* i2c_\([a-z]*\): .* a=0\([0-9a-f]*\) .* l=\([0-9]*\).*/\1:\2:\3/p' $tracing/trace | xargs
}

# Each I2C module is at another address than its overlay says.
unanswered() {
	local lcd=/run/monolcd/st7066u-i2c spi=/run/monolcd/pcd8544-spi name command said
	local silent="does not answer at address 0x27."

	echo user:x:1000:44::/:/bin/sh >>/etc/passwd
	name=$(basename "$(realpath $lcd/device)")
	said=$(as_user list)
	ktap_contains "the first list finds the backpack, without root" "health      $name $silent
              Something answers at 0x3f.
              If that is the module and not another chip, run this, and reboot:
                sudo monolcd enable --change --panel $name addr=0x3f" "$said"
	ktap_contains "and an ST7567S" "003f addr=0x3c" "$said"
	ktap_contains "and a UC1601S" "0038 addr=0x3e" "$said"
	ktap_contains "and tells of a chip that stays busy" "its status stays busy" "$said"
	ktap_contains "and promises nothing of a bus that cannot be read" "unknown: the driver" "$said"
	ktap_contains "and fails" "status 1" "$said"
	ktap_contains "tune names the address before it asks anything" "addr=0x3f
status 1" "$(as_user tune --panel st7066u)"

	mkdir -p /boot/firmware
	ln -s /usr/local/share/monolcd/overlays /boot/firmware
	config=/boot/firmware/config.txt
	echo dtoverlay=st7066u-i2c,refresh-ms=500 >$config
	eval "$(echo "$said" | sed -n "s/^ *sudo \(.* $name .*\)/\1/p")" >/dev/null
	ktap_equal "the advised command changes the address and keeps the rest" \
		dtoverlay=st7066u-i2c,refresh-ms=500,addr=0x3f "$(grep ^dtoverlay $config)"

	echo dtoverlay=st7066u-i2c >$config
	for command in 'text a' 'image /share/ramp.png' pattern set 'set invert=0' save console; do
		# shellcheck disable=SC2086 # several words
		says "$command says that nothing answers" "$silent
It has another address, or a wire is loose; \"monolcd list\" looks for it.
status 1" $command --panel st7066u
	done
	ktap_equal "set and save have done their job all the same" dtoverlay=st7066u-i2c,invert=0 \
		"$(cat $config)"

	# Blanked panels are not retried, so all traffic from here on is the search's.
	echo 4 | tee /sys/class/graphics/fb[0-9]/blank >/dev/null
	ktap_contains "a blanked backpack is still missed" "addr=0x3f" "$(as_user tune --panel st7066u)"
	echo dummy 0x21 >$lcd/device/../new_device
	ktap_equal "the search sends only addresses, and none of another device" \
		"$(printf 'write:%s:0\n' 27 20 22 23 24 25 26 38 39 3a 3b 3c 3d 3e 3f | xargs)" \
		"$(traffic cat $lcd/device/other_addresses)"
	echo dummy 0x3f >$lcd/device/../new_device
	says "so a claimed address is never advised" "Nothing answers at the other" tune --panel st7066u
	echo 0x3f >$lcd/device/../delete_device
	echo fail 1000 >$lcd/sim/fault
	says "a bus that fails is told from an empty one" "cannot be searched" tune --panel st7066u

	echo '0x20 0x3f' >/tmp/two
	mount --bind /tmp/two $lcd/device/other_addresses
	says "two addresses get a command each" "addr=0x20
  sudo monolcd enable --change --panel $name addr=0x3f" tune --panel st7066u

	echo fail 1000 >$spi/sim/fault
	says "drawing tells of an SPI host that fails" "the SPI host fails" pattern --panel pcd8544
}

# Undo one step on the way to a panel after another, last step first.
missing() {
	local config=/boot/firmware/config.txt

	says "list gives probe's own error" "dc-gpios" list
	says "list fails when a panel is missing" "status 1" list
	mkdir -p /boot/firmware/overlays
	cp /share/boot/overlays/t6963c-parallel.dtbo /boot/firmware/overlays
	printf 'enable_uart=1\ndtoverlay=t6963c-parallel,rs-gpio=14\n' >$config
	says "list names the line that has a panel's pin" \
		"both rs-gpio and TXD of serial0 in line 1 of $config" list
	rm $config
	says "list tells of a deferred probe" "waiting for another device" list
	says "list tells of a bus that made no device" "display@0: its bus made no device" list
	says "list names the driver that has a chip select" "the driver spidev has this panel" list
	says "drawing without a panel points to list" '"monolcd list" says why' pattern
	rmmod uc1601
	says "list tells of a module that is not loaded" "sudo modprobe uc1601" list
	sed -i /^uc1601/d /lib/modules/*/modules.dep
	says "list tells of a module that is not built" "not built for this kernel, $(uname -r)" list

	mount -t tmpfs tmpfs /sys/firmware/devicetree/base
	says "list tells of a board with no config.txt" "no Raspberry Pi config.txt" list
	echo "DO NOT EDIT THIS FILE" >/boot/config.txt
	says "list tells of a boot partition that is not mounted" "only a stub" list
	echo "[pi5]" >$config
	says "list tells of an overlay that is not enabled" "$config names none" list
	echo dtoverlay=ssd1306 >$config
	says "list tells of the kernel's own OLED overlay" "take out line 1 of $config" list
	printf '[pi5]\ndtoverlay=uc1601-spi\n' >$config
	says "list tells of an overlay that is not installed" "there is no /boot/firmware/overlays" list
	cp /share/boot/overlays/uc1601-spi.dtbo /boot/firmware/overlays
	says "list tells of an overlay under a filter" "only under [pi5]" list
	chown 1000:44 $config
	monolcd disable >/dev/null && monolcd enable uc1601-spi >/dev/null
	ktap_equal "root's edits keep the owner, also for the backup" "1000:44 1000:44" \
		"$(stat -c %u:%g $config $config.monolcd-bak | xargs)"
	says "enable finds config.txt, and list then asks for a reboot" \
		"Line 3 of $config names uc1601-spi.
  Reboot." list
	this_pi
}

# What enable does depends on the Pi that runs it, unless --config names another's file.
this_pi() {
	local config=/boot/firmware/config.txt compatible=/proc/device-tree/compatible

	printf 'dtparam=audio=on\n' >$config
	printf 'raspberrypi,4-model-b\0brcm,bcm2711\0' >$compatible
	says "a Pi 4 refuses PWM beside its audio" "headphone socket" enable uc1601-spi backlight-pwm
	says "and the channel of a Pi 5" "give backlight-pwm-chan=0
status 1" enable uc1601-spi backlight-pwm,backlight-pwm-chan=2
	says "and a header pin's number" "keeps GPIO 40 for itself" enable uc1601-spi dc-gpio=40
	printf 'raspberrypi,model-zero-2-w\0brcm,bcm2837\0' >$compatible
	says "a Zero has no socket in the way" "+ dtoverlay=uc1601-spi,backlight-pwm
Changed" enable uc1601-spi backlight-pwm
	printf 'raspberrypi,5-model-b\0brcm,bcm2712\0' >$compatible
	says "a Pi 5 gets its channel" "+ dtoverlay=uc1601-spi,backlight-pwm,backlight-pwm-chan=2
Changed" enable uc1601-spi backlight-pwm
	cp -r /boot/firmware /tmp/card
	says "another card in it may be for a Pi 4" "headphone socket" \
		enable --config /tmp/card/config.txt uc1601-spi backlight-pwm
}

# Print whether probe took or refused each board, in the order of the boards.
verdicts() {
	while read -r instance _; do
		[ -e "/run/monolcd/$instance/device/driver" ] && echo taken || echo refused
	done </run/vm/boards
	exit
}

console_is_small() {
	[ "$(stty -F /dev/tty1 size)" = "8 21" ]
}

# properties PATH: what udev says of a device's seat.
properties() {
	udevadm info --query=property "$1" | grep -oE '^ID_SEAT=.*|^CURRENT_TAGS=.*master-of-seat' |
		sed 's/^CURRENT.*:/tagged /'
}

# udev notices changed rules within seconds. It takes no orders from outside its PID namespace.
card_is_free() {
	udevadm trigger --settle --subsystem-match=drm
	[ "$(properties /dev/monolcd/card)" = "tagged master-of-seat" ]
}

# /share/files holds an installation's rules and unit. A real systemd starts them, as at boot.
installed() {
	local node link patience=1500

	cp -r /share/files/usr /
	ln -s /usr/local/bin/monolcd /usr/bin
	systemctl enable monolcd-console.service 2>/dev/null
	# Or systemd would mount a /run of its own, and hide udev from us.
	mount --rbind /run /run
	unshare -pf --mount-proc /lib/systemd/systemd --unit=basic.target >/dev/null 2>&1 &
	ktap_check "$1: the unit loads the console's font at boot" eventually console_is_small
	types "$1: the installed modules and overlay light the panel" uc1601-spi 1 --preview 128x64
	udevadm settle --timeout=300

	for node in fb card; do
		for link in /run/monolcd/*; do
			ktap_equal "$1: udev names the $node of ${link##*/}" "$(realpath "$link/$node")" \
				"$(realpath "/dev/monolcd/$(basename "$(realpath "$link/device")")/$node")"
		done
		ktap_equal "$1: the $node is on a seat that no desktop takes" ID_SEAT=seat-monolcd \
			"$(properties /dev/monolcd/$node)"
	done
	ktap_equal "$1: another driver's card is left alone" "tagged master-of-seat" \
		"$(properties /sys/devices/platform/vgem/drm/card*)"

	ln -s /dev/null /etc/udev/rules.d/72-monolcd-seat.rules
	patience=100
	ktap_check "$1: masking the seat rule gives the card to the desktop" eventually card_is_free
}

"$@"
ktap_done
