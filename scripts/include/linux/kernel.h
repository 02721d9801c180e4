/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_KERNEL_H
#define HOST_LINUX_KERNEL_H

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

#endif
