// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a PNG. The simplified interface of Debian 12's libpng would be shorter,
 * but it garbles interlaced 16-bit files.
 */
#include <png.h>

#include "picture.h"
#include "util.h"

/* A 12-megapixel photograph passes, and a Pi Zero has the memory for it. */
#define MAX_PIXELS	(4096 * 4096)
#define SIGNATURE_SIZE	8

static void refuse(png_struct *png, const char *message)
{
	fail("%s is damaged or cut short (%s); save or copy it again",
	     (const char *)png_get_error_ptr(png), message);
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

static FILE *open_png(const char *path, const char *name)
{
	FILE *file = streq(path, "-") ? stdin : fopen(path, "rb");
	png_byte signature[SIGNATURE_SIZE] = {};

	if (!file || (fread(signature, 1, SIGNATURE_SIZE, file) < SIGNATURE_SIZE && ferror(file)))
		fail_errno("cannot read %s", name);
	if (png_sig_cmp(signature, 0, SIGNATURE_SIZE))
		fail("%s is not a PNG; save the picture as PNG", name);
	return file;
}

struct picture picture_read_png(const char *path)
{
	char *name = format("%s", streq(path, "-") ? "the input" : path);
	png_struct *png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, name, refuse,
						   ignore_warning, NULL, png_allocate,
						   free_at_exit);
	png_info *info = png_create_info_struct(png);
	FILE *file = open_png(path, name);
	struct picture picture;

	png_init_io(png, file);
	png_set_sig_bytes(png, SIGNATURE_SIZE);
	/* Skip every chunk that holds no pixels; compressed text can be vast. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	picture.width = png_get_image_width(png, info);
	picture.height = png_get_image_height(png, info);
	if (picture.width > MAX_PIXELS / picture.height)
		fail("%s is %dx%d, which is over %d pixels; scale it down first",
		     name, picture.width, picture.height, MAX_PIXELS);
	picture.pixels = allocate(picture.width * picture.height * sizeof(*picture.pixels));

	png_set_expand(png);
	png_set_strip_16(png);
	png_set_rgb_to_gray(png, PNG_ERROR_ACTION_NONE, -1, -1);
	png_set_add_alpha(png, WHITE, PNG_FILLER_AFTER);
	for (int passes = png_set_interlace_handling(png); passes; passes--)
		for (int y = 0; y < picture.height; y++)
			png_read_row(png, (png_byte *)&picture.pixels[y * picture.width], NULL);
	fclose(file);
	return picture;
}
