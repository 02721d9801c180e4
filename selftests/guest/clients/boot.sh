# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Boots systemd with plymouth, with a monitor beside the panel. Checks that the manual's service
# comes up, and that the manual's commands for choosing a card work.

# shellcheck source=selftests/guest/clients/lib.sh
. /share/lib.sh

units=/etc/systemd/system

# is_master PROGRAM CARD
is_master() {
	grep -Eq "^ *$1 +[0-9]+ +[0-9]+ +y" "/sys/kernel/debug/dri/$2/clients"
}

# state_is STATE UNIT
state_is() {
	[ "$(systemctl is-active "$2" 2>/dev/null)" = "$1" ]
}

report() {
	ktap_result "$1" "$2" "$(systemctl list-jobs; journalctl -n 40; picture)"
}

# The splash stays until /run/booted exists.
boot() {
	install -d -o user /home/user
	mkdir -p $units/plymouth-start.service.d
	sed -n '/^    \[Unit\]/,/^[^ ]/ s/^    //p' /share/clients.rst |
		sed s/^User=.*/User=user/ >$units/panel.service
	cat >$units/slow.service <<-'EOF'
		[Unit]
		Before=plymouth-quit.service
		[Service]
		Type=oneshot
		ExecStart=/bin/sh -c 'until [ -e /run/booted ]; do sleep 0.5; done'
		[Install]
		WantedBy=multi-user.target
	EOF
	# This systemd takes the guest for a container. And plymouth gives up on cards that udev
	# is slow to announce, as it may be in an emulator.
	cat >$units/plymouth-start.service.d/guest.conf <<-'EOF'
		[Unit]
		ConditionVirtualization=
		[Service]
		ExecStartPre=udevadm settle --timeout=600
		TimeoutSec=infinity
	EOF
	systemctl -q enable panel slow
	systemctl -q mask getty.target ldconfig.service systemd-hwdb-update.service \
		systemd-journal-catalog-update.service tmp.mount

	# Without this, systemd would mount a /run of its own, over the boards' links.
	mount --rbind /run /run
	unshare -pf --mount-proc /lib/systemd/systemd --unit=multi-user.target >/dev/null 2>&1 &
	eventually test -S /run/systemd/private
}

service_is_decided() {
	shows_a_dial || state_is failed panel
}

check_service() {
	eventually state_is activating slow && eventually state_is active dev-monolcd-card.device &&
		eventually is_master plymouthd "$panel"
	report $? 'the splash takes the panel'
	systemctl list-jobs | grep -q 'panel.service *start *waiting'
	report $? 'the service waits for it'

	touch /run/booted
	eventually service_is_decided && state_is active panel && is_master Xorg "$panel"
	report $? 'and then shows its clock'
	systemctl stop panel
}

has_spoken() {
	grep -q 'sudo plymouth quit' /tmp/log || has_ended "$launcher"
}

check_by_hand() {
	systemctl restart plymouth-start
	eventually is_master plymouthd "$panel"
	: >/tmp/log
	su user -c "$examples/on-panel x echo it runs" >>/tmp/log 2>&1 &
	launcher=$!
	eventually has_spoken
	ktap_contains 'by hand, on-panel names the splash and the remedy' \
		'splash, which has the panel; to end it now, run: sudo plymouth quit' "$(cat /tmp/log)"
	plymouth quit
	eventually has_ended $launcher
	ktap_contains 'and goes on once that is followed' 'it runs' "$(cat /tmp/log)"
}

mpv_is_decided() {
	is_master mpv "$panel" || is_master mpv "$monitor" || has_ended "$player"
}

# check_choice SCREEN CARD SIZE. QEMU's monitor is not on HDMI.
check_choice() {
	local choose

	choose=$(recipe "^card=.*# the $1" | sed 's/HDMI-A/Virtual/; s/ *# .*//')
	ktap_equal "SDL takes the $1 when told to" "$3" \
		"$(su user -c "$choose; $(recipe ^SDL_ | sed s,PROGRAM,/share/sdl-screen,)" 2>&1)"

	su user -c "$choose; exec $(recipe ^mpv | sed s,FILE,av://lavfi:color=rate=1,)" \
		>/tmp/log 2>&1 &
	player=$!
	eventually mpv_is_decided && is_master mpv "$2"
	ktap_result $? "mpv takes the $1 when told to" "$(cat /tmp/log)"
	kill -KILL $player
	wait $player 2>/dev/null
}

# systemd answers only processes that it can see.
if [ "$1" != inside ]; then
	boot
	exec nsenter -t "$(pidof systemd | tr ' ' '\n' | sort -n | head -n 1)" -m -p sh "$0" inside
fi

panel=$(readlink -f /run/monolcd/uc1601-spi/card | tr -dc 0-9)
monitor=$((1 - panel))
check_service
check_by_hand
check_choice monitor $monitor 320x240
check_choice panel "$panel" 128x64
ktap_diag "left to itself, SDL takes the screen of $(/share/sdl-screen 2>&1)"
ktap_done
