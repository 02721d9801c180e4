/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading the XRGB8888 picture that another client shows on a card. This needs root. */
#ifndef CLIENTS_SHOWN_H
#define CLIENTS_SHOWN_H

#include "lib/kms.h"

/* Returns the ID of the framebuffer that the CRTC shows, or 0 if there is none. */
u32 framebuffer_on_show(int card);

struct canvas map_framebuffer(int card, u32 id);

#endif
