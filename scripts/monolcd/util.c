// SPDX-License-Identifier: GPL-2.0-only
/*
 * Errors, memory, time and strings.
 */
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stddef.h>
#include <time.h>
#include <unistd.h>

#include "command.h"
#include "util.h"

const char *options[OPT_COUNT];

struct block {
	struct block *next;
	max_align_t data[];
};

static struct block *blocks;

const void *memory_mark(void)
{
	return blocks;
}

void memory_release(const void *mark)
{
	while (blocks != mark) {
		struct block *block = blocks;

		blocks = block->next;
		free(block);
	}
}

void *allocate(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block)
		fail("out of memory");
	block->next = blocks;
	blocks = block;
	return block->data;
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static __printf(1, 0) char *vformat(const char *fmt, va_list args)
{
	va_list copy;
	char *string;
	size_t size;

	va_copy(copy, args);
	size = vsnprintf(NULL, 0, fmt, copy) + 1;
	va_end(copy);
	string = allocate(size);
	vsnprintf(string, size, fmt, args);
	return string;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *string;

	va_start(args, fmt);
	string = vformat(fmt, args);
	va_end(args);
	return string;
}

void fail_errno(const char *fmt, ...)
{
	int error = errno;
	const char *what;
	va_list args;

	va_start(args, fmt);
	what = vformat(fmt, args);
	va_end(args);
	fail("%s: %s%s", what, strerror(error),
	     (error == EACCES || error == EPERM) && geteuid() ? "; use sudo" : "");
}

void flush_output(void)
{
	if (fflush(stdout) || ferror(stdout))
		fail_errno("cannot write to standard output");
}

const char *skip_prefix(const char *string, const char *prefix)
{
	size_t length = strlen(prefix);

	return strncmp(string, prefix, length) ? NULL : string + length;
}

char *trim(const char *text)
{
	int length;

	while (isspace((unsigned char)*text))
		text++;
	length = strlen(text);
	while (length && isspace((unsigned char)text[length - 1]))
		length--;
	return format("%.*s", length, text);
}

bool has_word(const char *words, const char *word)
{
	return !strchr(word, ' ') && strstr(format(" %s ", words), format(" %s ", word));
}
