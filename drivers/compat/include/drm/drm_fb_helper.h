/* SPDX-License-Identifier: GPL-2.0-only */

/* The header has this name from Linux 7.4 on. */
#include <drm/clients/drm_fbdev_helper.h>
