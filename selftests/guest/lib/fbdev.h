/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's /dev/fbN. */
#ifndef GUEST_FBDEV_H
#define GUEST_FBDEV_H

#include <linux/fb.h>

#include "board.h"
#include "canvas.h"

struct fbdev {
	int fd;
	int index;		/* the N of /dev/fbN */
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct canvas canvas;	/* the virtual screen, in the mapping */
};

/* Opens and maps the device, and does no modeset. It must have the board's fb-depth. */
void fbdev_open(struct fbdev *fbdev, const struct board *board);
void fbdev_close(struct fbdev *fbdev);

extern const int fbdev_depths[4];

/* FBIOPUT_VSCREENINFO. After a success, @fbdev describes and maps the new screen. */
int fbdev_put(struct fbdev *fbdev, struct fb_var_screeninfo var);

/* Sets the visible size, the virtual size and the depth, as "fbset -g" does, with no panning. */
void fbdev_set(struct fbdev *fbdev, int width, int height, int columns, int rows, int depth);

/* Restores the panel's full size and its fb-depth. */
void fbdev_reset(struct fbdev *fbdev, const struct board *board);

int fbdev_pan(struct fbdev *fbdev, int x, int y);

/* Sends @area of @canvas, in the same format, to the same place with write(). */
void fbdev_write(struct fbdev *fbdev, const struct canvas *canvas, struct rect area);

int fbdev_blank(struct fbdev *fbdev, bool blank);

/* Stops or resumes all drawing by the console, its cursor included, on every framebuffer. */
void console_mute(bool mute);

/* Maps virtual terminal @vt (from 1) to this device, as con2fbmap does. */
void fbdev_map_console(struct fbdev *fbdev, int vt);

#endif
