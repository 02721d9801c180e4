/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DECODE_H
#define DECODE_H

#include <iconv.h>
#include <stdbool.h>
#include <wchar.h>

/* The most bytes that one character takes, in any encoding. */
#define MAX_SEQUENCE	8

struct decoder {
	const char *encoding;
	iconv_t iconv;
	size_t unit;			/* bytes to skip at an invalid character */
	bool saw_invalid;		/* such a character was replaced by a placeholder */
	bool cr_ends_lines;		/* a carriage return counts as a line feed */
	char pending[MAX_SEQUENCE];	/* the start of a character that is split between calls */
	size_t pending_size;
};

/*
 * Choose the encoding from the first @bytes of the input, or fail if they are not text. They are
 * not consumed. @complete is false if the writer has only paused, perhaps within a line.
 */
struct decoder *decoder_open(const char *bytes, size_t size, bool complete);

/* Return the characters in the next @bytes, and their @count. @last marks the end of the input. */
wchar_t *decode(struct decoder *decoder, const char *bytes, size_t size, bool last, size_t *count);

#endif
