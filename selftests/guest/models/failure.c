// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the reason why the last word of a script failed. */
#include <stdarg.h>
#include <stdio.h>

#include "models.h"

char failure[1024];
int failure_errno;

bool fail(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(failure, sizeof(failure), fmt, args);
	va_end(args);
	failure_errno = 0;
	return false;
}
