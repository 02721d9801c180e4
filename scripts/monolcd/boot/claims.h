/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CLAIMS_H
#define CLAIMS_H

#include "boot.h"

/*
 * NULL, unless the panel of @entry needs something that it, or another line, has for another job.
 * Where that hangs on a filter that we cannot decide, set @warning instead.
 */
const char *claims_check(const struct boot *boot, const struct step *entry, const char **warning);

#endif
