#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers, built for ARMv6, pass the quick form of conformance on QEMU's Pi Zero.
#
# Speed: release
MONOLCD_KERNEL=6.12-armel QUICK=1 exec selftests/suites/conformance.sh
