#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Character panels work as a console with each ROM, size and bus, and a change costs few bytes.

set -eu
. selftests/vm/cases.sh

select_boards char
exec scripts/vm "${PI_TIMER[@]}" ${QUICK:+--append=kmemleak=off} "${boards[@]/#/--board=}" -- \
	char "${boards[@]}"
