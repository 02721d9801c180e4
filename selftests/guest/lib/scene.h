/* SPDX-License-Identifier: GPL-2.0-only */
/* Where most tests start: a DRM client with one panel-sized XRGB8888 buffer on show. */
#ifndef GUEST_SCENE_H
#define GUEST_SCENE_H

#include "glass.h"
#include "kms.h"
#include "paint.h"

struct scene {
	struct board *board;
	struct kms kms;
	struct buffer buffer;
};

/* Returns once a random picture is on the glass. */
void scene_open(struct scene *scene, struct board *board);
void scene_close(struct scene *scene);

/* Paints a new random picture into the buffer, without committing it. */
void scene_paint(struct scene *scene);

/* Waits for the glass to show the buffer, or dies. */
void scene_expect(struct scene *scene);

/* Commits the buffer and waits for the glass to show it. */
void scene_show(struct scene *scene);

/* Like scene_show(), but waits for a quiet bus before and after, to count only this frame. */
void scene_show_counted(struct scene *scene);

/* Switches the CRTC off, and checks that the chip is asleep and drives no dot. */
void scene_blank(struct scene *scene);

/* Switches it on again, and waits for the picture. */
void scene_unblank(struct scene *scene);

/*
 * Dies unless a picture fills the glass upright and unmirrored, and is neither faint nor too dark.
 * The board's own parameters are ignored: this judges the result of tuning them.
 */
void scene_require_upright(struct board *board);

#endif
