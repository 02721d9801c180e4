#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# At least 1,000 seeded glitches on each controller, in bursts that the refresh must heal. Three or
# more boards of each controller share them. The other suites prove the timing, and strobes and
# waits are costly to emulate. So the boards are untimed, and most parallel ones are small.
#
# Speed: slow
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

SMALL=$(glass 48 24)
HASTY=data-delay-us=1
T6963C=t6963c-8080,$HASTY,command-delay-us=1
boards=(
	uc1601-{spi9,i2c} "uc1601-8080,rotate=180,$SMALL"
	st7567s-{spi,i2c} "st7567s-6800,$SMALL"
	"$T6963C,$(glass 240 16)" "$T6963C,font-width=6,sim-fs-high,$SMALL"
	"t6963c-8080rd,dual-scan,sim-dual-scan,$SMALL"
	sbn1661g-6800 "sbn1661g-6800,rotate=180,$(glass 72 16)"
	"sbn1661g-6800,chip-width=80,dual-cs,sim-chip-width=80,sim-dual-cs,$(glass 160 16)"
	st7066u-{8bit,i2c} "st7066u-4bit,poll-busy,sim-shifter,enable2-gpio=13,$(cells 40 4)"
	st7066u-{4bit,8bit}",sim-one-line,$(cells 8 1)" 'st7066u-4bit,ws0010,sim-ws0010'
	st7565-spi uc1701-spi "nt7534-8080,$(glass 24 64 1)"
	pcd8544-spi{,\,rotate=180,\,clone\,sim-clone}
	"ks0108-6800,$HASTY" "ks0108-6800,cs-coded,sim-coded-cs,poll-busy,sim-shifter,$(glass 136 16)"
	"ks0108-6800,$HASTY,cs3-gpio=13,cs-active-low,sim-cs-active-low,$(glass 136 16)"
	st7920-spi "st7920-"{6800,4bit}",$HASTY,$(glass 64 16)"
	"st7920-4bit,poll-busy,sim-shifter,$(glass 64 16)"
)

CASE=seeded_glitches GLITCHES=334 run_cases heal "${boards[@]/%/,sim-untimed}"
exit "$status"
