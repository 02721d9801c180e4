/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_MATH_H
#define HOST_LINUX_MATH_H

#include <stdlib.h>
#include <sys/param.h>

#define DIV_ROUND_UP	howmany

#endif
