// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

#define LONGEST_POLL_MS	100

static u64 random_state;

void die(const char *fmt, ...)
{
	char text[1024];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
		printf("# %s\n", line);
	exit(1);
}

void must_succeed(int ret, const char *file, int line)
{
	require(ret >= 0, "%s:%d: %s", file, line, strerror(-ret));
}

s64 now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

/* Under the debug kernel's sanitizers, a large frame among many panels takes over a minute. */
int patience_ms(void)
{
	return file_exists("/sys/kernel/debug/kmemleak") ? 600000 : 60000;
}

/* Polls grow rarer, to leave the emulated CPU to the work that we wait for. */
bool keep_waiting(struct patience *patience)
{
	unsigned int pause = 4 * ++patience->polls;

	if (!patience->deadline)
		patience->deadline = now_us() + patience_ms() * 1000LL;
	if (now_us() > patience->deadline)
		return false;
	sleep_ms(pause < LONGEST_POLL_MS ? pause : LONGEST_POLL_MS);
	return true;
}

const char *format(const char *fmt, ...)
{
	static char ring[16][512];
	static unsigned int next;
	char *text = ring[next++ % ARRAY_SIZE(ring)];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(*ring), fmt, args);
	va_end(args);
	return text;
}

size_t read_file(const char *path, char *buf, size_t size)
{
	int fd = open(path, O_RDONLY);
	size_t length = 0;
	ssize_t got;

	require(fd >= 0, "cannot open %s: %m", path);
	do {
		got = read(fd, buf + length, size - 1 - length);
		require(got >= 0, "cannot read %s: %m", path);
		length += got;
	} while (got && length < size - 1);
	close(fd);
	buf[length] = '\0';
	return length;
}

int write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	int ret;

	if (fd < 0)
		return -errno;
	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}

int control(int fd, unsigned long request, void *arg)
{
	while (ioctl(fd, request, arg) < 0)
		if (errno != EINTR)
			return -errno;
	return 0;
}

int shell(const char *command)
{
	int status;

	fflush(stdout);
	status = system(command);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128;
}

void random_seed(u64 seed)
{
	random_state = seed;
}

/* A Weyl sequence through a multiply-and-fold mixer: any seed is a good one. */
u32 random_u32(void)
{
	u64 x = random_state += 0x9e3779b97f4a7c15ULL;

	x = (x ^ x >> 32) * 0xd6e8feb86659fd93ULL;
	x = (x ^ x >> 32) * 0xd6e8feb86659fd93ULL;
	return x >> 32;
}

unsigned int random_below(unsigned int limit)
{
	return (u64)random_u32() * limit >> 32;
}
