/* SPDX-License-Identifier: GPL-2.0-only */

#define BITS_PER_BYTE		8
#define BIT(n)			(1UL << (n))
#define BITS_TO_BYTES(n)	(((n) + 7) / 8)
#define __ffs			__builtin_ctzl
#define hweight64		__builtin_popcountll
