/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_BITMAP_H
#define HOST_LINUX_BITMAP_H

#include <linux/math.h>

#define BITS_PER_LONG		(8 * sizeof(long))
#define BITS_TO_LONGS(bits)	DIV_ROUND_UP(bits, BITS_PER_LONG)

static inline void __set_bit(unsigned long bit, unsigned long *bitmap)
{
	bitmap[bit / BITS_PER_LONG] |= 1UL << bit % BITS_PER_LONG;
}

static inline unsigned long find_next_bit(const unsigned long *bitmap, unsigned long size,
					  unsigned long bit)
{
	while (bit < size && !(bitmap[bit / BITS_PER_LONG] >> bit % BITS_PER_LONG & 1))
		bit++;
	return bit;
}

#endif
