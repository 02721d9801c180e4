/* SPDX-License-Identifier: GPL-2.0-only */
/* A window that covers the panel, from an ordinary client that knows nothing of it. */
#ifndef CLIENTS_WINDOW_H
#define CLIENTS_WINDOW_H

#include "lib/canvas.h"

/* x11.c and wayland.c each provide these, for one window a process. */
struct canvas window_open(int width, int height);

/*
 * Hands over the whole canvas as damaged, and waits until the server asks for the next frame.
 * Returns the timestamp of that event, in milliseconds.
 */
u32 window_present(void);

#endif
