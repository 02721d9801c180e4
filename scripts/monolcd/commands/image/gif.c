// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a GIF. The library unpacks the frames; this file overlays them as browsers do.
 */
#include <gif_lib.h>
#include <sys/param.h>

#include "source.h"

#define MAX_ALL_PIXELS	256000000
#define TICK_MS		10
#define USUAL_MS	100	/* for a delay of one tick or none */

struct gif {
	struct source *source;
	GifFileType *file;
	GraphicsControlBlock control;	/* of the frame to come */

	/* Of the frame on the picture */
	int count, ms, disposal;
	GifImageDesc place;
	struct pixel *before;
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *file, GifByteType *bytes, int size)
{
	return fread(bytes, 1, size, file->UserData);
}

static void check(const struct gif *gif, int status)
{
	if (status != GIF_OK)
		source_damaged(gif->source, GifErrorString(gif->file->Error) ?: "it is malformed");
}

static void read_extension(struct gif *gif)
{
	GifByteType *block;
	bool loops;
	int code;

	/* A block starts with its length. */
	check(gif, DGifGetExtension(gif->file, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &gif->control);
	loops = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
		!memcmp(block + 1, "NETSCAPE2.0", 11);

	while (block) {
		check(gif, DGifGetExtensionNext(gif->file, &block));
		if (loops && block && block[0] == 3 && block[1] == 1) {
			int repeats = block[2] | block[3] << 8;

			gif->source->rounds = repeats ? repeats + 1 : 0;
		}
	}
}

static void dispose(struct gif *gif)
{
	struct source *source = gif->source;
	struct picture *picture = &source->picture;
	const GifImageDesc *place = &gif->place;

	if (gif->disposal == DISPOSE_PREVIOUS)
		memcpy(picture->pixels, gif->before,
		       picture->width * picture->height * sizeof(*gif->before));
	if (gif->disposal != DISPOSE_BACKGROUND)
		return;
	for (int y = place->Top; y < MIN(place->Top + place->Height, source->height); y++)
		for (int x = place->Left; x < MIN(place->Left + place->Width, source->width); x++)
			source_put(source, x, y, (struct pixel){});
}

static void keep_picture(struct gif *gif)
{
	const struct picture *picture = &gif->source->picture;
	size_t size = picture->width * picture->height * sizeof(*gif->before);

	gif->before = gif->before ?: allocate(size);
	memcpy(gif->before, picture->pixels, size);
}

static void read_row(struct gif *gif, int y)
{
	static GifPixelType indices[UINT16_MAX];
	const ColorMapObject *map = gif->place.ColorMap ?: gif->file->SColorMap;
	struct source *source = gif->source;
	int left = gif->place.Left, width = MIN(gif->place.Width, source->width - left);

	check(gif, DGifGetLine(gif->file, indices, gif->place.Width));
	for (int x = 0; y < source->height && x < width; x++) {
		GifColorType colour = {};

		if (map && indices[x] < map->ColorCount)
			colour = map->Colors[indices[x]];
		if (indices[x] != gif->control.TransparentColor)
			source_put(source, left + x, y,
				   pixel_of(colour.Red, colour.Green, colour.Blue));
	}
}

static void read_frame(struct gif *gif)
{
	/* First row and step: the one pass of a plain frame, then the four of an interlaced one. */
	static const int passes[][2] = { { 0, 1 }, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
	struct source *source = gif->source;
	const GifImageDesc *place = &gif->place;
	int64_t pixels;

	if (gif->count++) {
		source->take_frame(source, gif->ms);
		dispose(gif);
	}
	check(gif, DGifGetImageHeader(gif->file));
	gif->place = gif->file->Image;
	gif->disposal = gif->control.DisposalMode;
	gif->ms = gif->control.DelayTime > 1 ? gif->control.DelayTime * TICK_MS : USUAL_MS;

	source_check_size(source, place->Width, place->Height, MAX_PIXELS);
	if (gif->count == 1)
		source_allocate(source, MAX(gif->file->SWidth, place->Left + place->Width),
				MAX(gif->file->SHeight, place->Top + place->Height));
	pixels = MAX(source->width * source->height, place->Width * place->Height);
	if (gif->count > MIN(MAX_FRAMES, MAX_ALL_PIXELS / pixels))
		fail("%s is too long: the limit is %d frames, and %d megapixels in all; %s",
		     source->name, MAX_FRAMES, MAX_ALL_PIXELS / 1000000, "cut it or scale it down");
	if (gif->disposal == DISPOSE_PREVIOUS)
		keep_picture(gif);

	for (int pass = place->Interlace; pass <= 4 * place->Interlace; pass++)
		for (int y = passes[pass][0]; y < place->Height; y += passes[pass][1])
			read_row(gif, place->Top + y);
	gif->control = no_control;
}

void read_gif(struct source *source)
{
	struct gif gif = { .source = source, .control = no_control };
	GifRecordType record;
	int error;

	gif.file = DGifOpen(source->file, read_bytes, &error);
	if (!gif.file)
		source_damaged(source, GifErrorString(error) ?: "it is malformed");
	source->rounds = 1;

	/* Many files lack the trailer, or have rubbish in its place. */
	while (DGifGetRecordType(gif.file, &record) == GIF_OK && record != TERMINATE_RECORD_TYPE) {
		if (record == EXTENSION_RECORD_TYPE)
			read_extension(&gif);
		else
			read_frame(&gif);
	}

	if (!gif.count)
		source_damaged(source, "it has no frame");
	if (gif.count > 1)
		source->take_frame(source, gif.ms);
	DGifCloseFile(gif.file, &error);
}
