// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turning bytes into characters with iconv. This file also refuses binary input, and decides
 * whether a carriage return ends a line.
 */
#include <errno.h>
#include <sys/param.h>
#include <uchardet/uchardet.h>
#include <uniconv.h>
#include <unictype.h>
#include <unistr.h>

#include "command.h"
#include "decode.h"
#include "panel/font.h"
#include "util.h"

#define INCOMPLETE	-2	/* from u8_mbtoucr() */

/*
 * uchardet is not asked about valid UTF-8, because it mistakes a short text such as "café" for
 * Windows-1250, and the escape sequences of tput(1) for ISO-2022-JP.
 */
static const char *detect_encoding(const uint8_t *bytes, size_t size, bool complete)
{
	const uint8_t *invalid = u8_check(bytes, size);
	uchardet_t detector;
	const char *name;
	ucs4_t c;

	if (!invalid ||
	    (!complete && u8_mbtoucr(&c, invalid, bytes + size - invalid) == INCOMPLETE))
		return "UTF-8";

	detector = uchardet_new();
	uchardet_handle_data(detector, (const char *)bytes, size);
	uchardet_data_end(detector);
	name = format("%s", uchardet_get_charset(detector));
	uchardet_delete(detector);
	return name;
}

wchar_t *decode(struct decoder *decoder, const char *bytes, size_t size, bool last, size_t *count)
{
	size_t left = decoder->pending_size + size;
	wchar_t *text = allocate((left + 1) * sizeof(*text)), *out = text, *end = text + left;
	char *in = allocate(left);

	memcpy(mempcpy(in, decoder->pending, decoder->pending_size), bytes, size);
	while (left && out < end) {
		size_t room = (end - out) * sizeof(*out), skip;

		if (iconv(decoder->iconv, &in, &left, (char **)&out, &room) != (size_t)-1 ||
		    out == end || (errno == EINVAL && !last && left <= MAX_SEQUENCE))
			break;
		*out++ = REPLACEMENT;
		decoder->saw_invalid = true;
		skip = MIN(left, decoder->unit);
		in += skip;
		left -= skip;
	}
	decoder->pending_size = MIN(left, MAX_SEQUENCE);
	memcpy(decoder->pending, in, decoder->pending_size);

	for (wchar_t *c = text; c < out && decoder->cr_ends_lines; c++) {
		decoder->cr_ends_lines = *c != '\n';
		if (*c == '\r')
			*c = '\n';
	}
	*count = out - text;
	return text;
}

/*
 * Text may have a few odd control characters, or it may have NULs: between strings, or in a log
 * after a power cut. Input that has both is binary, or is UTF-16 without a byte order mark. So is
 * input that has NULs and was not recognised as Unicode.
 */
static bool is_binary(const wchar_t *text, size_t count, bool recognised)
{
	size_t nuls = 0, odd = 0, normal = 0;

	for (size_t i = 0; i < count; i++) {
		if (!text[i])
			nuls++;
		else if (text[i] == 0x7f ||
			 (text[i] < ' ' && !wcschr(L"\a\b\t\n\v\f\r\016\017\032\033", text[i])))
			odd++;
		else
			normal++;
	}
	return odd > normal / 3 || (odd > 2 && odd > normal / 50) ||
	       (nuls && (odd || !recognised)) || (nuls > 1 && !normal);
}

/* Compares two lines up to their carriage returns, ignoring everything but letters. */
static bool has_same_letters(const wchar_t *a, const wchar_t *b)
{
	for (;; a++, b++) {
		while (*a && *a != '\r' && !uc_is_alpha(*a))
			a++;
		while (*b && *b != '\r' && !uc_is_alpha(*b))
			b++;
		if (!uc_is_alpha(*a) || *a != *b)
			return !uc_is_alpha(*a) && !uc_is_alpha(*b);
	}
}

/*
 * In text without line feeds, a carriage return either ends a line, as on old Macs, or redraws it.
 * A progress report is recognised by its repeated words and a percentage or a count such as 3/20.
 */
static bool redraws_a_line(const wchar_t *text)
{
	size_t length = wcscspn(text, L"\r");

	return *text == '\r' || wcschr(text, '\033') ||
	       (text[length] && wcscspn(text, L"%/") < length && wcspbrk(text + length, L"%/") &&
		has_same_letters(text, text + length + 1));
}

static bool gives_same_text(const char *encoding, const char *bytes, size_t size,
			    const wchar_t *text, size_t count)
{
	size_t length;
	uint32_t *other = u32_conv_from_encoding(encoding, iconveh_error, bytes, size, NULL, NULL,
						 &length);
	bool same = other && !u32_cmp2(other, length, (const uint32_t *)text, count);

	free(other);
	return same;
}

struct decoder *decoder_open(const char *bytes, size_t size, bool complete)
{
	struct decoder *decoder = allocate(sizeof(*decoder));
	const char *name = options[OPT_ENCODING] ?: detect_encoding((void *)bytes, size, complete);
	bool recognised = options[OPT_ENCODING] || skip_prefix(name, "UTF-");
	const wchar_t *text;
	size_t count;

	/* Among 8-bit encodings, uchardet misreads one short line in twelve. It only advises. */
	decoder->encoding = recognised ? name : "WINDOWS-1252";
	decoder->unit = skip_prefix(name, "UTF-32") ? 4 : skip_prefix(name, "UTF-16") ? 2 : 1;
	decoder->iconv = iconv_open("WCHAR_T", decoder->encoding);
	if (decoder->iconv == (iconv_t)-1)
		fail("there is no encoding \"%s\"; \"iconv -l\" lists them", decoder->encoding);

	text = decode(decoder, bytes, size, false, &count);
	decoder->pending_size = 0;
	iconv(decoder->iconv, NULL, NULL, NULL, NULL);

	if (is_binary(text, count, recognised))
		fail("the input is binary data, not text; show a picture with %s",
		     "\"monolcd image\", or name an encoding, as in --encoding UTF-16LE");
	if (!recognised && !gives_same_text(name, bytes, size, text, count))
		warnx("the text is read as Windows-1252; if that is wrong, %s %s",
		      "name its encoding, as in --encoding", *name ? name : "CP1251");

	decoder->cr_ends_lines = complete && !wmemchr(text, '\n', count) && !redraws_a_line(text);
	return decoder;
}
