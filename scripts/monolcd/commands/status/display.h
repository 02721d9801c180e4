/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "label.h"
#include "light.h"
#include "reading.h"

/* A panel that shows the status. */
struct display {
	struct display *next;
	struct canvas *screen;
	struct surface surface;
	struct light light;
	bool awake;		/* a picture has reached the glass since the panel was opened */
	bool warned;		/* that the picture cannot be seen */
	int page;		/* may be out of range after a turn */
};

/* The panel that --panel names, or else all of them. */
struct display *displays_open(void);

void displays_close(struct display *displays);

/* Whether one of them has the framebuffer @name, such as "fb1". */
bool displays_include(const struct display *displays, const char *name);

/* Whether displays_open() would now give a panel that they do not include. */
bool displays_lack_a_panel(const struct display *displays);

/* Whether another "monolcd status" was given this panel by name, and so has it. */
bool display_is_taken(const struct display *display);

/*
 * Show the current page of @readings, unless another command is using the panel. Return NULL, or a
 * message on why the picture cannot be seen.
 */
const char *display_show(struct display *display, const struct reading *readings);

#endif
