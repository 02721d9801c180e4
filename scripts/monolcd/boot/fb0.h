/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FB0_H
#define FB0_H

#include "boot.h"

/* If one of @boots needs it, add the line before @entry. Return a note for the user, or NULL. */
const char *fb0_reserve(struct config *config, const struct boot *boots, struct line *entry);

/* Remove what fb0_reserve() added, and no line of the user's. */
void fb0_release(struct config *config);

#endif
