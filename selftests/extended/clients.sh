#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Real programs on a panel, under our udev rules and with the examples that we ship.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. scripts/lib.sh

build client-tests
scripts/vm --root clients --module vgem --share build/clients \
	--board uc1601-spi --board st7567s-spi -- sh -c "$(<selftests/clients/guest.sh)"
