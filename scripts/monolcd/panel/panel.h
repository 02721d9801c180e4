/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_H
#define PANEL_H

#include <stdbool.h>

/* A character module's cell, in pixels. */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

struct panel {
	struct panel *next;
	const char *name;	/* of the device on its bus, as in "spi0.0" */
	const char *driver;
	const char *sysfs;
	const char *fb;
	const char *card;
	int fb_index;
	int width, height;
	bool cells;		/* it is a character module */
	const char *font;	/* the usual one; on a character module, the only one */
};

/* The panel behind /dev/fb@fb_index, or NULL. */
struct panel *panel_at(int fb_index);

/* All panels that have a framebuffer. */
struct panel *panel_list(void);

/* The panel that --panel names, or else the only one. */
const struct panel *panel_choose(void);

/* Whether its "glass" setting says positive or negative. */
bool panel_knows_glass(const struct panel *panel);

#endif
