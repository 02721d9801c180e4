/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CLAIMS_H
#define CLAIMS_H

#include "boot.h"

/*
 * Return a message if the panel of @entry needs a resource that the same or another line uses for
 * something else, and otherwise NULL. If the conflict depends on a filter that we cannot decide,
 * or on an OLED's overlay that we cannot read, put the message in @warning instead.
 */
const char *claims_check(const struct boot *boot, const struct step *entry, const char **warning);

/* Whether @step loads an overlay for the kernel's own OLED drivers, as the Pi's ssd1306 does. */
bool claims_is_kernel_oled(const struct step *step);

#endif
