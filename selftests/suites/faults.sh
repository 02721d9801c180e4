#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The refresh heals bursts of seeded glitches. Each board gets 334, and each controller has three
# boards or more, which makes at least 1,000. Strobes and waits are slow to emulate, and other
# suites check the timing. So these boards are untimed, and most parallel ones have small glass.
#
# Speed: slow
set -euo pipefail
. selftests/vm/cases.sh

select_boards faults
CASE=seeded_glitches GLITCHES=334 run_cases heal "${boards[@]/%/,sim-untimed}"
exit "$status"
