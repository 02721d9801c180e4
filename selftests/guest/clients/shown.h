/* SPDX-License-Identifier: GPL-2.0-only */
/* The colour picture that another client has on a card. Only root may look. */
#ifndef CLIENTS_SHOWN_H
#define CLIENTS_SHOWN_H

#include "lib/kms.h"

/* Maps an XRGB8888 buffer of any card. */
struct canvas map_buffer(int card, u32 handle, int width, int height, int pitch);

/* The framebuffer's ID, or 0 if there is none. */
u32 framebuffer_on_show(int card);

struct canvas map_framebuffer(int card, u32 id);

#endif
