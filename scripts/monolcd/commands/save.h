/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SAVE_H
#define SAVE_H

#include "boot/entry.h"
#include "panel/settings.h"

/* Write the settings in @list to the panel's entry in config.txt. @pending overrides them. */
void save_settings(const struct panel *panel, const struct setting *list, struct change *pending);

#endif
