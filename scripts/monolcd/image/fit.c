// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing a picture to the panel's size.
 */
#include <sys/param.h>

#include "../util.h"
#include "fit.h"
#include "qr.h"

#define NEARLY		48	/* black or white, within this many levels */
#define FLAT		16

/* What contrasts with a picture that has transparent parts; the canvas's colour for any other. */
static int choose_background(const struct picture *picture, const struct canvas *canvas)
{
	uint64_t light = 0, cover = 0;
	bool transparent = false;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			const struct pixel *p = picture_at(picture, x, y);

			light += p->grey * p->alpha;
			cover += p->alpha;
			transparent |= p->alpha <= WHITE / 2;
		}
	}
	return (transparent ? 2 * light < cover * WHITE : canvas->cells) ? WHITE : 0;
}

/* Art has greys only at its edges. A halftone has none, but is nearly all edges. */
static bool is_art(const struct picture *picture)
{
	int dark = 0, bright = 0, grey = 0, flat_grey = 0, edges = 0, all, ink;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int here = picture_grey(picture, x, y);
			int left = picture_grey(picture, MAX(x - 1, 0), y);

			edges += (here > WHITE / 2) != (left > WHITE / 2);
			if (here < NEARLY) {
				dark++;
			} else if (here > WHITE - NEARLY) {
				bright++;
			} else {
				int above = picture_grey(picture, x, MAX(y - 1, 0));

				grey++;
				flat_grey += abs(here - left) < FLAT && abs(here - above) < FLAT;
			}
		}
	}
	all = dark + bright + grey;
	ink = MIN(dark, bright);
	return ink && grey <= all / 4 && grey <= 3 * ink && flat_grey <= ink / 8 &&
	       edges <= all / 4;
}

static int gcd(int a, int b)
{
	return b ? gcd(b, a % b) : a;
}

/* The whole factor by which a picture was once enlarged. Its finest detail has that width. */
static int enlargement(const struct picture *picture)
{
	int factor = gcd(picture->width, picture->height), finest = picture->width + 1;

	for (int y = 0; y < picture->height && factor > 1; y++) {
		for (int x = 0, edge = 0; x < picture->width; x++) {
			int here = picture_grey(picture, x, y);

			if (y && here != picture_grey(picture, x, y - 1))
				factor = gcd(y, factor);
			if (x && here != picture_grey(picture, x - 1, y)) {
				factor = gcd(x, factor);
				finest = MIN(finest, x - edge);
				edge = x;
			}
		}
	}
	return finest == factor ? factor : 1;
}

/* The mean grey of what lies under a dot of @frame. */
static int sample(const struct picture *picture, const struct frame *frame, int x, int y)
{
	int left = x * picture->width / frame->width, top = y * picture->height / frame->height;
	int right = MAX(left + 1, (x + 1) * picture->width / frame->width);
	int bottom = MAX(top + 1, (y + 1) * picture->height / frame->height);
	uint64_t sum = 0;

	for (int row = top; row < bottom; row++)
		for (int column = left; column < right; column++)
			sum += picture_grey(picture, column, row);
	return sum / ((right - left) * (bottom - top));
}

/* Keep the shape, and enlarge only by whole factors, which leaves icons sharp. */
static double choose_scale(const struct picture *picture, const struct canvas *canvas, int margin)
{
	double scale = MIN((double)canvas->width / (picture->width + 2 * margin),
			   (double)canvas->height / (picture->height + 2 * margin));

	return scale > 1 ? (int)scale : scale;
}

static struct frame scale_by(const struct picture *picture, double scale)
{
	struct frame frame = {
		.width = MAX(1, (int)(picture->width * scale + 0.5)),
		.height = MAX(1, (int)(picture->height * scale + 0.5)),
		.background = picture->background,
		.art = is_art(picture),
	};

	frame.grey = allocate(frame.width * frame.height);
	for (int y = 0; y < frame.height; y++)
		for (int x = 0; x < frame.width; x++)
			frame.grey[y * frame.width + x] = sample(picture, &frame, x, y);
	return frame;
}

struct frame fit_frame(struct picture picture, const struct canvas *canvas,
		       const struct frame *first)
{
	picture.background = first ? first->background : choose_background(&picture, canvas);
	return scale_by(&picture, choose_scale(&picture, canvas, 0));
}

/* All the rest of the panel is its margin. A module of that is worth more than larger modules. */
static struct frame fit_qr_code(const struct picture *code, const struct canvas *canvas)
{
	double scale = choose_scale(code, canvas, 1);

	if (scale < 1)
		scale = choose_scale(code, canvas, 0);
	if (scale < 1)
		warnx("this QR code has %d modules a side and the panel %d dots, %s", code->width,
		      MIN(canvas->width, canvas->height), "so it will not scan; put less in it");
	return scale_by(code, scale);
}

struct frame fit_still(struct picture picture, const struct canvas *canvas)
{
	picture.background = choose_background(&picture, canvas);
	if ((picture.width != canvas->width || picture.height != canvas->height) &&
	    qr_extract(&picture))
		return fit_qr_code(&picture, canvas);

	if (choose_scale(&picture, canvas, 0) < 1) {
		int factor = enlargement(&picture);
		struct picture small = {
			picture.width / factor, picture.height / factor, picture.pixels,
			picture.step_x * factor, picture.step_y * factor, picture.background,
		};

		if (choose_scale(&small, canvas, 0) >= 1)
			picture = small;
	}
	return scale_by(&picture, choose_scale(&picture, canvas, 0));
}
