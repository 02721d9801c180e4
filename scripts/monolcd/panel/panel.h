/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_H
#define PANEL_H

#include <stdbool.h>

/* The size of a character panel's cell, in pixels. */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

struct panel {
	struct panel *next;
	const char *name;	/* of the device on its bus, as in "spi0.0" */
	const char *driver;	/* without "monolcd-", as in "uc1601" */
	const char *sysfs;	/* the device's directory */
	const char *fb;		/* /dev/fbN */
	const char *card;	/* /dev/dri/cardN */
	int fb_index;
	int width, height;
	bool cells;		/* it is a character panel */
	const char *font;	/* the default font; on a character panel, the only one */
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
