// SPDX-License-Identifier: GPL-2.0-only
/*
 * From greys to dots.
 */
#include <limits.h>

#include "dither.h"
#include "util.h"

static int grey_at(const struct frame *frame, int x, int y)
{
	x = MIN(MAX(x, 0), frame->width - 1);
	y = MIN(MAX(y, 0), frame->height - 1);
	return frame->grey[y * frame->width + x];
}

/* Floyd-Steinberg, in sixteenths. The rows are @pitch long, with a margin at each end. */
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

/* Against a Bayer matrix of 8x8. */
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
static bool is_line(const struct frame *frame, int x, int y, int sign, int contrast)
{
	int here = sign * grey_at(frame, x, y);

	return is_peak(sign * grey_at(frame, x - 1, y), here, sign * grey_at(frame, x + 1, y),
		       contrast) ||
	       is_peak(sign * grey_at(frame, x, y - 1), here, sign * grey_at(frame, x, y + 1),
		       contrast);
}

/* Shrinking makes a thin line too faint for a threshold. A dip along a line is no line itself. */
bool dither_cut(const struct frame *frame, int x, int y, int line_contrast)
{
	bool bright = grey_at(frame, x, y) > WHITE / 2;
	int sign = bright ? 1 : -1;

	return bright != (is_line(frame, x, y, -sign, line_contrast) &&
			  !is_line(frame, x, y, sign, MAX(line_contrast, WHITE / 2)));
}

void dither(struct canvas *canvas, const struct frame *frame, enum dither method)
{
	int pitch = frame->width + 2;
	int *errors = allocate(pitch * (frame->height + 1) * sizeof(*errors));
	bool *row = canvas->bright + (canvas->height - frame->height) / 2 * canvas->width +
		    (canvas->width - frame->width) / 2;
	int line_contrast = frame->survey.black_and_white ? FAINT_LINE : INT_MAX;
	bool art = method == DITHER_ART && (frame->art || frame->survey.blank);

	memset(canvas->bright, art ? frame->bright_art_margin : frame->bright_margin,
	       canvas->width * canvas->height);
	if (art && !frame->art)
		return;
	for (int y = 0; y < frame->height; y++, row += canvas->width) {
		for (int x = 0; x < frame->width; x++) {
			int grey = grey_at(frame, x, y);

			if (art)
				row[x] = isset(frame->art, y * frame->width + x);
			else if (method == DITHER_DIFFUSION)
				row[x] = diffuse(grey, &errors[y * pitch + x + 1], pitch);
			else if (method == DITHER_ORDERED)
				row[x] = order(grey, x, y);
			else
				row[x] = dither_cut(frame, x, y, line_contrast);
		}
	}
}
