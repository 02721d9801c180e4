// SPDX-License-Identifier: GPL-2.0-only
/*
 * From bytes to characters: which encoding, which line ends, and whether it is text at all.
 */
#include <errno.h>
#include <sys/param.h>
#include <unictype.h>
#include <unistr.h>

#include "command.h"
#include "decode.h"
#include "panel/font.h"
#include "util.h"

#define INCOMPLETE	-2	/* from u8_mbtoucr() */

/* Western words do not have this many accented letters in a row. Russian and Greek ones do. */
#define FOREIGN_RUN	4

static const struct {
	const char *name, *mark;
	int unit, low_byte;
} wide_encodings[] = {
	{ "UTF-32LE", "\xff\xfe\0\0", 4, 0 },
	{ "UTF-32BE", "\0\0\xfe\xff", 4, 3 },
	{ "UTF-16LE", "\xff\xfe", 2, 0 },
	{ "UTF-16BE", "\xfe\xff", 2, 1 },
};

/* Latin, Greek and Cyrillic, or the quotes, dashes and euro of a word processor. */
static bool is_familiar(uint32_t c)
{
	return (c >= '\t' && c <= '\r') || (c >= ' ' && c <= '~') || (c >= 0xa0 && c < 0x180) ||
	       (c >= 0x300 && c < 0x500) || (c >= L'–' && c <= L'„') ||
	       c == L'…' || c == L'€';
}

/* With no mark, the high bytes tell. */
static bool looks_wide(const uint8_t *bytes, size_t size, int unit, int low_byte)
{
	size_t units = size / unit, familiar = 0;

	for (size_t at = 0; at < units * unit; at += unit) {
		uint32_t c = 0;

		for (int i = 0; i < unit; i++)
			c |= (uint32_t)bytes[at + abs(i - low_byte)] << 8 * i;
		familiar += is_familiar(c);
	}
	return units > 1 && familiar > units * 2 / 3;
}

static bool is_mostly_stray(const uint8_t *bytes, size_t size)
{
	int balance = 0, length;
	ucs4_t c;

	for (size_t at = 0; at < size; at += MAX(length, 1)) {
		length = u8_mbtoucr(&c, bytes + at, size - at);
		balance += (length < 0) - (length > 2 || (length == 2 && is_familiar(c)));
	}
	return balance > 0;
}

static void choose_encoding(struct decoder *decoder, const char *bytes, size_t size, bool sample)
{
	decoder->unit = 1;
	decoder->encoding = options[OPT_ENCODING];
	for (size_t i = 0; i < ARRAY_SIZE(wide_encodings) && !decoder->encoding; i++) {
		size_t unit = wide_encodings[i].unit;

		if ((size >= unit && !memcmp(bytes, wide_encodings[i].mark, unit)) ||
		    looks_wide((const uint8_t *)bytes, size, unit, wide_encodings[i].low_byte)) {
			decoder->encoding = wide_encodings[i].name;
			decoder->unit = unit;
		}
	}

	/* Pairs such as ß“ happen to be UTF-8 too. */
	if (!decoder->encoding && sample && is_mostly_stray((const uint8_t *)bytes, size))
		decoder->encoding = "CP1252";
	if (!decoder->encoding)
		return;

	decoder->iconv = iconv_open("WCHAR_T", decoder->encoding);
	if (decoder->iconv == (iconv_t)-1)
		fail("there is no encoding \"%s\"; \"iconv -l\" lists them", decoder->encoding);
}

/* These two take what they can from the @size bytes at @in, and stop at an error. */
static int convert_utf8(char **in, size_t *size, wchar_t **out)
{
	while (*size) {
		ucs4_t c;
		int length = u8_mbtoucr(&c, (const uint8_t *)*in, *size);

		if (length < 0)
			return length == INCOMPLETE ? EINVAL : EILSEQ;
		*(*out)++ = c;
		*in += length;
		*size -= length;
	}
	return 0;
}

static int convert(iconv_t from, char **in, size_t *size, wchar_t **out, wchar_t *end)
{
	size_t room = (end - *out) * sizeof(*end);

	return iconv(from, in, size, (char **)out, &room) == (size_t)-1 ? errno : 0;
}

static wchar_t windows_1252(unsigned char byte)
{
	const wchar_t *row = byte < 0x90 ? L"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž�" :
					   L"�‘’“”•–—˜™š›œ�žŸ";

	return byte < 0xa0 ? row[byte % 16] : byte;
}

wchar_t *decode(struct decoder *decoder, const char *bytes, size_t size, bool last, size_t *count)
{
	size_t left = decoder->rest_size + size;
	wchar_t *text = allocate((left + 1) * sizeof(*text)), *out = text, *end = text + left;
	char *in = allocate(left);

	memcpy(mempcpy(in, decoder->rest, decoder->rest_size), bytes, size);
	while (left && out < end) {
		int error = decoder->encoding ? convert(decoder->iconv, &in, &left, &out, end) :
						convert_utf8(&in, &left, &out);
		size_t skip = MIN(left, (size_t)decoder->unit);

		if (!error || out == end || (error == EINVAL && !last && left <= MAX_SEQUENCE))
			break;
		*out++ = decoder->encoding ? REPLACEMENT : windows_1252(*in);
		in += skip;
		left -= skip;
	}
	decoder->rest_size = MIN(left, MAX_SEQUENCE);
	memcpy(decoder->rest, in, decoder->rest_size);

	for (wchar_t *c = text; c < out && decoder->old_line_ends; c++) {
		decoder->old_line_ends = *c != '\n';
		if (*c == '\r')
			*c = '\n';
	}
	*count = out - text;
	return text;
}

/*
 * Text may have a stray control character. It has NULs between strings, and a log has a long
 * run of them after a power cut.
 */
static bool is_binary(const wchar_t *text, size_t count)
{
	size_t odd = 0, high = 0, seen = 0;

	for (size_t i = 0; i < count; i++) {
		if (!text[i]) {
			odd += i && !text[i - 1] && (i == 1 || text[i - 2]);
		} else if (text[i] == 0x7f ||
			   (text[i] < ' ' && !wcschr(L"\a\b\t\n\v\f\r\016\017\032\033", text[i]))) {
			odd++;
		} else {
			seen++;
			high += text[i] > 0x7f;
		}
	}
	return odd > seen / 3 || (odd > 2 && odd > seen / 50) || (odd > 1 && high > seen / 3);
}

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
 * With no line feed, carriage returns either end lines, as on old Macs, or redraw one. A progress
 * report repeats its words, with a percentage or a count such as 3/20.
 */
static bool redraws_a_line(const wchar_t *text)
{
	size_t length = wcscspn(text, L"\r");

	return *text == '\r' || wcschr(text, '\033') ||
	       (text[length] && wcscspn(text, L"%/") < length && wcspbrk(text + length, L"%/") &&
		has_same_letters(text, text + length + 1));
}

static bool looks_foreign(const wchar_t *text, size_t count)
{
	int run = 0;

	for (size_t i = 0; i < count && run < FOREIGN_RUN; i++)
		run = text[i] > 0x7f && uc_is_alpha(text[i]) ? run + 1 : 0;
	return run == FOREIGN_RUN;
}

struct decoder *decoder_open(const char *bytes, size_t size, bool sample)
{
	struct decoder *decoder = allocate(sizeof(*decoder));
	const wchar_t *text;
	size_t count;

	choose_encoding(decoder, bytes, size, sample);
	text = decode(decoder, bytes, size, false, &count);
	decoder->rest_size = 0;
	if (decoder->encoding)
		iconv(decoder->iconv, NULL, NULL, NULL, NULL);

	if (is_binary(text, count))
		fail("the input is binary data, not text; %s",
		     "show a picture with \"monolcd image\", or name an encoding with --encoding");
	if (!options[OPT_ENCODING] && streq(decoder->encoding ?: "", "CP1252") &&
	    looks_foreign(text, count))
		warnx("the text is not UTF-8, nor does it look Western; %s",
		      "name its encoding, as in --encoding CP1251");

	decoder->old_line_ends = sample && !wmemchr(text, '\n', count) && !redraws_a_line(text);
	return decoder;
}
