/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GUEST_VIEWER_H
#define GUEST_VIEWER_H

#include "../lib/glass.h"

/* All that someone in front of the panel has to go by. */
struct sight {
	struct glass glass;
	bool faint, too_dark;
	bool unmoved;		/* the last key changed nothing on the glass */
};

/* What they type, having read @question. NULL if they wait. */
const char *viewer_answer(const char *question, const struct sight *sight);

#endif
