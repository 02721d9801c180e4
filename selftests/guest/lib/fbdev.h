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
	struct canvas canvas;	/* the mapping */
};

/* Opens and maps the device, and does no modeset. */
void fbdev_open(struct fbdev *fbdev, const struct board *board);
void fbdev_close(struct fbdev *fbdev);

/* Sends @area of @canvas, an XRGB8888 one, to the same place with write(). */
void fbdev_write(struct fbdev *fbdev, const struct canvas *canvas, struct rect area);

int fbdev_blank(struct fbdev *fbdev, bool blank);

/* Keeps the console, cursor included, from drawing on any framebuffer, or lets it again. */
void console_mute(bool mute);

/* Maps virtual terminal @vt (from 1) to this device, as con2fbmap does. */
void fbdev_map_console(struct fbdev *fbdev, int vt);

#endif
