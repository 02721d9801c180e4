/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_ST7066U_H
#define MONOLCD_SPEC_ST7066U_H

#include "spec.h"

#define ST7066U_MIN_COLUMNS		8
#define ST7066U_MAX_COLUMNS		40
#define ST7066U_DEFAULT_COLUMNS		16
#define ST7066U_DEFAULT_ROWS		2

#endif
