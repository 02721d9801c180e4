#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The simulator itself, with no driver: the scripts in selftests/guest/models/ move its pins.
# Usage: selftests/suites/models.sh [SCRIPT]...
set -eu
. selftests/vm/cases.sh

(($#)) || set -- selftests/guest/models/*.txt
mapfile -t boards < <(awk '$1 == "board" || $1 == "refuse" { print $2 }' "$@")
boards=("${boards[@]/#/--board=}")
scripts=(common.txt "${@##*/}")

exec scripts/vm --smp 2 "${PI_TIMER[@]}" --module i2c-dev "${boards[@]/%/,sim-unbound}" -- \
	models "${scripts[@]/#//usr/local/share/models/}"
