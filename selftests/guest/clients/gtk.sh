# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# With default settings, every word and widget of a GTK dashboard is seen on the glass.

# shellcheck source=selftests/guest/clients/lib.sh
. /share/lib.sh

board=t6963c-8080
list=/home/user/widgets

measure() {
	/share/widgets $board <$list >/tmp/verdicts 2>&1
}

all_is_seen() {
	[ -s $list ] && measure && [ "$(grep -c ': seen' /tmp/verdicts)" = "$(wc -l <$list)" ]
}

is_decided() {
	all_is_seen || has_ended "$launcher"
}

# start NAME COMMAND FONTS: run COMMAND with the dashboard in place of the word PROGRAM. FONTS is
# how its text should be drawn: "sharp" or "smoothed".
start() {
	rm -f $list
	: >/tmp/verdicts
	su user -c "exec env $(echo "$2" | sed "s,PROGRAM,python3 /share/gtk-dashboard.py $list,")" \
		>/tmp/log 2>&1 &
	launcher=$!
	eventually is_decided && ! has_ended $launcher
	ktap_result $? "GTK, $1: every word and widget is seen" "$(cat /tmp/log)"
	ktap_diag "$(cat /tmp/verdicts)"
	ktap_equal "GTK, $1: its text is $3" "$3" "$(sed -n 's/^plain text.*, //p' /tmp/verdicts)"
}

stop() {
	kill $launcher
	wait $launcher
}

# is_lost NAME...
is_lost() {
	measure || return
	for name; do
		grep -q "^$name: lost" /tmp/verdicts || return
	done
}

# max_loses NAME...: this shows that the measures can fail.
max_loses() {
	local setting=/run/monolcd/$board/device/conversion default

	default=$(cat $setting)
	echo max >$setting
	eventually is_lost "$@"
	ktap_result $? "the measures find what conversion=max loses" "$(cat /tmp/verdicts)"
	echo "$default" >$setting
}

start-services || exit
monolcd console off >/dev/null

start 'light, under cage' "$(recipe '^[^ =]*on-panel cage PROGRAM')" sharp
max_loses 'dim text' 'red text' link 'progress bar' "progress bar's level" switch checkbox
stop

start 'dark, under labwc' "$(recipe ^GTK_THEME= | sed s/cage/labwc/)" sharp
stop

start "with the system's own fonts" "$(recipe ^FONTCONFIG_FILE=/etc)" smoothed
stop

ktap_done
