// SPDX-License-Identifier: GPL-2.0-only
/*
 * UTF-8. The C library decodes it only where a locale for it is installed.
 */
#include "utf8.h"

bool utf8_next(const char **text, char32_t *character)
{
	static const char32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *bytes = (const unsigned char *)*text;
	char32_t c = bytes[0];
	int more = (c >= 0xc0) + (c >= 0xe0) + (c >= 0xf0);

	if ((c >= 0x80 && !more) || c >= 0xf8)
		return false;
	if (more)
		c &= 0x3f >> more;
	for (int i = 1; i <= more; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return false;
		c = c << 6 | (bytes[i] & 0x3f);
	}
	if (c < smallest[more] || c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff))
		return false;

	*text += 1 + more;
	*character = c;
	return true;
}
