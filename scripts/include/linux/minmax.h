/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_MINMAX_H
#define HOST_LINUX_MINMAX_H

#include <sys/param.h>

#define min	MIN
#define max	MAX

#define min_t(type, a, b)	MIN((type)(a), (type)(b))
#define max_t(type, a, b)	MAX((type)(a), (type)(b))
#define clamp(x, low, high)	MIN(MAX(x, low), high)

#define swap(a, b)						\
	do {							\
		typeof(a) *a_ = &(a), *b_ = &(b), held_ = *a_;	\
								\
		*a_ = *b_;					\
		*b_ = held_;					\
	} while (0)

#endif
