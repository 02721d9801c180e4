// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing a picture to the panel's size.
 */
#include "art.h"
#include "fit.h"
#include "qr.h"
#include "util.h"

static int gcd(int a, int b)
{
	return b ? gcd(b, a % b) : a;
}

/*
 * Return the whole factor by which pixel art was enlarged, or 1. All its edges lie on multiples of
 * that factor, and its finest detail is exactly that wide.
 */
static int enlargement(const struct picture *picture)
{
	int factor = gcd(picture->width, picture->height), finest = picture->width + 1;

	for (int y = 0; y < picture->height && factor > 1; y++) {
		for (int x = 0, edge = 0; x < picture->width; x++) {
			struct pixel here = picture_colour(picture, x, y);

			if (y && pixel_distance(here, picture_colour(picture, x, y - 1)))
				factor = gcd(y, factor);
			if (x && pixel_distance(here, picture_colour(picture, x - 1, y))) {
				factor = gcd(x, factor);
				finest = MIN(finest, x - edge);
				edge = x;
			}
		}
	}
	return finest == factor ? factor : 1;
}

/* Keep the shape, and enlarge only by whole factors, which leaves icons sharp. */
static double choose_scale(const struct picture *picture, const struct canvas *canvas, int margin)
{
	double scale = MIN((double)canvas->width / (picture->width + 2 * margin),
			   (double)canvas->height / (picture->height + 2 * margin));

	return scale > 1 ? (int)scale : scale;
}

/* Scale @picture and turn it into greys. */
static struct fitted scale_by(const struct picture *picture, double scale)
{
	struct fitted fitted = {
		.width = scaled_side(picture->width, scale),
		.height = scaled_side(picture->height, scale),
		.background = picture->background,
		.bright_margin = picture->background,
	};
	struct picture copy;
	const void *mark;

	fitted.grey = allocate(fitted.width * fitted.height);
	mark = memory_mark();
	copy = picture_scaled(picture, scale);
	for (int i = 0; i < fitted.width * fitted.height; i++)
		fitted.grey[i] = pixel_grey(copy.pixels[i]);
	memory_release(mark);
	return fitted;
}

/* The margin takes the tone of the picture's ground, except that a blank picture must show. */
static struct fitted fit(const struct picture *picture, const struct canvas *canvas,
			 bool transparent)
{
	double scale = choose_scale(picture, canvas, 0);
	struct fitted fitted = scale_by(picture, scale);

	fitted.survey = survey_picture(picture, transparent);
	if (fitted.survey.art || (fitted.survey.has_ground && !fitted.survey.blank))
		fitted.bright_margin = pixel_grey(fitted.survey.ground) > WHITE / 2;
	if (fitted.survey.art)
		art_draw(&fitted, picture, scale);
	return fitted;
}

/* Return whether the picture has transparent parts. An opaque one gets the canvas's background. */
static bool choose_background(struct picture *picture, const struct canvas *canvas)
{
	int background = survey_background(picture);

	picture->background = background >= 0 ? background : canvas->cells ? WHITE : 0;
	return background >= 0;
}

struct fitted fit_frame(struct picture picture, const struct canvas *canvas,
			const struct fitted *first)
{
	bool transparent = choose_background(&picture, canvas);

	if (first)
		picture.background = first->background;
	return fit(&picture, canvas, transparent);
}

/* A code scans better with a quiet zone of one module than with larger modules and none. */
static struct fitted fit_qr_code(const struct picture *code, const struct canvas *canvas)
{
	double scale = choose_scale(code, canvas, 1);

	if (scale < 1)
		scale = choose_scale(code, canvas, 0);
	if (scale < 1)
		warnx("this QR code has %d modules a side and the panel %d dots, %s", code->width,
		      MIN(canvas->width, canvas->height), "so it will not scan; put less in it");
	return scale_by(code, scale);
}

struct fitted fit_still(struct picture picture, const struct canvas *canvas)
{
	bool transparent = choose_background(&picture, canvas);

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
	return fit(&picture, canvas, transparent);
}
