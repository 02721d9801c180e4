# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What "make gallery" runs in the guest.
set -e

examples=/usr/local/share/doc/monolcd/examples
foot="foot --config=$examples/foot.ini"

fail() {
	cat /tmp/*.log >&2
	echo "gallery: $*" >&2
	exit 1
}

glass() {
	cat "/run/monolcd/$1/sim/glass"
}

# start BOARD SERVER COMMAND
start() {
	glass "$1" >"/tmp/$1.blank"
	{ su user -c "PANEL=$(basename "$(readlink -f "/run/monolcd/$1/device")") \
		$examples/on-panel $2 $3" || true; touch /tmp/ended; } >"/tmp/$1.log" 2>&1 &
}

# settle BOARD: wait for a new picture that stays for five seconds. An empty screen is none, and
# od shortens that to three lines.
settle() {
	still=0
	for _ in $(seq 300); do
		sleep 1
		[ ! -e /tmp/ended ] || fail "a program has ended"
		glass "$1" >/tmp/now
		if cmp -s /tmp/now "/share/$1.pbm" && ! cmp -s /tmp/now "/tmp/$1.blank" &&
			[ "$(tail -n +3 /tmp/now | od | wc -l)" -gt 3 ]; then
			still=$((still + 1))
		else
			still=0
		fi
		cp /tmp/now "/share/$1.pbm"
		[ $still != 5 ] || return 0
	done
	fail "no picture settles on $1"
}

# menu BOARD FONT ROWS COLUMNS: as raspi-config shows one, in Debian's colours.
menu() {
	monolcd console --panel "/run/monolcd/$1/fb" --font "$2" >/dev/null
	glass "$1" >"/tmp/$1.blank"
	TERM=linux LANG=C.UTF-8 whiptail --title Settings --menu '' "$3" "$4" 3 \
		1 'System options' 2 'Display options' 3 Interfaces 0<>/dev/tty1 1>&0 2>/tmp/menu.log &
	settle "$1"
	mv "/share/$1.pbm" "/share/${1%%-*}-whiptail.pbm"
	kill $!
	wait $! 2>/dev/null || true
	printf '\033c' >/dev/tty1
}

# gtk NAME THEME
gtk() {
	start t6963c-8080 cage "env GTK_THEME=$2 python3 /share/gtk-dashboard.py /tmp/widgets"
	settle t6963c-8080
	mv /share/t6963c-8080.pbm "/share/t6963c-$1.pbm"
	/share/screenshot /run/monolcd/t6963c-8080/card >"/share/t6963c-$1.ppm"
	killall python3
	wait $!
	rm /tmp/ended
}

start-services
hostname monolcd
date -s 10:08:00 >/dev/null
# QEMU has no thermometer.
echo 47000 >/tmp/temperature
export SENSOR=/tmp/temperature

cat >/tmp/x-session <<'EOF'
xclock -geometry 96x96+4+2 -padding 1 -fg white -bg black -hd white -hl white -bw 0 -norender &
xeyes -geometry 44x24+30+101 -fg black -bg black -outline black -center white -bw 0 +render &
xterm -geometry 25x14+106+5 -fn 5x8 -fg white -bg black -bd white -e sh -c '
	echo "$ cal"; cal; echo "$ uname -sm"; uname -sm; echo; printf "$ "; exec sleep 1d'
EOF

cat >/tmp/shades <<'EOF'
#!/bin/sh
# ramp NAME RED GREEN BLUE
ramp() {
	for label in "$1" ''; do
		printf '\n %-8s' "$label"
		for n in $(seq 3 9 255); do
			printf '\033[48;2;%d;%d;%dm \033[m' $((n * $2)) $((n * $3)) $((n * $4))
		done
	done
	echo
}
printf '\033[?25l\n 24-bit colour on one-bit glass,\n with conversion=dither\n'
ramp grey 1 1 1
ramp cyan 0 1 1
ramp magenta 1 0 1
exec sleep 1d
EOF
chmod +x /tmp/shades

menu t6963c-8080 6x8 11 34
menu uc1601-spi 4x6 10 30

gtk light Adwaita
gtk dark Adwaita:dark

export FONTCONFIG_FILE=$examples/fonts.conf
start st7567s-spi cage "$foot $examples/dashboard"
start t6963c-8080 x 'sh /tmp/x-session'
start t6963c-8080rd cage "$foot /tmp/shades"
settle t6963c-8080
settle t6963c-8080rd

monolcd console --panel /dev/fb0 --font 6x8 >/dev/null
$examples/dashboard >/dev/tty1 &
glass st7567s-spi >/tmp/earlier
# Long enough to fill the graph, with some work for it to show.
for work in 0 1 3 6 9 9 6 2 0 0 3 5 2; do
	timeout "0.${work}1" sh -c 'while :; do :; done' 2>/dev/null || true
	sleep "0.$((9 - work))9"
done
for board in uc1601-spi st7567s-spi; do
	glass $board >/share/$board.pbm
done
! cmp -s /share/st7567s-spi.pbm /tmp/earlier || fail "the dashboard under cage stands still"
! grep . /run/monolcd/*/sim/violations >&2 || fail "a datasheet's limit was broken"
