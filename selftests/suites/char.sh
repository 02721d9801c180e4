#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Character modules: each ROM, size and bus as a console, and what a change costs.

set -eu
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

boards=(
	'st7066u-4bit,rom=a00'
	'st7066u-8bit,rom=a02,sim-rom=a02,cols=20,sim-cols=20,rows=4,sim-rows=4'
	'st7066u-i2c,rom=0b,sim-rom=0b'
	'st7066u-4bit,poll-busy,sim-shifter,cols=40,sim-cols=40'
	'st7066u-8bit,poll-busy,sim-shifter,rows=4,sim-rows=4'
	'st7066u-i2c,cols=20,sim-cols=20,rs-bit=6,rw-bit=5,enable-bit=4,backlight-bit=7'
)
boards[-1]+=,d4-bit=0,d5-bit=1,d6-bit=2,d7-bit=3,sim-expander-pins=6:5:4:7:0:1:2:3

options=("${PI_TIMER[@]}" ${QUICK:+--append=kmemleak=off})
for board in "${boards[@]}"; do
	options+=(--board "$board")
done
exec scripts/vm "${options[@]}" -- char "${boards[@]}"
