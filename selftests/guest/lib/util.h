/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Small tools for the guest tests.
 *
 * Throughout this library, a call that returns void or a plain value ends the
 * process with a "# ..." diagnostic when it fails. A call whose failure a test
 * may want to see returns 0 or a negative errno.
 */
#ifndef GUEST_UTIL_H
#define GUEST_UTIL_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdnoreturn.h>

typedef __u8 u8;
typedef __u32 u32;
typedef __u64 u64;
typedef __s64 s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#endif

/* How long to wait for any condition. The limit is generous, because the host may be busy. */
int patience_ms(void);

/* Prints a diagnostic and exits with status 1. */
noreturn void die(const char *fmt, ...);

/* Dies with the message unless @condition holds. */
#define require(condition, ...)			\
	do {					\
		if (!(condition))		\
			die(__VA_ARGS__);	\
	} while (0)

/* Dies unless @call, which returns 0 or a negative errno, succeeds. */
#define must(call)	must_succeed(call, __FILE__, __LINE__)
void must_succeed(int ret, const char *file, int line);

/* Polls @condition for up to patience_ms(), and yields whether it came true. */
#define eventually(condition)						\
	({								\
		struct patience patience_ = { 0 };			\
		bool met_;						\
									\
		do {							\
			met_ = (condition);				\
		} while (!met_ && keep_waiting(&patience_));		\
		met_;							\
	})

struct patience {
	unsigned int polls;
	s64 deadline;
};

bool keep_waiting(struct patience *patience);

s64 now_us(void);
void sleep_ms(unsigned int ms);

/* A formatted string in one of a few buffers that later calls reuse. */
const char *format(const char *fmt, ...);

/* Returns the length, and terminates @buf. What does not fit is left out. */
size_t read_file(const char *path, char *buf, size_t size);
int write_file(const char *path, const char *text);
bool file_exists(const char *path);

/* ioctl(), restarted when interrupted, with a negative errno for a failure. */
int control(int fd, unsigned long request, void *arg);

/* Runs a shell command and returns its exit status. */
int shell(const char *command);

/* Pseudo-random numbers: one sequence for the whole process, repeatable from its seed. */
void random_seed(u64 seed);
u32 random_u32(void);
unsigned int random_below(unsigned int limit);

#endif
