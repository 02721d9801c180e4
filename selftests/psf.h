/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads our console fonts, for tests on the host and in the guest. */
#ifndef PSF_H
#define PSF_H

#include <err.h>
#include <linux/types.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#define PSF_GLYPHS	512	/* a font of 256 is filled up with blanks */
#define PSF_MAX_CHARS	127

struct psf {
	int width, height;
	__u64 shape[PSF_GLYPHS];	/* row n in byte n, the rightmost dot in bit 0 */
	wchar_t chars[PSF_GLYPHS][PSF_MAX_CHARS + 1];
};

/* One entry of the Unicode table. The guest has no locale to decode it with. */
static inline void psf_read_chars(FILE *file, wchar_t *chars)
{
	int count = 0, byte;

	while ((byte = getc(file)) != 0xff) {
		if (byte == EOF || count == PSF_MAX_CHARS)
			errx(1, "the font's Unicode table is malformed");
		if (count && (byte & 0xc0) == 0x80)
			chars[count - 1] = chars[count - 1] << 6 | (byte & 0x3f);
		else
			chars[count++] = byte & (byte < 0x80 ? 0x7f : byte < 0xe0 ? 0x1f : 0x0f);
	}
}

static inline void psf_load(struct psf *font, const char *directory, const char *name)
{
	struct {
		__u32 magic, version, size, flags, glyphs, glyph_size, height, width;
	} head;
	char path[256];
	FILE *file;

	snprintf(path, sizeof(path), "%s/monolcd-%s.psf", directory, name);
	file = fopen(path, "r");
	if (!file || fread(&head, sizeof(head), 1, file) != 1)
		err(1, "%s", path);
	if (head.magic != 0x864ab572 || head.size != sizeof(head) || head.flags != 1 ||
	    (head.glyphs != 256 && head.glyphs != 512) || head.glyph_size != head.height)
		errx(1, "%s is no PSF2 font of 256 or 512 glyphs with a Unicode table", path);

	*font = (struct psf) { .width = head.width, .height = head.height };
	for (__u32 i = 0; i < head.glyphs; i++)
		for (int y = 0; y < font->height; y++)
			font->shape[i] |= (__u64)(getc(file) >> (8 - font->width)) << 8 * y;

	for (__u32 i = 0; i < head.glyphs; i++)
		psf_read_chars(file, font->chars[i]);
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
