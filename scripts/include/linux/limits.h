/* SPDX-License-Identifier: GPL-2.0-only */

#include_next <linux/limits.h>

#define U8_MAX	255
#define U32_MAX	(~0U)
#define U64_MAX	(~0ULL)
