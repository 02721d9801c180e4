/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_UNALIGNED_H
#define HOST_LINUX_UNALIGNED_H

#include <endian.h>
#include <linux/types.h>
#include <string.h>

#define le32_to_cpu	le32toh
#define le64_to_cpu	le64toh
#define cpu_to_le32	htole32

static inline void le32_to_cpu_array(u32 *words, unsigned int count)
{
	for (; count--; words++)
		*words = le32toh(*words);
}

static inline u16 get_unaligned_le16(const u8 *p)
{
	return p[1] << 8 | p[0];
}

static inline u16 get_unaligned_be16(const u8 *p)
{
	return p[0] << 8 | p[1];
}

static inline u32 get_unaligned_le32(const u8 *p)
{
	return (u32)get_unaligned_le16(p + 2) << 16 | get_unaligned_le16(p);
}

static inline void put_unaligned_le32(u32 value, void *p)
{
	value = htole32(value);
	memcpy(p, &value, sizeof(value));
}

static inline u64 get_unaligned_le64(const void *p)
{
	u64 value;

	memcpy(&value, p, sizeof(value));
	return le64toh(value);
}

static inline void put_unaligned_le64(u64 value, void *p)
{
	value = htole64(value);
	memcpy(p, &value, sizeof(value));
}

static inline void put_unaligned_be64(u64 value, void *p)
{
	put_unaligned_le64(__builtin_bswap64(value), p);
}

#endif
