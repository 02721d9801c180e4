/* SPDX-License-Identifier: GPL-2.0-only */

#include <sys/param.h>

#define min(a, b)	MIN(a, b)
#define max(a, b)	MAX(a, b)

#define min_t(type, a, b)	MIN((type)(a), (type)(b))
#define max_t(type, a, b)	MAX((type)(a), (type)(b))
#define clamp(x, low, high)	MIN(MAX(x, low), high)
