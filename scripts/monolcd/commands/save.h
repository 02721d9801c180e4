/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SAVE_H
#define SAVE_H

#include "boot/entry.h"
#include "panel/settings.h"

/* Write the @live settings into the panel's entry in config.txt. @pending changes override them. */
void save_settings(const struct panel *panel, const struct live *live, struct change *pending);

#endif
