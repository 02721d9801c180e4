#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# No request of a client damages the kernel's memory, or causes more work than the panel's size
# warrants.
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

# The debug kernel has KASAN, but no tracing.
checks=()
if [[ ${MONOLCD_KERNEL-} != debug ]]; then
	checks=('--append=slub_debug=FZPU,kmalloc-*')
	run_cases work --board=st7567s-spi uc1601-spi
fi

run_cases hostile --smp=2 "${checks[@]}" uc1601-spi "uc1601-spi,rotate=90,$(glass 101 43 30)" \
	st7066u-i2c
exit "$status"
