/* SPDX-License-Identifier: GPL-2.0-only */

/* Character controllers outside this tree include it under this name. */
#include "monolcd.h"
