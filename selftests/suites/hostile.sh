#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# No request of a client damages the kernel's memory, or causes more work than the panel's size
# warrants.
set -euo pipefail
. selftests/vm/cases.sh

# KASAN checks the heap of the debug kernel.
checks=()
[[ ${MONOLCD_KERNEL-} == @(debug|6.18) ]] || checks=('--append=slub_debug=FZPU,kmalloc-*')

run_cases work --module=monolcd-gpu uc1601-spi
select_boards hostile
run_cases hostile --smp=2 "${checks[@]}" "${boards[@]}"
exit "$status"
