/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's log. */
#ifndef GUEST_KLOG_H
#define GUEST_KLOG_H

/* Opens the log at its end, or with klog_open_at_boot() at its start. */
int klog_open(void);
int klog_open_at_boot(void);

/* Reads up to the end, and counts the messages from @device that contain @text. */
int klog_count(int log, const char *device, const char *text);

#endif
