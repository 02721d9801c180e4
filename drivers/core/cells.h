/* SPDX-License-Identifier: GPL-2.0-only */

/* Kept for out-of-tree drivers of character controllers, which include this file. */
#include "monolcd.h"
