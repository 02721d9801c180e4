#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# In the guest: what binding each panel allocates in monolcd's name, slab rounding included.
# drm_fb_helper is left out, since only the kernel's version decides in whose name that is.
set -eu

trace=/sys/kernel/tracing
mount -t tracefs tracefs $trace
echo 8192 >$trace/buffer_size_kb
echo 1 >$trace/events/kmem/kmalloc/enable

copies_in_colour() {
	awk '/monolcd_convert_init/ { sub(/.*pages=/, ""); pages += $1 } END { print pages * 4096 }' \
		/proc/vmallocinfo
}

printf '%-22s|%8s%9s\n' 'bytes of the driver' kmalloc vmalloc
for board in /run/monolcd/*; do
	device=$(readlink -f "$board/device")
	driver=$(readlink -f "$device/driver")
	echo "${device##*/}" >"$driver/unbind"
	before=$(copies_in_colour)
	echo >$trace/trace
	echo "${device##*/}" >"$driver/bind"
	grep -E 'call_site=(__devm_drm_dev_alloc|(devm|drmm)_kmalloc|[^ ]* \[monolcd\])' $trace/trace |
		sed '/call_site=monolcd_client_setup/d; s/.*bytes_alloc=//' |
		awk -v board="${board##*/}" -v copy=$(($(copies_in_colour) - before)) '
			{ sum += $1 } END { printf "%-22s|%8d%9d\n", board, sum, copy }'
done
