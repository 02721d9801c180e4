/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_BITMAP_H
#define HOST_LINUX_BITMAP_H

#include <linux/types.h>

#define DECLARE_BITMAP(name, bits)	bool name[bits]
#define __set_bit(bit, map)		((map)[bit] = true)
#define test_bit(bit, map)		((map)[bit])

#endif
