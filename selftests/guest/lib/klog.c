// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "klog.h"
#include "util.h"

int klog_open_at_boot(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	require(log >= 0, "cannot open /dev/kmsg: %m");
	return log;
}

int klog_open(void)
{
	int log = klog_open_at_boot();

	lseek(log, 0, SEEK_END);
	return log;
}

int klog_count(int log, const char *device, const char *text)
{
	const char *prefix = format(" %s: ", device);
	char record[2048];
	ssize_t length;
	int count = 0;

	while ((length = read(log, record, sizeof(record) - 1)) > 0) {
		char *message;

		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strstr(record, prefix);
		count += message && strstr(message + strlen(prefix), text);
	}
	require(errno == EAGAIN, "cannot read /dev/kmsg: %m");
	return count;
}
