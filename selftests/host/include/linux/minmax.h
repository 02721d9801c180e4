/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_MINMAX_H
#define HOST_LINUX_MINMAX_H

#include <sys/param.h>

#define min	MIN
#define max	MAX

#define swap(a, b)						\
	do {							\
		typeof(a) *a_ = &(a), *b_ = &(b), held_ = *a_;	\
								\
		*a_ = *b_;					\
		*b_ = held_;					\
	} while (0)

#endif
