/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_JHASH_H
#define HOST_LINUX_JHASH_H

#include <linux/types.h>

/* Not the kernel's function: the planner must be right with any hash. */
static inline u32 jhash(const u8 *key, u32 length, u32 hash)
{
	while (length--) {
		hash = (hash + *key++ + 1) * 2654435761U;
		hash ^= hash >> 15;
	}
	return hash;
}

#endif
