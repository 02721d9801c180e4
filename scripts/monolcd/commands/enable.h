/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ENABLE_H
#define ENABLE_H

#include "boot/boot.h"

/* Put the entry for @words into @config in place of that overlay's others, and write nothing. */
struct line *enable_on_trial(struct config *config, const char **words);

/*
 * NULL if the entry at @line can work, or else why not. Either way, set @best to the one of
 * @boots that suits it best.
 */
const char *enable_objection(const struct boot *boots, const struct line *line,
			     const struct boot **best);

#endif
