#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Properties of pixel conversion, flush planning and the fonts, on the host.
set -u
# shellcheck source=selftests/lib.sh
. selftests/lib.sh

programs=(build/host/{pixels,auto,legible,runs,plan,cells,fonts})
build "${programs[@]}" || exit

status=0
for program in "${programs[@]}"; do
	"$program" || status=1
done
exit $status
