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

static void *png_allocate(png_struct *png, png_alloc_size_t size)
{
	return allocate(size);
}

static void free_at_exit(png_struct *png, void *memory)
{
}

/* ImageMagick puts the EXIF data after the pixels. Damage there does not spoil those. */
static void read_rest(png_struct *png, png_info *info)
{
	png_set_error_fn(png, NULL, give_up, ignore_warning);
	if (!setjmp(png_jmpbuf(png)))
		png_read_end(png, info);
}

void read_png(struct source *source)
{
	png_struct *png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, source, refuse,
						   ignore_warning, NULL, png_allocate,
						   free_at_exit);
	png_info *info = png_create_info_struct(png);
	struct picture *picture;
	png_uint_32 exif_size;
	png_byte *exif;

	png_init_io(png, source->file);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip every chunk that does not change the picture; compressed text can be vast. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (const png_byte *)"eXIf", 1);
	png_read_info(png, info);
	picture = source_allocate(source, png_get_image_width(png, info),
				  png_get_image_height(png, info));

	png_set_expand(png);
	png_set_strip_16(png);
	png_set_rgb_to_gray(png, PNG_ERROR_ACTION_NONE, -1, -1);
	png_set_add_alpha(png, WHITE, PNG_FILLER_AFTER);
	for (int passes = png_set_interlace_handling(png); passes; passes--)
		for (int y = 0; y < picture->height; y++)
			png_read_row(png, (png_byte *)picture_at(picture, 0, y), NULL);

	read_rest(png, info);
	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		source_orient(source, exif, exif_size);
}
