/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads our console fonts, for tests on the host and in the guest. */
#ifndef PSF_H
#define PSF_H

#include <err.h>
#include <linux/types.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#define PSF_GLYPHS	256

struct psf {
	int width, height;
	__u64 shape[PSF_GLYPHS];	/* row n in byte n, the rightmost dot in bit 0 */
	wchar_t chars[PSF_GLYPHS][16];
};

static inline void psf_load(struct psf *font, const char *directory, const char *name)
{
	struct {
		__u32 magic, version, size, flags, glyphs, glyph_size, height, width;
	} head;
	char path[256], *entry = NULL;
	size_t size;
	FILE *file;

	snprintf(path, sizeof(path), "%s/monolcd-%s.psf", directory, name);
	file = fopen(path, "r");
	if (!file || fread(&head, sizeof(head), 1, file) != 1 || !setlocale(LC_CTYPE, "C.UTF-8"))
		err(1, "%s", path);
	if (head.magic != 0x864ab572 || head.size != sizeof(head) || head.flags != 1 ||
	    head.glyphs != PSF_GLYPHS || head.glyph_size != head.height)
		errx(1, "%s is no PSF2 font of 256 glyphs with a Unicode table", path);

	*font = (struct psf) { .width = head.width, .height = head.height };
	for (int i = 0; i < PSF_GLYPHS; i++)
		for (int y = 0; y < font->height; y++)
			font->shape[i] |= (__u64)(getc(file) >> (8 - font->width)) << 8 * y;

	for (int i = 0; i < PSF_GLYPHS; i++) {
		ssize_t length = getdelim(&entry, &size, 0xff, file);

		if (length < 1)
			errx(1, "the Unicode table of %s is cut short", path);
		entry[length - 1] = 0;
		if (mbstowcs(font->chars[i], entry, 15) == (size_t)-1)
			errx(1, "the Unicode table of %s is not UTF-8", path);
	}
	free(entry);
	fclose(file);
}

/* Ends the test if the font lacks @c. */
static inline __u64 psf_shape(const struct psf *font, wchar_t c)
{
	for (int i = 0; i < PSF_GLYPHS; i++)
		if (wcschr(font->chars[i], c))
			return font->shape[i];
	errx(1, "the %dx%d font lacks U+%04X", font->width, font->height, (unsigned int)c);
}

static inline int psf_dot(const struct psf *font, __u64 shape, int x, int y)
{
	return shape >> (8 * y + font->width - 1 - x) & 1;
}

#endif
