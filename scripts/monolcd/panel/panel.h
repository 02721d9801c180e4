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
	bool glows;		/* it is an OLED, whose "backlight" is its own brightness */
	const char *font;	/* the default font; on a character panel, the only one */
};

/* The panel behind /dev/fb@fb_index, or NULL. */
struct panel *panel_at(int fb_index);

/* All panels that have a framebuffer. */
struct panel *panel_list(void);

/* The panel that --panel names, or else the only one. */
const struct panel *panel_choose(void);

/* Whether its "glass" setting says positive or negative. An OLED is always negative. */
bool panel_knows_glass(const struct panel *panel);

/*
 * NULL, or a message of two lines on why the panel gets no picture and what to check. NULL does not
 * prove that a module is there: only I2C can tell. On I2C each call costs one byte on the bus.
 */
const char *panel_fault(const struct panel *panel);

/* Like panel_fault(), but search the panel's bus for it, and add the command that would mend it. */
const char *panel_fault_searched(const struct panel *panel);

/* Fail if there is a panel_fault(). For a command that has done its job, which was @done. */
void panel_check(const struct panel *panel, const char *done);

#endif
