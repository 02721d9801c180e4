/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OVERLAYS_H
#define OVERLAYS_H

#include <stdbool.h>

#include "dtparam/overlay.h"

/* The overlays that monolcd ships, NULL-terminated. Each is named DRIVER-BUS. */
extern const char *const overlay_names[];

bool overlays_is_ours(const char *name);

/* The DRIVER of such a name. */
const char *overlays_chip(const char *name);

/* Whether @name, one of ours, is for an OLED. */
bool overlays_glows(const char *name);

/* The overlay in that file. It lasts until exit. */
struct overlay *overlays_read(const char *path);

/* The same, but return NULL if the file is missing or malformed. */
struct overlay *overlays_try(const char *path);

/* Whether @setting, which is NAME or NAME=VALUE, is meant for @overlay. */
bool overlays_has_parameter(const struct overlay *overlay, const char *setting);

#endif
