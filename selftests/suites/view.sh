#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# scripts/vm --view, typed at and read back through an 80x24 terminal.
#
# Speed: slow
# shellcheck disable=SC2016 # the terminal's shells expand their own commands
set -u
. selftests/lib.sh
. selftests/ktap.sh

terminal() {
	tmux -u -L "monolcd-test-$$" -f /dev/null "$@"
}

enter() {
	terminal send-keys -l "$1" \; send-keys Enter
}

# shows NAME TEXT [COUNT]: wait for COUNT lines with TEXT.
shows() {
	local deadline=$((SECONDS + 120))

	until (($(terminal capture-pane -p | grep -cF -- "$2") == ${3:-1})); do
		if ((SECONDS > deadline)); then
			ktap_result 1 "$1" "$(terminal capture-pane -p)"
			exit 1
		fi
		sleep 0.2
	done
	ktap_result 0 "$1"
}

need tmux || exit
# A cold build, or its failure, must not count against a wait.
scripts/vm --board uc1601-spi -- true || exit
terminal new-session -d -x 80 -y 24 sh \; set status off || exit
trap 'terminal kill-server' EXIT

enter 'scripts/vm --board uc1601-spi --view; echo status $?'
shows "the guest gives a shell" 'guest:~#'
enter 'echo 0 >/sys/class/vtconsole/vtcon1/bind; tr "\0" "\377" </dev/zero >/dev/fb0; clear'
shows "a white frame fills the glass" "$(printf '⣿%.0s' {1..64})" 16
enter 'echo 1 >/run/monolcd/uc1601-spi/device/invert'
shows "the glass is live" "$(printf '⠀%.0s' {1..64})" 16
enter 'clear; monolcd set contrast=100; monolcd save'
shows "the caption tells a contrast that is too low" ', faint'
shows "the guest has a config.txt with its boards" '+ dtoverlay=uc1601-spi,contrast=100,invert'
enter 'clear; stty size'
shows "the shell has the rest of the terminal" '6 80'
terminal resize-window -x 140 -y 50
enter 'clear; echo 0 >/run/monolcd/uc1601-spi/device/invert'
shows "a larger terminal gets a larger picture" "$(printf '█%.0s' {1..128})" 32
enter 'sh -c "echo started \$((6 * 7)); exec sleep 9999"'
shows "a command runs" 'started 42'
terminal send-keys C-c
enter 'exit 7'
shows "Ctrl-C reaches the guest, and the shell's status comes back" 'status 7'

enter 'clear; scripts/vm --board st7066u-4bit --view -- sleep 9999; echo status $?'
shows "a command can stand in for the shell" 'BC-1602C'
terminal send-keys C-]
shows "Ctrl-] leaves at any time" 'status 130'
ktap_done
