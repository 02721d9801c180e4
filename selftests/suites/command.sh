#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The monolcd command, except drawing (see draw.sh): on the host, then in guests with panels.
set -u
# shellcheck source=selftests/host/command/lib.sh
. selftests/host/command/lib.sh

# shellcheck source=selftests/host/command/config.sh
. selftests/host/command/config.sh
# shellcheck source=selftests/host/command/claims.sh
. selftests/host/command/claims.sh
# shellcheck source=selftests/host/command/panels.sh
. selftests/host/command/panels.sh
# shellcheck source=selftests/host/command/destdir.sh
. selftests/host/command/destdir.sh

for line in '' frob 'text --frob' 'text --font' 'enable --add=1' image 'list extra'; do
	# shellcheck disable=SC2086 # several words
	said="$(monolcd $line 2>&1) $?"
	ktap_contains "'monolcd $line' is answered with the usage" '"man monolcd" for more. 2' "$said"
done
ktap_equal "the man page has every command and option" "" "$(
	monolcd --help | grep -oE -- '^monolcd [a-z]+|--[a-z-]+' | while read -r word; do
		sed 's/\\-/-/g' scripts/monolcd/monolcd.1 | grep -qe "$word" || echo "$word"
	done)"

booted=() verdicts=()
while read -r where board message; do
	entry=$(overlay_of "${board%%,*}"),${board#*,}
	if [[ $message ]]; then
		verdict=refused
		keeps "enable refuses $board" '' "$message" enable "$entry"
	else
		verdict=taken
		edits "enable takes $board" '' "dtoverlay=$entry\n" enable "$entry"
	fi
	[[ $where == host ]] || booted+=("$board") verdicts+=("$verdict")
done < <(grep '^[a-z]' selftests/guest/command/verdicts)

pgmramp -ellipse 300 200 | pnmtopng >"$work/ramp.png"
guest panels --board uc1601-spi --board sbn1661g-6800 --board st7066u-i2c \
	--board st7066u-4bit,rom=a02,sim-rom=a02,cols=20,rows=4,sim-cols=20,sim-rows=4
guest settings --board st7567s-i2c,sim-min-mv=0,sim-max-mv=10600 \
	--board st7066u-4bit,backlight-gpio=18 --board ssd1306-i2c --board uc1601-spi,sim-first-seg=4
guest kinds_of_glass --board pcd8544-spi --board pcd8544-spi,invert \
	--board st7920-spi,invert,sim-negative --board ks0108-6800,glass=positive,invert,sim-negative
guest leftovers --board uc1601-spi
# The last board's bus is the one that a line of config.txt means.
guest unanswered --board st7567s-i2c,sim-addr=0x3c --board uc1601-i2c,sim-addr=0x3e \
	--board t6963c-8080rd,sim-stuck --board pcd8544-spi \
	--board st7066u-i2c,sim-addr=0x3f,sim-i2c-host=bcm2835
guest missing --no-wait --board ssd1306-spi --board uc1601-spi,dc-gpio=25 --board t6963c-8080 \
	--board st7567s-spi --dts selftests/guest/command/broken.dts

# The rules are the same on every kernel, so a quick run does not boot their rows.
if [[ -z ${QUICK-} ]]; then
	mapfile -t probed < <(scripts/vm --no-wait "${booted[@]/#/--board=}" -- command.sh verdicts)
	for index in "${!booted[@]}"; do
		ktap_equal "probe agrees: ${booted[index]}" "${verdicts[index]}" "${probed[index]-}"
	done
fi
ktap_done
