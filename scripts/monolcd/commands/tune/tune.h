/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TUNE_H
#define TUNE_H

#include "ask.h"
#include "commands/save.h"
#include "panel/canvas.h"

struct tune {
	const struct panel *panel;
	struct canvas *canvas;
	int fd;			/* of the framebuffer */
	struct live *live;
	struct change *pending;	/* what only a reboot can apply */
};

/* Put the canvas on the panel, and clear it for the next picture. */
static inline void tune_show(struct tune *tune)
{
	const char *hidden = canvas_put(tune->canvas, tune->fd);

	if (hidden)
		fail("%s", hidden);
	canvas_clear(tune->canvas);
}

static inline void tune_want(struct tune *tune, const char *name, int value)
{
	struct live *setting = live_find(tune->live, name);

	if (setting)
		setting->wanted = format("%d", value);
}

static inline void tune_apply(struct tune *tune)
{
	const struct live *failed = live_apply(tune->live);

	if (failed)
		fail_errno("cannot set %s", failed->name);
}

static inline void tune_defer(struct tune *tune, const char *name, int value)
{
	change_add(&tune->pending, name, format("%s=%d", name, value));
}

/* The steps. The first needs a picture on the glass. */
void tune_contrast(struct tune *tune, const char *picture);
void tune_position(struct tune *tune);
void tune_graphic(struct tune *tune);
void tune_cells(struct tune *tune);

/* False if the picture is in pieces, and stays so until a reboot. */
bool tune_selects(struct tune *tune);

#endif
