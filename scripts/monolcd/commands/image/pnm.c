// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a PBM, PGM or PPM, plain or raw. If a file holds several images, the first is read.
 */
#include <ctype.h>

#include "source.h"

#define MAX_SAMPLE	65535

enum kind { PBM, PGM, PPM };

struct pnm {
	struct source *source;
	bool plain;
	int top;	/* the value of a full sample */
};

static int skip_comment(struct source *source, int c)
{
	if (c == '#')
		while (c != '\n' && c != '\r')
			c = source_byte(source);
	return c;
}

static int first_digit(struct source *source)
{
	int c;

	do
		c = skip_comment(source, source_byte(source));
	while (isspace(c));
	if (!isdigit(c))
		source_damaged(source, "a number is missing");
	return c - '0';
}

/* This also takes the one space that ends a header. */
static int read_number(struct source *source)
{
	int value = first_digit(source), c;

	while (isdigit(c = getc_unlocked(source->file)))
		if (__builtin_mul_overflow(value, 10, &value) ||
		    __builtin_add_overflow(value, c - '0', &value))
			source_damaged(source, "a number is too large");
	skip_comment(source, c);
	return value;
}

static int read_sample(const struct pnm *pnm)
{
	int value = pnm->plain ? read_number(pnm->source) : source_byte(pnm->source);

	if (!pnm->plain && pnm->top > UINT8_MAX)
		value = value << 8 | source_byte(pnm->source);
	if (value > pnm->top)
		source_damaged(pnm->source, "a sample is above the maximum");
	return pnm->top == WHITE ? value : (value * WHITE + pnm->top / 2) / pnm->top;
}

static void read_row(const struct pnm *pnm, enum kind kind, int y)
{
	int bits = 0;

	for (int x = 0; x < pnm->source->width; x++) {
		int red, green, blue;

		if (kind == PBM && pnm->plain)
			bits = first_digit(pnm->source) ? 0xff : 0;
		else if (kind == PBM && x % 8 == 0)
			bits = source_byte(pnm->source);

		red = kind != PBM ? read_sample(pnm) : bits & 0x80 >> x % 8 ? 0 : WHITE;
		green = kind == PPM ? read_sample(pnm) : red;
		blue = kind == PPM ? read_sample(pnm) : red;
		source_put(pnm->source, x, y, pixel_of(red, green, blue));
	}
}

void read_pnm(struct source *source)
{
	struct pnm pnm = { source };
	int type, width;

	source_byte(source);
	type = source_byte(source) - '1';
	pnm.plain = type < 3;
	width = read_number(source);
	source_allocate(source, width, read_number(source));
	pnm.top = type % 3 == PBM ? 1 : read_number(source);
	if (pnm.top < 1 || pnm.top > MAX_SAMPLE)
		source_damaged(source, "its maximum is not from 1 to 65535");

	for (int y = 0; y < source->height; y++)
		read_row(&pnm, type % 3, y);
}
