/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_ST7920_H
#define MONOLCD_SPEC_ST7920_H

#include "spec.h"

#define ST7920_MAX_SPI_HZ		2500000
#define ST7920_MAX_WIDTH		256
#define ST7920_MAX_HEIGHT		64
#define ST7920_DEFAULT_WIDTH		128
#define ST7920_DEFAULT_HEIGHT		64
#define ST7920_BUSY_US			83

#endif
