// SPDX-License-Identifier: GPL-2.0-only

#include <linux/string.h>

#include "layout.h"

void lay_out_row(struct monolcd_plan *plan, unsigned int y)
{
	unsigned int stride = monolcd_stride(plan->width), commons = plan->ram->commons;

	memcpy(plan->want + y % commons * monolcd_image_stride(plan) +
	       y / commons * plan->ram->columns / 2, plan->frame + y * stride, stride);
}
