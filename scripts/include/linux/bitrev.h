/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_BITREV_H
#define HOST_LINUX_BITREV_H

#include <linux/types.h>

static inline u32 bitrev32(u32 word)
{
	u32 reversed = 0;

	for (int i = 0; i < 32; i++)
		reversed = reversed << 1 | (word >> i & 1);
	return reversed;
}

#define bitrev16(x)	(bitrev32(x) >> 16)

#endif
