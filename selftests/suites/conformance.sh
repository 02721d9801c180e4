#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Every board behaves as the manual says and breaks no limit of its datasheet. QUICK=1 tests
# only what may differ from one kernel to the next.
#
# Must run: fbdev settings mode damage themes traffic scroll blank fbcon
set -euo pipefail
. selftests/vm/cases.sh

# fbdev comes first, while the panels are as their probe left them.
EVERY_TOPIC='fbdev settings mode damage themes traffic scroll blank fbcon'

if [[ ${QUICK-} ]]; then
	select_boards conformance-quick
	run_cases "$EVERY_TOPIC" "${boards[@]}"
	exit "$status"
fi

# One board of each controller runs every topic. The other boards leave out the topics that are
# only about how the picture is drawn.
select_boards main
mapfile -t others < <(printf '%s\n' "${EVERY_BOARD[@]}" | grep -vxF "${boards[@]/#/-e}")
run_cases "$EVERY_TOPIC" "${boards[@]}"
QUICK=1 run_cases 'fbdev settings mode damage traffic scroll blank' "${others[@]}"

# One slow bus that keeps the CPU busy, and one that sleeps.
CASE=${CASE:-a_slow_bus} run_cases mode "${COUNTED_TIME[@]}" uc1601-8080,extra-delay-ns=100000 \
	st7567s-spi,speed=40000,sim-realtime
exit "$status"
