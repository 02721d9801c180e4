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
	struct setting *settings;
	struct change *pending;	/* changes that only a reboot can apply */
};

/* Put the canvas on the panel, and clear it for the next picture. */
static inline void tune_show(struct tune *tune)
{
	const char *hidden = canvas_put(tune->canvas, tune->fd);

	if (hidden)
		fail("%s", hidden);
	canvas_clear(tune->canvas);
}

/* Choose a value for the next tune_apply(). A setting that the panel lacks is ignored. */
static inline void tune_want(struct tune *tune, const char *name, int value)
{
	struct setting *setting = settings_find(tune->settings, name);

	if (setting)
		setting->wanted = format("%d", value);
}

static inline void tune_apply(struct tune *tune)
{
	const struct setting *failed = settings_apply(tune->settings);

	if (failed)
		fail_errno("cannot set %s", failed->name);
}

/* Note an overlay parameter that is to be saved, and takes effect after a reboot. */
static inline void tune_defer(struct tune *tune, const char *name, int value)
{
	change_add(&tune->pending, name, format("%s=%d", name, value));
}

/* The steps. tune_contrast() needs something on the glass, which @picture names for the user. */
void tune_contrast(struct tune *tune, const char *picture);
void tune_position(struct tune *tune);
void tune_graphic(struct tune *tune);
void tune_cells(struct tune *tune);

/* Returns false if the chip selects are wrong, so that no other step can work before a reboot. */
bool tune_selects(struct tune *tune);

/* Likewise if the OLED has another chip than its overlay says. */
bool tune_oled(struct tune *tune);

#endif
