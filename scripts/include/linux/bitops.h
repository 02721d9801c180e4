/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_BITOPS_H
#define HOST_LINUX_BITOPS_H

#include <linux/bits.h>

#define BITS_TO_BYTES(n)	(((n) + 7) / 8)
#define __ffs			__builtin_ctzl
#define hweight64		__builtin_popcountll

#endif
