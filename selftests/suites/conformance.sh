#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Every board behaves as the manual says and breaks no limit of its datasheet. QUICK=1 keeps to
# what may differ from one kernel to the next.
#
# Must run: fbdev settings mode damage themes traffic scroll blank fbcon
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

# fbdev comes first, while the panels are as their probe left them.
EVERY_TOPIC='fbdev settings mode damage themes traffic scroll blank fbcon'

# Each controller, and each of the drivers' buses. The glass is small, but for the first.
if [[ ${QUICK-} ]]; then
	run_cases "$EVERY_TOPIC" uc1601-spi "st7567s-i2c,$(glass 32 16)" \
		"st7567s-spi9,rotate=90,$(glass 32 16)" "t6963c-8080rd,$(glass 32 16)" \
		"sbn1661g-6800,$(glass 72 16)" st7066u-i2c pcd8544-spi \
		"st7565-spi,backlight-gpio=18,$(glass 32 32 4)" "ks0108-6800,$(glass 72 16)" \
		"st7920-spi,$(glass 32 32)"
	exit "$status"
fi

# One board of each controller runs every topic. The other buses leave out the topics that are
# only about how the picture is drawn.
FIRST_BOARDS=(uc1601-spi st7567s-spi t6963c-8080rd sbn1661g-6800 st7066u-4bit st7565-spi
	pcd8544-spi ks0108-6800 st7920-spi)
mapfile -t others < <(printf '%s\n' "${EVERY_BOARD[@]}" | grep -vxF "${FIRST_BOARDS[@]/#/-e}")
run_cases "$EVERY_TOPIC" "${FIRST_BOARDS[@]}"
QUICK=1 run_cases 'fbdev settings mode damage traffic scroll blank' "${others[@]}"

# One slow bus that keeps the CPU busy, and one that sleeps.
CASE=${CASE:-a_slow_bus} run_cases mode "${COUNTED_TIME[@]}" uc1601-8080,extra-delay-ns=100000 \
	st7567s-spi,speed=40000,sim-realtime
exit "$status"
