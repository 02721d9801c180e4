/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DIAGNOSE_H
#define DIAGNOSE_H

#include "panel/panel.h"

/* Explain each panel of the device tree that is not among @working. Return their number. */
int diagnose_nodes(const struct panel *working);

/* Explain why the device tree has no panel. */
void diagnose_config(void);

/*
 * Print the kernel's last errors and warnings about @device. Return false if this
 * user may not read them.
 */
bool print_kernel_errors(const char *device);

#endif
