#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A shipped overlay, merged into the Pi 3's own tree, on QEMU's model of that board. No simulator
# takes part: the lines are those of the kernel's BCM2835 GPIO driver.
#
# Speed: slow
set -euo pipefail
. selftests/vm/raspi3b.sh

need qemu-system-arm
pi_start gpio uc1601-parallel qemu-system-aarch64
