// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a PNG. The simplified interface of Debian 12's libpng would be shorter,
 * but it garbles interlaced 16-bit files.
 */
#include <png.h>

#include "source.h"

static void refuse(png_struct *png, const char *message)
{
	source_damaged(png_get_error_ptr(png), message);
}

static void give_up(png_struct *png, const char *message)
{
	png_longjmp(png, 1);
}

static void ignore_warning(png_struct *png, const char *message)
{
}

/* ImageMagick puts the EXIF data after the pixels. Errors in that part are ignored. */
static void read_rest(png_struct *png, png_info *info)
{
	png_set_error_fn(png, NULL, give_up, ignore_warning);
	if (!setjmp(png_jmpbuf(png)))
		png_read_end(png, info);
}

/* Each pass of an interlaced file brings some pixels of some rows. */
static void read_rows(struct source *source, png_struct *png)
{
	struct pixel *row = allocate(source->width * sizeof(*row));
	int passes = png_set_interlace_handling(png);

	for (int pass = 0; pass < passes; pass++) {
		int step = passes > 1 ? PNG_PASS_COL_OFFSET(pass) : 1;

		for (int y = 0; y < source->height; y++) {
			png_read_row(png, (png_byte *)row, NULL);
			if (passes > 1 && !PNG_ROW_IN_INTERLACE_PASS(y, pass))
				continue;
			for (int x = PNG_PASS_START_COL(pass); x < source->width; x += step)
				source_put(source, x, y, row[x]);
		}
	}
}

void read_png(struct source *source)
{
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, source, refuse,
						 ignore_warning);
	png_info *info = png_create_info_struct(png);
	png_uint_32 exif_size;
	png_byte *exif;

	if (!info)
		fail("out of memory");
	png_init_io(png, source->file);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip every chunk that does not change the picture; compressed text can be vast. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (const png_byte *)"eXIf", 1);
	png_read_info(png, info);
	source_allocate(source, png_get_image_width(png, info), png_get_image_height(png, info));

	png_set_expand(png);
	png_set_strip_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, WHITE, PNG_FILLER_AFTER);
	read_rows(source, png);

	read_rest(png, info);
	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		source_orient(source, exif, exif_size);
	png_destroy_read_struct(&png, &info, NULL);
}
