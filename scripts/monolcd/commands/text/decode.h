/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DECODE_H
#define DECODE_H

#include <iconv.h>
#include <stdbool.h>
#include <wchar.h>

/* The most bytes that one character takes, in any encoding. */
#define MAX_SEQUENCE	8

struct decoder {
	const char *encoding;	/* NULL for UTF-8, in which stray bytes are Windows-1252 */
	iconv_t iconv;
	int unit;		/* bytes to skip at an error */
	bool old_line_ends;	/* a carriage return is one */
	char rest[MAX_SEQUENCE];
	size_t rest_size;
};

/*
 * Judge the text by its first @bytes, and fail if it is none. They are a fair @sample unless
 * the writer has only paused.
 */
struct decoder *decoder_open(const char *bytes, size_t size, bool sample);

/* Return the characters in the next @bytes, and their @count. One may be split between calls. */
wchar_t *decode(struct decoder *decoder, const char *bytes, size_t size, bool last, size_t *count);

#endif
