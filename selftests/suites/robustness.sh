#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers heal after noise, outlast a dead panel and bear rough handling, on two CPUs.
#
# Speed: slow
set -euo pipefail
# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh

every_controller() {
	# Each controller, and each kind of bus with and without a reset line.
	# The I2C host is a Pi's, which claims to honour ignore-nak and does not.
	run_cases 'heal outage races' --smp=2 uc1601-spi st7567s-spi9 st7567s-8080 \
		{uc1601,st7567s,st7066u}-i2c,sim-i2c-host=bcm2711,ignore-nak \
		"t6963c-8080"{,rd}",$(glass 64 32)" sbn1661g-6800 st7066u-4bit \
		st7066u-8bit,poll-busy,sim-shifter
	run_cases 'heal outage races' --smp=2 st7565-spi uc1701-spi pcd8544-spi ks0108-6800 \
		ks0108-6800,poll-busy,sim-shifter,no-reset st7920-spi,sim-slow-clear st7920-6800 \
		"st7920-4bit,"{no-reset,poll-busy\,sim-shifter}",$(glass 64 16)"

	# Buses on which a refresh takes long enough for a change to fall into it.
	CASE=${CASE:-ahead} run_cases heal "${COUNTED_TIME[@]}" t6963c-8080{,rd} \
		st7567s-i2c,sim-realtime,speed=100000 st7066u-i2c,sim-realtime,speed=20000

	run_cases unbind --smp=2 uc1601-spi st7567s-i2c t6963c-8080rd sbn1661g-6800 st7066u-i2c \
		st7565-spi pcd8544-spi ks0108-6800 st7920-spi
}

# Under the sanitizers, each strobe of a parallel bus is so costly that the glass must be small.
every_bus() {
	local boards=(uc1601-spi st7567s-i2c st7066u-i2c "t6963c-8080rd,$(glass 32 16)")

	run_cases 'heal outage races' --smp=2 "${boards[@]}" "st7920-spi,$(glass 32 32)" \
		"ks0108-6800,sim-untimed,$(glass 72 16)"
	CASE=${CASE:-ahead} run_cases heal "${COUNTED_TIME[@]}" st7567s-i2c,sim-realtime,speed=100000
	run_cases unbind --smp=2 "${boards[@]}"
}

if [[ ${QUICK-} ]]; then
	every_bus
else
	every_controller
fi

run_cases 'deferral system' --smp=2 --dts=selftests/guest/switches.dtso --append=fw_devlink=off \
	--module=monolcd-power "${SWITCHED_BOARDS[@]}"

# Each bus has a shutdown hook of its own, and none of those boards is on I2C.
CASE=${CASE:-shutdown} run_cases system --smp=2 --module=monolcd-power st7567s-i2c st7066u-i2c

# No controller of ours has both I2C and a busy time, so one for each framing is given that.
if [[ " ${TOPICS:-busy} " == *" busy "* ]]; then
	kernel=${MONOLCD_KERNEL:-6.12}
	build "build/kernels/$kernel/drivers.done"
	work=$(mktemp -d "$BUILD/busy.XXXXXX")
	trap 'rm -rf "$work"' EXIT
	cp -r drivers/. "$work"
	echo 'obj-m := uc1601.o st7567s.o st7066u.o' >"$work/Kbuild"
	sed -i '/^static const struct monolcd_controller .* {$/a .busy_us = 1000,' "$work"/*.c
	"$CACHE/kernels/$kernel/make" -s M="$work" modules \
		KBUILD_EXTRA_SYMBOLS="$BUILD/kernels/$kernel/drivers/Module.symvers" >&2
	cp "$BUILD/kernels/$kernel"/drivers/drivers/monolcd{,-text}.ko "$work"
	run_cases busy --drivers="$work" {uc1601,st7567s}-i2c,"$(glass 32 16)" st7066u-i2c
fi

# Only this kernel can fail an allocation on request.
if [[ ${MONOLCD_KERNEL-} == @(debug|6.18) ]]; then
	boards=(uc1601-spi)
	[[ ${QUICK-} ]] || boards+=(uc1601-i2c sbn1661g-6800 st7066u-i2c)
	run_cases allocation --smp=2 "${boards[@]}"
fi
exit "$status"
