/* SPDX-License-Identifier: GPL-2.0-only */

/* Not the kernel's function: the planner must be right with any hash. */
#define hash_32(word, bits)	((word) * 2654435761U >> (32 - (bits)))
