/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The automatic conversion. Pure, and also builds on the host. As all kernel
 * code, it needs -fno-strict-aliasing.
 *
 * A dot starts with the tone that the conversion "max" gives it, bright or dark.
 * Whatever would vanish that way is then found, and shown in the other tone:
 *
 * flat.c     finds the flat runs of each row, which are what things are drawn on.
 * bands.c    goes down each column, and joins flat dots of one colour into bands.
 * shapes.c   makes a band the opposite of the ground that lies above and below it.
 * ink.c      makes the strokes on a band the opposite of that band. Where two
 *            bands still meet in one tone, it draws an outline between them.
 * outline.c  does that where areas meet side by side, and writes the bitmap.
 *
 * No step knows anything about the picture as a whole, such as its commonest
 * colour, so a small change cannot turn all of it over. None knows where in the
 * picture it is, so what scrolls in colour also scrolls in one bit. Each looks at
 * a dot only a bounded number of times, whatever the picture.
 */

#ifndef MONOLCD_AUTO_H
#define MONOLCD_AUTO_H

#include "formats.h"

/**
 * struct monolcd_auto - the state of the automatic conversion for one picture
 * @picture: the bitmap that receives the result
 * @width: its width
 * @height: its height
 * @has_colour: some dot is neither black nor white. Otherwise @picture says all
 *	that there is to know, and @dots is not kept up. Whoever draws into
 *	@picture by other means clears this.
 * @buffer: the memory of all arrays
 * @dots: the top left dot of the copy in colour; see dots.h
 * @pitch: dots from one of its rows to the next
 * @coloured: the dot at which a colour was last found
 * @changed: the dots that have changed since the last monolcd_auto_finish()
 * @bands: room for the bands of one column
 * @details: room for their details
 * @band_tops: for each column, a bitmap of the rows at which its bands begin
 */
struct monolcd_auto {
	u8 *picture;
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
void monolcd_auto_init(struct monolcd_auto *conv, u8 *picture, int width, int height,
		       void *buffer);
void monolcd_auto_put(struct monolcd_auto *conv, const struct monolcd_span *span);
void monolcd_auto_finish(struct monolcd_auto *conv, struct drm_rect *damage);

#endif
