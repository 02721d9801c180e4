#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What "conformance" proves of each board holds for every way to mount and wire one.
#
# Speed: slow
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

MOUNTINGS=(
	'uc1601-spi,rotate=90,conversion=dither'
	'uc1601-spi,rotate=180,invert,contrast=160'
	'uc1601-spi,rotate=270,flip-horizontal,conversion=luma'
	'uc1601-spi,flip-vertical,refresh-ms=0,conversion=max'
	"uc1601-spi,flip-horizontal,$(glass 96 32 17)"
	"uc1601-spi,rotate=180,$(glass 101 43 30)"
	'st7567s-spi,rotate=90,flip-vertical,width-mm=70,height-mm=39'
	'st7567s-spi,rotate=180,contrast=40,refresh-ms=60000'
	"st7567s-spi,rotate=270,$(glass 132 64)"
	"st7567s-spi,flip-horizontal,$(glass 128 48 4)"
	"st7567s-spi,flip-vertical,$(glass 8 8 124)"
	"st7567s-spi,flip-vertical,$(glass 96 65 36)"
	"st7567s-spi,first-row=21,sim-first-com=21,$(glass 122 32 6)"
	"t6963c-8080,flip-vertical,sim-dual-scan,$(glass 48 160)"
	"t6963c-8080,rotate=90,$(glass 64 40)"
	"t6963c-8080,rotate=180,fs-gpio=19,$(glass 100 37)"
	"t6963c-8080,rotate=270,font-width=6,fs-gpio=19,$(glass 64 32)"
	"t6963c-8080,flip-horizontal,invert,$(glass 320 16)"
	't6963c-8080,font-width=6,sim-fs-high'
	'sbn1661g-6800,rotate=90'
	'sbn1661g-6800,rotate=180'
	"sbn1661g-6800,rotate=270,flip-vertical,$(glass 100 20)"
	"sbn1661g-6800,flip-horizontal,no-enable2,$(glass 61 16)"
	"sbn1661g-6800,chip-width=80,dual-cs,sim-chip-width=80,sim-dual-cs,$(glass 160 32)"
	'st7066u-4bit,rotate=90,invert=0'
	"st7066u-8bit,rotate=180,$(cells 20 4)"
	"st7066u-8bit,rotate=270,flip-horizontal,$(cells 16 4)"
	"st7066u-4bit,enable2-gpio=13,poll-busy,sim-shifter,$(cells 40 4)"
	"st7066u-4bit,sim-one-line,$(cells 8 1)"
	"st7066u-i2c,$(cells 16 1)"
	"st7066u-i2c,flip-vertical,$(cells 40 2)"
)

# A guest has 32 framebuffers at most.
MORE_MOUNTINGS=(
	"uc1701-spi,rotate=180,$(glass 102 64 30)"
	'pcd8544-spi,rotate=90,flip-vertical'
	'pcd8544-spi,clone,sim-clone'
	'st7066u-i2c,ws0010,sim-ws0010'
	"st7920-spi,sim-slow-clear,$(glass 64 16)"
	"t6963c-8080rd,dual-scan,sim-dual-scan,font-width=6,sim-fs-high,$(glass 50 38)"
	"ks0108-6800,cs3-gpio=13,cs-active-low,sim-cs-active-low,$(glass 192 64)"
	"ks0108-6800,rotate=270,$(glass 100 37)"
	"ks0108-6800,cs-coded,sim-coded-cs,poll-busy,sim-shifter,$(glass 136 16)"
	'st7920-spi,rotate=180'
	'st7920-spi,no-scroll'
	"st7920-spi,rotate=90,$(glass 128 43)"
	"st7920-spi,flip-horizontal,$(glass 150 32)"
)

WIRINGS=(
	'uc1601-spi,sim-early-return=64'
	'uc1601-spi9,sim-native9,sim-early-return=64'
	'uc1601-spi9,sim-max-write=50'
	'uc1601-8080,sim-posted,rd-gpio=6'
	'uc1601-6800,sim-posted,rw-gpio=12'
	'uc1601-i2c,sim-max-write=32'
	'uc1601-i2c,sim-no-ack,ignore-nak'
	'st7567s-spi9,sim-native9,sim-max-write=64'
	'st7567s-spi,sim-max-write=31,sim-sleeping,backlight-gpio=18'
	'st7567s-spi,sim-posted,speed=20000000'
	'st7567s-8080,sim-posted'
	'st7567s-6800,sim-sleeping,extra-delay-ns=300'
	'st7567s-i2c,sim-max-write=32'
	'st7567s-i2c,sim-no-ack,ignore-nak'
	"t6963c-8080,sim-posted,$(glass 64 32)"
	"t6963c-8080rd,sim-posted,$(glass 64 32)"
	"t6963c-8080rd,sim-sleeping,$(glass 64 32)"
	'sbn1661g-6800,sim-posted,rw-gpio=12'
	'ks0108-6800,sim-posted'
	'st7920-spi,sim-max-write=8,sim-early-return=4'
	'st7920-spi,sim-gpio-cs'
	'pcd8544-spi,sim-gpio-cs,no-wrap'
	'st7920-spi,data-delay-us=16,sim-quick'
	'st7920-4bit,sim-posted,poll-busy,sim-shifter'
	'st7066u-4bit,sim-posted,poll-busy,sim-shifter'
	'st7066u-8bit,sim-sleeping,poll-busy,sim-shifter'
	'st7066u-i2c,sim-max-write=16'
	"st7066u-i2c,sim-i2c-host=bcm2835,speed=10000,$(cells 20 4)"
	'st7066u-i2c,sim-no-ack,ignore-nak'
	"st7066u-i2c,sim-expander-pins=6:5:4:7:0:1:2:3,rs-bit=6,rw-bit=5,enable-bit=4,$(
		)backlight-bit=7,d4-bit=0,d5-bit=1,d6-bit=2,d7-bit=3"
)

WHOLE_RAM=sim-width=132,sim-min-mv=0
BORDERED=(
	"uc1601-spi,width=101,height=43,$WHOLE_RAM,sim-max-mv=12000,sim-celsius=0"
	"uc1601-i2c,height=32,$WHOLE_RAM,sim-max-mv=12000,sim-celsius=0"
	"st7567s-spi,height=32,$WHOLE_RAM,sim-height=65,sim-max-mv=13000"
	"uc1701-spi,height=32,$WHOLE_RAM,sim-max-mv=11450"
	'pcd8544-spi,sim-min-mv=0,sim-max-mv=8450'
)

if [[ ${QUICK-} ]]; then
	CASE=${CASE:-a_disabled_plane} run_cases damage "${MORE_MOUNTINGS[@]}"
else
	# What differs between these boards shows in every random round, so a few are enough.
	QUICK=1 run_cases 'settings mode damage scroll fbcon' "${MOUNTINGS[@]}"
	QUICK=1 run_cases 'settings mode damage scroll fbcon' "${MORE_MOUNTINGS[@]}"
	QUICK=1 run_cases 'traffic blank' "${WIRINGS[@]}"
fi
run_cases bonding "${BORDERED[@]}"
run_cases 'fbdev fbcon' uc1601-spi,fb-depth=1 st7567s-spi,fb-depth=8,conversion=dither \
	sbn1661g-6800,fb-depth=1,rotate=90 st7066u-4bit,fb-depth=16
run_cases blank --dts=selftests/guest/switches.dtso "${SWITCHED_BOARDS[@]}"
exit "$status"
