#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# run-cases.sh 'TOPIC...' BOARD...: run each test-TOPIC on the boards, and fail if one does.
topics=$1
shift
status=0
for topic in $topics; do
	"test-$topic" "$@" || status=1
done
exit $status
