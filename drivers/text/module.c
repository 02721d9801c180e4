// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd-text is a separate kernel module, so that a graphic panel does not load it.
 */

#include <linux/module.h>

MODULE_DESCRIPTION("Bitmaps on character LCDs, for monolcd");
MODULE_LICENSE("GPL");
