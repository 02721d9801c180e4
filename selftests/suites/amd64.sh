#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers build for x86-64. No guest boots that kernel.
#
# Speed: release
set -u
. selftests/vm/cases.sh
. selftests/ktap.sh

ktap_check "6.12-amd64: builds without a warning" builds_silently 6.12-amd64
ktap_done
