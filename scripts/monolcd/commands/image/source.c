// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling the image formats apart, and what their readers share.
 */
#include <fnmatch.h>
#include <libexif/exif-data.h>

#include "source.h"

#define HEAD_SIZE	1024
#define MAX_SIDE	1000000		/* as in libpng */

static const struct {
	const char *pattern;
	void (*read)(struct source *source);
} formats[] = {
	{ "\x89PNG*", read_png },
	{ "\xff\xd8\xff*", read_jpeg },
	{ "GIF8[79]a*", read_gif },
	{ "BM????????????[\x0c(48@l|]  *", read_bmp },
	{ "P[1-6][ \t\r\n#]*", read_pnm },
	{ "*#define[ \t]*width[ \t]*", read_xbm },
};

void source_read(struct source *source)
{
	char head[HEAD_SIZE + 1] = {};
	size_t size = fread(head, 1, HEAD_SIZE, source->file);
	const char *start = skip_prefix(head, UTF8_BOM) ?: head;

	if (ferror(source->file))
		fail_errno("cannot read %s", source->name);
	if (!size)
		fail("%s is empty; save or copy the picture again", source->name);

	/* A pipe cannot be rewound, but the GNU C library takes back any number of bytes. */
	for (char *at = head + size - 1; at >= start; at--) {
		if (ungetc((unsigned char)*at, source->file) == EOF)
			fail("out of memory");
		*at = *at ?: ' ';
	}

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (!fnmatch(formats[i].pattern, start, 0)) {
			formats[i].read(source);
			return;
		}
	}
	fail("%s is not a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM; save the picture as PNG",
	     source->name);
}

void source_damaged(const struct source *source, const char *detail)
{
	if (ferror(source->file))
		fail_errno("cannot read %s", source->name);
	fail("%s is damaged or cut short (%s); save or copy it again", source->name, detail);
}

void source_check_size(const struct source *source, int64_t width, int64_t height, int most)
{
	if (width < 1 || height < 1)
		source_damaged(source, "it has no size");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > most)
		fail("%s is %lldx%lld, and the limit is %d megapixels; scale it down first",
		     source->name, (long long)width, (long long)height, most / 1000000);
}

void source_allocate(struct source *source, int64_t width, int64_t height)
{
	source_check_size(source, width, height, MAX_PIXELS);
	source->width = width;
	source->height = height;
	source->halved = width * height > MAX_PIXELS / 4;
	source->picture = source->halved ? picture_create((width + 1) / 2, (height + 1) / 2) :
					   picture_create(width, height);
}

int source_byte(struct source *source)
{
	int byte = getc_unlocked(source->file);

	if (byte == EOF)
		source_damaged(source, "it ends early");
	return byte;
}

static int read_orientation(const uint8_t *data, size_t size)
{
	uint8_t *block = allocate(sizeof(EXIF_HEADER) + size);
	ExifData *exif;
	ExifEntry *entry;
	int orientation = 1;

	memcpy(mempcpy(block, EXIF_HEADER, sizeof(EXIF_HEADER)), data, size);
	exif = exif_data_new_from_data(block, sizeof(EXIF_HEADER) + size);
	if (!exif)
		fail("out of memory");

	/* Not exif_data_get_entry(), which would also find the thumbnail's. */
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	return orientation;
}

void source_orient(struct source *source, const uint8_t *data, size_t size)
{
	struct picture *picture = &source->picture, stored = *picture;
	int n = read_orientation(data, size);

	if (n >= 5 && n <= 8)
		*picture = (struct picture){
			stored.height, stored.width, stored.pixels, stored.step_y, stored.step_x,
		};
	if (n == 2 || n == 3 || n == 6 || n == 7) {
		picture->pixels = picture_at(picture, picture->width - 1, 0);
		picture->step_x *= -1;
	}
	if (n == 3 || n == 4 || n == 7 || n == 8) {
		picture->pixels = picture_at(picture, 0, picture->height - 1);
		picture->step_y *= -1;
	}
}
