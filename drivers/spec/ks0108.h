/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_SPEC_KS0108_H
#define MONOLCD_SPEC_KS0108_H

#include "spec.h"

#define KS0108_MIN_WIDTH		65
#define KS0108_MAX_WIDTH		192
#define KS0108_MAX_HEIGHT		64
#define KS0108_DEFAULT_WIDTH		128
#define KS0108_DEFAULT_HEIGHT		64
#define KS0108_BUSY_US			20

#endif
