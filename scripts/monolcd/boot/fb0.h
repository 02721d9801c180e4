/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FB0_H
#define FB0_H

#include "boot.h"

/* Reserve fb0 by a line before @entry, if any of @boots needs that. Return a note, or NULL. */
const char *fb0_reserve(struct config *config, const struct boot *boots, struct line *entry);

/* Remove what fb0_reserve() added, and no line of the user's. */
void fb0_release(struct config *config);

#endif
