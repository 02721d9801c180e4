/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * KTAP output for the test programs, on the host and in the guest.
 *
 *	if (!ktap_result(seen == wanted, "%s: a pixel costs %d bytes", board, wanted))
 *		ktap_diag("it cost %d", seen);
 *	return ktap_done();
 */
#ifndef KTAP_H
#define KTAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* Weak, so that all the files of one program count together. */
__attribute__((weak)) unsigned int ktap_count, ktap_failed;

/* Flushed at once, so that a crash loses no line and a fork() repeats none. */
static inline void ktap_end_line(const char *format, va_list args)
{
	vprintf(format, args);
	putchar('\n');
	fflush(stdout);
}

__attribute__((format(printf, 1, 2)))
static inline void ktap_diag(const char *format, ...)
{
	va_list args;

	fputs("# ", stdout);
	va_start(args, format);
	ktap_end_line(format, args);
	va_end(args);
}

/* Report one test, named for the behaviour that it proves. Returns @passed. */
__attribute__((format(printf, 2, 3)))
static inline bool ktap_result(bool passed, const char *format, ...)
{
	va_list args;

	ktap_failed += !passed;
	printf("%s %u ", passed ? "ok" : "not ok", ++ktap_count);
	va_start(args, format);
	ktap_end_line(format, args);
	va_end(args);
	return passed;
}

/* Print the plan. Returns the program's exit status. */
static inline int ktap_done(void)
{
	printf("1..%u\n", ktap_count);
	return ktap_failed || !ktap_count ? EXIT_FAILURE : EXIT_SUCCESS;
}

#endif
