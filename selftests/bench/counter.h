/* SPDX-License-Identifier: GPL-2.0-only */
/* The guest's count of instructions. */
#ifndef BENCH_COUNTER_H
#define BENCH_COUNTER_H

#include <err.h>
#include <linux/perf_event.h>
#include <stdbool.h>
#include <sys/syscall.h>
#include <unistd.h>

/* This file holds one 64-bit number: the instructions in DRM ioctls, as counted by ioctls.so. */
#define IOCTL_COUNT	"/tmp/ioctl-count"

/* Opens a counter for the task @pid, or for all tasks if @pid is -1. */
static inline int counter_open(pid_t pid, bool with_children)
{
	struct perf_event_attr event = {
		.type = PERF_TYPE_HARDWARE,
		.size = sizeof(event),
		.config = PERF_COUNT_HW_INSTRUCTIONS,
		.inherit = with_children,
	};
	int fd = syscall(SYS_perf_event_open, &event, pid, pid < 0 ? 0 : -1, -1,
			 PERF_FLAG_FD_CLOEXEC);

	if (fd < 0)
		err(1, "cannot count instructions; boot with --icount");
	return fd;
}

static inline __u64 counter_read(int fd)
{
	__u64 count;

	if (read(fd, &count, sizeof(count)) != sizeof(count))
		err(1, "no instruction count");
	return count;
}

#endif
