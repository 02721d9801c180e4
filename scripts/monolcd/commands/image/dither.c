// SPDX-License-Identifier: GPL-2.0-only
/*
 * From greys to dots.
 */
#include <limits.h>

#include "dither.h"
#include "util.h"

static int grey_at(const struct fitted *fitted, int x, int y)
{
	x = MIN(MAX(x, 0), fitted->width - 1);
	y = MIN(MAX(y, 0), fitted->height - 1);
	return fitted->grey[y * fitted->width + x];
}

/* Floyd-Steinberg. @error is in sixteenths, in rows of @pitch with a spare entry at each end. */
static bool diffuse(int grey, int *error, int pitch)
{
	bool bright;

	grey += *error / 16;
	bright = grey > WHITE / 2;
	grey -= bright * WHITE;
	error[1] += 7 * grey;
	error[pitch - 1] += 3 * grey;
	error[pitch] += 5 * grey;
	error[pitch + 1] += grey;
	return bright;
}

/* Ordered dithering, with the 8x8 Bayer matrix computed from the bits of @x and @y. */
static bool order(int grey, int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return grey >= 4 * rank + 2;
}

/* Of two dots that share a line equally, the first gets it. */
static bool is_peak(int before, int here, int after, int contrast)
{
	return here > before && here >= after && 2 * here - before - after >= contrast;
}

/* Whether a dot is on a thin line that is brighter than its sides, or with a @sign of -1 darker. */
static bool is_line(const struct fitted *fitted, int x, int y, int sign, int contrast)
{
	int here = sign * grey_at(fitted, x, y);

	return is_peak(sign * grey_at(fitted, x - 1, y), here, sign * grey_at(fitted, x + 1, y),
		       contrast) ||
	       is_peak(sign * grey_at(fitted, x, y - 1), here, sign * grey_at(fitted, x, y + 1),
		       contrast);
}

/*
 * Shrinking makes a thin line too faint for the threshold, so a dot on such a line is inverted.
 * The exception is a dot that is also on a strong line of its own tone, which would get a gap.
 */
bool dither_cut(const struct fitted *fitted, int x, int y, int line_contrast)
{
	bool bright = grey_at(fitted, x, y) > WHITE / 2;
	int sign = bright ? 1 : -1;

	return bright != (is_line(fitted, x, y, -sign, line_contrast) &&
			  !is_line(fitted, x, y, sign, MAX(line_contrast, WHITE / 2)));
}

void dither(struct canvas *canvas, const struct fitted *fitted, enum dither method)
{
	int pitch = fitted->width + 2;
	int *errors = allocate(pitch * (fitted->height + 1) * sizeof(*errors));
	bool *row = canvas->bright + (canvas->height - fitted->height) / 2 * canvas->width +
		    (canvas->width - fitted->width) / 2;
	int line_contrast = fitted->survey.black_and_white ? FAINT_LINE : INT_MAX;
	bool art = method == DITHER_ART && (fitted->art || fitted->survey.blank);

	memset(canvas->bright, art ? fitted->bright_art_margin : fitted->bright_margin,
	       canvas->width * canvas->height);
	if (art && !fitted->art)
		return;
	for (int y = 0; y < fitted->height; y++, row += canvas->width) {
		for (int x = 0; x < fitted->width; x++) {
			int grey = grey_at(fitted, x, y);

			if (art)
				row[x] = isset(fitted->art, y * fitted->width + x);
			else if (method == DITHER_DIFFUSION)
				row[x] = diffuse(grey, &errors[y * pitch + x + 1], pitch);
			else if (method == DITHER_ORDERED)
				row[x] = order(grey, x, y);
			else
				row[x] = dither_cut(fitted, x, y, line_contrast);
		}
	}
}
