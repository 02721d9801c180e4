#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make demo" works, and the README shows what it draws.
#
# Speed: slow
set -u
. selftests/vm/cases.sh
. selftests/ktap.sh

select_boards demo
output=$(make demo 2>&1)
ktap_result $? "make demo runs a console on each panel with no violation" "$output"
ktap_equal "each panel has a picture" "${#boards[@]}" \
	"$(find build/demo -name '*-*.png' -size +1k | wc -l)"
cmp -s build/demo/demo.png Documentation/images/demo.png
ktap_result $? "the README's picture is current" \
	"Look at build/demo/demo.png, and if it is right, copy it to Documentation/images/."
ktap_done
