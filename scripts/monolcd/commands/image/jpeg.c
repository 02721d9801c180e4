// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a JPEG. The library shrinks a large one as it decodes, which saves memory and time.
 */
#include <stdio.h>
#include <jpeglib.h>
#include <jerror.h>

#include "source.h"

#define MAX_JPEG_PIXELS	256000000
#define ENOUGH_PIXELS	1000000
#define MAX_MEMORY	(2 * MAX_PIXELS + ENOUGH_PIXELS)
#define MAX_SHRINK	8
#define MAX_SCANS	100		/* real files have about ten, and each takes time */
#define EXIF_MARKER	(JPEG_APP0 + 1)

struct jpeg {
	struct jpeg_decompress_struct d;
	struct jpeg_memory_mgr usual;
	jvirt_barray_ptr brightness;
};

static void refuse(struct jpeg_common_struct *common)
{
	const struct source *source = common->client_data;
	char message[JMSG_LENGTH_MAX];
	int code = common->err->msg_code;

	common->err->format_message(common, message);
	if (code == JERR_NO_BACKING_STORE)
		fail("%s takes too much memory as a progressive JPEG; %s", source->name,
		     "save it as a baseline one, or with at most 10 megapixels");
	if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED)
		fail("%s is a rare kind of JPEG (%s); save the picture as PNG", source->name,
		     message);
	source_damaged(source, message);
}

/* Files from cameras often cause warnings. Only those that mean missing pixels are fatal. */
static void judge_warning(struct jpeg_common_struct *common, int level)
{
	const struct jpeg *jpeg = (struct jpeg *)common;
	int code = common->err->msg_code;

	if (jpeg->d.progressive_mode ? code == JWRN_JPEG_EOF : code == JWRN_HIT_MARKER)
		refuse(common);
}

static void count_scans(struct jpeg_common_struct *common)
{
	if (((struct jpeg *)common)->d.input_scan_number > MAX_SCANS)
		source_damaged(common->client_data, "it has too many scans");
}

/*
 * libjpeg holds a progressive file in memory, at two bytes for each sample of each component. Of a
 * large file we use only the first component, the brightness. These two hooks save memory by giving
 * each other component a single strip of blocks, which libjpeg overwrites again and again.
 */
static jvirt_barray_ptr request_blocks(struct jpeg_common_struct *common, int pool, boolean zero,
				       JDIMENSION width, JDIMENSION height, JDIMENSION strip)
{
	struct jpeg *jpeg = (struct jpeg *)common;
	jvirt_barray_ptr blocks = jpeg->usual.request_virt_barray(common, pool, zero, width,
								  jpeg->brightness ? strip : height,
								  strip);

	jpeg->brightness = jpeg->brightness ?: blocks;
	return blocks;
}

static JBLOCKARRAY access_blocks(struct jpeg_common_struct *common, jvirt_barray_ptr blocks,
				 JDIMENSION first, JDIMENSION count, boolean writable)
{
	const struct jpeg *jpeg = (struct jpeg *)common;

	if (blocks != jpeg->brightness)
		first = 0;
	return jpeg->usual.access_virt_barray(common, blocks, first, count, writable);
}

static void choose_output(struct jpeg *jpeg)
{
	struct jpeg_decompress_struct *d = &jpeg->d;
	unsigned int pixels = d->image_width * d->image_height;
	bool large = pixels > MAX_PIXELS / 4 && jpeg_has_multiple_scans(d);

	d->scale_num = 1;
	d->scale_denom = 1;
	for (; pixels > ENOUGH_PIXELS && d->scale_denom < MAX_SHRINK; pixels /= 4)
		d->scale_denom *= 2;

	d->mem->max_memory_to_use = MAX_MEMORY;
	if (d->jpeg_color_space == JCS_YCbCr && large) {
		d->out_color_space = JCS_GRAYSCALE;
		jpeg->usual = *d->mem;
		d->mem->request_virt_barray = request_blocks;
		d->mem->access_virt_barray = access_blocks;
	}
}

/* Adobe's files, which are nearly all, store the inks inverted. */
static struct pixel from_inks(const JSAMPLE *ink, bool inverted)
{
	int flip = inverted ? 0 : WHITE, light = ink[3] ^ flip;

	return pixel_of((ink[0] ^ flip) * light / WHITE, (ink[1] ^ flip) * light / WHITE,
			(ink[2] ^ flip) * light / WHITE);
}

static struct pixel from_samples(const struct jpeg_decompress_struct *d, const JSAMPLE *at)
{
	if (d->out_color_space == JCS_CMYK)
		return from_inks(at, d->saw_Adobe_marker);
	if (d->out_color_space == JCS_RGB)
		return pixel_of(at[0], at[1], at[2]);
	return pixel_of_grey(*at);
}

void read_jpeg(struct source *source)
{
	struct jpeg_progress_mgr progress = { count_scans };
	struct jpeg_error_mgr errors;
	struct jpeg jpeg = { { .err = jpeg_std_error(&errors), .client_data = source } };
	struct jpeg_decompress_struct *d = &jpeg.d;
	JSAMPLE *row;

	errors.error_exit = refuse;
	errors.emit_message = judge_warning;
	jpeg_create_decompress(d);
	d->progress = &progress;
	jpeg_stdio_src(d, source->file);
	jpeg_save_markers(d, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(d, TRUE);
	source_check_size(source, d->image_width, d->image_height, MAX_JPEG_PIXELS);
	choose_output(&jpeg);

	jpeg_start_decompress(d);
	source_allocate(source, d->output_width, d->output_height);
	row = allocate(d->output_width * d->output_components);
	for (int y = 0; y < source->height; y++) {
		jpeg_read_scanlines(d, &row, 1);
		for (int x = 0; x < source->width; x++)
			source_put(source, x, y, from_samples(d, row + x * d->output_components));
	}

	for (jpeg_saved_marker_ptr marker = d->marker_list; marker; marker = marker->next) {
		if (marker->data_length > sizeof(EXIF_HEADER) &&
		    !memcmp(marker->data, EXIF_HEADER, sizeof(EXIF_HEADER))) {
			source_orient(source, marker->data + sizeof(EXIF_HEADER),
				      marker->data_length - sizeof(EXIF_HEADER));
			break;
		}
	}
	jpeg_destroy_decompress(d);
}
