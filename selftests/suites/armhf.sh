#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The command's tests pass on 32-bit ARM, where long and size_t are narrower than time_t and off_t.
#
# Speed: slow
export MONOLCD_KERNEL=6.12-armhf QUICK=1

status=0
selftests/suites/command.sh || status=1
selftests/suites/draw.sh || status=1
exit $status
