/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WANDER_H
#define WANDER_H

#include "label.h"

/* Check the value of --screensaver. */
void wander_check_option(void);

/*
 * What to draw the status of @screen on. Under the screensaver that is a smaller canvas, which
 * wander_place() copies to @screen. Otherwise it is @screen itself.
 */
struct surface wander_surface(struct canvas *screen);

/* The number of steps after which the picture has been in each place equally often. */
int wander_steps(const struct canvas *screen, const struct surface *surface);

/* The step that is due by the clock, so that a restart does not favour the first places. */
int wander_step_now(void);

/* Put the picture of @surface on @screen, in its place for @step. */
void wander_place(struct canvas *screen, const struct surface *surface, int step);

#endif
