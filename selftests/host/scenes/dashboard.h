/* SPDX-License-Identifier: GPL-2.0-only */
/* Test pictures: dashboards in the colours of real themes, and of random ones. */
#ifndef HOST_DASHBOARD_H
#define HOST_DASHBOARD_H

#include "scene.h"

struct theme {
	const char *name;
	u32 page, text, dim, alarm, link, button, label, bar;
};

/* Light and dark ones take turns. The first six are those of GTK, LVGL and the web. */
extern const struct theme themes[14];

/*
 * A random page colour. Each other colour differs from its background by 80 or more in a channel.
 */
struct theme random_theme(bool grey);

/* Five texts of @size pixels, a button and a bar. @word is one of the texts. */
struct scene draw_dashboard(const struct theme *theme, int size, const char *word);

/* Large bold figures of @size pixels, a shaded button with its label, and a chart. */
struct scene draw_gauges(const struct theme *theme, int size, enum shading shading);

/* The hard cases: items at the picture's edge, faint ones, and underlined or shadowed text. */
struct scene draw_window(const struct theme *theme);

#endif
