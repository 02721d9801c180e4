/* SPDX-License-Identifier: GPL-2.0-only */

#include <stdlib.h>
#include <sys/param.h>

#define DIV_ROUND_UP	howmany
