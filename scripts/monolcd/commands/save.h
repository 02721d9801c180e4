/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SAVE_H
#define SAVE_H

#include "boot/entry.h"
#include "panel/settings.h"

/* Make the panel's entry in config.txt give what is @live, and on top of that the @pending. */
void save_settings(const struct panel *panel, const struct live *live, struct change *pending);

#endif
