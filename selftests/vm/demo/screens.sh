# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What "make demo" runs in the guest. All of it is text written to a virtual terminal.
set -e

# typed COMMAND: as if at a prompt.
typed() {
	printf '\033[32m$\033[m %s\n' "$1"
	eval "$1"
}

shell_session() {
	typed 'uname -sm'
	typed 'stty size'
	typed 'ls /dev/fb*|wc -l'
	printf '$ \033[7m \033[m'
}

small_font() {
	typed 'cd /sys/class/graphics/fb1'
	typed 'cat name virtual_size'
	typed 'cd device; grep . *contrast'
	typed 'cat conversion'
	printf '$ \033[7m \033[m'
}

panel_table() {
	cat <<-'EOF'

		                         █         █
		    █▀▄▀▄ ▄▀▀▄ █▀▀▄ ▄▀▀▄ █ ▄▀▀▀ ▄▀▀█
		    █ █ █ ▀▄▄▀ █  █ ▀▄▄▀ █ ▀▄▄▄ ▀▄▄█

	EOF
	printf '    The Linux console, on small LCDs\n\n'
	echo '┌─────┬──────────┬──────────┬──────────┐'
	printf '│ %-3s │ %-8s │ %-8s │ %-8s │\n' dev driver pixels bus
	echo '├─────┼──────────┼──────────┼──────────┤'
	for fb in /sys/class/graphics/fb[0-4]; do
		printf '│ %-3s │ %-8s │ %-8s │ %-8s │\n' "${fb##*/}" \
			"$(basename "$(readlink "$fb/device/driver")")" \
			"$(tr , x <"$fb/virtual_size")" \
			"$(basename "$(readlink "$fb/device/subsystem")" | sed s/platform/parallel/)"
	done
	printf '└─────┴──────────┴──────────┴──────────┘'
}

dashboard() {
	printf '%s\n' 'Greenhouse ─── 07:45' 'Air  21.5°C  ▁▂▃▅▆▇▆' 'Vent open'
	printf %s 'Soil 64%     ████▌░░'
}

two_lines() {
	printf '%s\n%s' 'Hello, Linux!' '21.5°C ▁▂▃▅▆█▆▃▂'
}

player() {
	cat <<-'EOF'
		┌─ Now playing ─────┐
		│ Gymnopédie No. 1  │
		│ Erik Satie        │
		│                   │
		│ ███████▌░░░░░░░░░ │
		│                   │
		│ 1:24         3:18 │
	EOF
	printf %s '└───────────────────┘'
}

printer() {
	printf '%s\n' 'bracket.gcode' '' 'Nozzle   210/210°C' 'Bed       60/60°C' 'Layer     87/240' ''
	printf %s '███████▌░░░░░░░ 36%'
}

weather() {
	printf '%s\n' 'Wed 14   07:45' '──────────────' 'Out     -2.5°C' 'In      20.1°C' '1013 hPa'
	printf %s '▇▆▆▅▃▂▂▁▂▃▅▆▆▇'
}

log() {
	for line in $(seq 20); do
		printf '\n07:%02d job %-2d ... ok' $((line + 25)) "$line"
		sleep 0.2
	done
}

server() {
	printf '%s\n' 'nas      192.168.1.20' '─────────────────────' 'Disk ███████░░░   71%' '' \
		'▁▁▂▂▃▅▃▂▂▁▂▃▆▇▅▃▂▂▃▂▂' '' 'CPU 31%       Mem 52%'
	printf %s 'up 41 days     47.2°C'
}

module_name() {
	typed 'cd /run/monolcd'
	typed 'cd ks*/device'
	typed 'cat of_node/comp*'
	echo
	typed 'cat ram_origin'
	printf '$ \033[7m \033[m'
}

# show BOARD FONT SCREEN. Only the foreground terminal is drawn, so the boards take turns.
show() {
	vt=$((vt + 1))
	monolcd console --panel "$(readlink "/run/monolcd/$1/fb")" --vt $vt --font "$2" >&2
	(printf '\033[?25l\033[H\033[J' && "$3") <>"/dev/tty$vt" >&0
	sleep 0.5
	cat "/run/monolcd/$1/sim/glass" >"/share/$1.pbm"
	if grep . "/run/monolcd/$1/sim/violations" >&2; then
		exit 1
	fi
}

vt=0
show uc1601-spi 6x8 shell_session
show st7567s-8080 4x6 small_font
show t6963c-8080 6x8 panel_table
show sbn1661g-6800 6x8 dashboard
show st7066u-i2c 5x8 two_lines
show st7565-spi 6x8 player
show uc1701-spi 6x8 printer
show pcd8544-spi 6x8 weather
show ks0108-6800 6x8 module_name
show st7920-spi 6x8 log
show ssd1306-i2c 6x8 server
for board in /run/monolcd/*; do
	[ -e "/share/${board##*/}.pbm" ] || show "${board##*/}" 6x8 two_lines
done
