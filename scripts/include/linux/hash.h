/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_HASH_H
#define HOST_LINUX_HASH_H

/* Not the kernel's function: the planner must be right with any hash. */
#define hash_32(word, bits)	((word) * 2654435761U >> (32 - (bits)))

#endif
