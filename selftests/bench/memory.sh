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

printf '%-22s|%8s\n' 'memory of the driver' bytes
for board in /run/monolcd/*; do
	device=$(readlink -f "$board/device")
	driver=$(readlink -f "$device/driver")
	echo "${device##*/}" >"$driver/unbind"
	echo >$trace/trace
	echo "${device##*/}" >"$driver/bind"
	grep -E 'call_site=(__devm_drm_dev_alloc|(devm|drmm)_kmalloc|[^ ]* \[monolcd\])' $trace/trace |
		sed '/call_site=monolcd_client_setup/d; s/.*bytes_alloc=//' |
		awk -v board="${board##*/}" '{ sum += $1 } END { printf "%-22s|%8d\n", board, sum }'
done
