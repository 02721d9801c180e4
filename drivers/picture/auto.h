/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The automatic conversion turns a picture in colour into the converted frame, so that text and
 * shapes stay visible whatever their colours are. It also builds outside the kernel, where it
 * needs -fno-strict-aliasing as all kernel code does.
 *
 * Each dot starts with its own tone, which is the one that the conversion "max" gives it: bright
 * if any channel is 128 or more, else dark. By that rule alone, a white label on a blue button on
 * a white window would be all bright. So five steps find what is drawn on what, and flip the
 * tones of dots that would vanish. Here the button becomes dark, and its label stays bright.
 *
 * 1. flat.c     marks the runs of nearly one colour in each row: the window and the button.
 * 2. bands.c    joins the marked dots of each column into bands: window, button, window.
 * 3. shapes.c   gives a band the opposite tone of the ground that lies above and below it.
 * 4. ink.c      gives text and lines the opposite tone of their band, and draws a horizontal
 *               outline where two areas of different colour still have the same tone.
 * 5. outline.c  draws the vertical outlines, and writes the frame.
 *
 * auto.c and columns.c run the steps, and dots.h defines their terms. All steps keep three rules:
 *
 * - They use no statistic of the whole picture, such as its commonest colour. So a small change
 *   cannot invert the whole frame.
 * - They use no fixed grid. So a scroll in the picture is also a scroll in the frame, which the
 *   planner can recognise.
 * - They visit each dot a bounded number of times. So no picture can make them slow.
 */

#ifndef MONOLCD_AUTO_H
#define MONOLCD_AUTO_H

#include "formats.h"

/**
 * struct monolcd_auto - the state of the automatic conversion for one picture
 * @frame: the converted frame, which receives the result
 * @width: its width
 * @height: its height
 * @has_colour: some pixel is neither black nor white. While this is false, the frame itself
 *	describes the picture, and @dots is out of date. Code that writes to the frame without
 *	this conversion must clear it.
 * @buffer: the one allocation that holds all the arrays below
 * @dots: the top left dot of the colour copy; see dots.h
 * @pitch: distance between two rows of @dots, in dots
 * @coloured: the dot at which a colour was last found, where the next search looks first
 * @changed: the dots that have changed since the last monolcd_auto_finish()
 * @bands: room for the bands of one column
 * @details: room for the details of those bands
 * @band_tops: for each column, a bitmap of the rows at which its bands begin
 */
struct monolcd_auto {
	u8 *frame;
	int width;
	int height;
	bool has_colour;
	void *buffer;
	u32 *dots;
	long pitch;
	const u32 *coloured;
	struct drm_rect changed;
	struct monolcd_band *bands;
	struct monolcd_detail *details;
	unsigned long *band_tops;
};

size_t monolcd_auto_buffer_size(int width, int height);
void monolcd_auto_init(struct monolcd_auto *conv, u8 *frame, int width, int height,
		       void *buffer);
void monolcd_auto_put(struct monolcd_auto *conv, const struct monolcd_span *span);
void monolcd_auto_finish(struct monolcd_auto *conv, struct drm_rect *damage);

#endif
