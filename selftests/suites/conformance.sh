#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Every board behaves as the manual says and breaks no limit of its datasheet. QUICK=1 keeps to
# what may differ from one kernel to the next.
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

# fbdev comes first, while the panels are as their probe left them.
EVERY_TOPIC='fbdev settings mode damage themes traffic scroll blank fbcon'

if [[ ${QUICK-} ]]; then
	run_cases "$EVERY_TOPIC" uc1601-spi st7567s-i2c uc1601-spi9,rotate=90 sbn1661g-6800 \
		"t6963c-8080rd,$(glass 64 32)" st7066u-4bit,backlight-gpio=18 \
		"st7920-spi,$(glass 64 32)"
	exit "$status"
fi

run_cases "$EVERY_TOPIC" "${EVERY_BOARD[@]}"
exit "$status"
