/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_STRING_H
#define HOST_LINUX_STRING_H

#include <string.h>

static inline const void *memchr_inv(const void *start, int byte, size_t count)
{
	for (const unsigned char *at = start; count--; at++)
		if (*at != byte)
			return at;
	return NULL;
}

#endif
