// SPDX-License-Identifier: GPL-2.0-only
/*
 * Errors, memory and strings, for a program that does one small job and exits.
 */
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stddef.h>
#include <unistd.h>

#include "command.h"
#include "util.h"

const char *options[OPT_COUNT];

struct block {
	struct block *next;
	max_align_t data[];
};

static struct block *blocks;

static void free_blocks(void)
{
	while (blocks) {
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
	if (!blocks)
		atexit(free_blocks);
	block->next = blocks;
	blocks = block;
	return block->data;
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
