/* SPDX-License-Identifier: GPL-2.0-only */
/* Dashboards of 128x64 in the colours of real themes, and of random ones. */
#ifndef HOST_DASHBOARD_H
#define HOST_DASHBOARD_H

#include "scene.h"

struct theme {
	const char *name;
	u32 page, text, dim, alarm, link, button, label, bar;
};

/* Light and dark ones take turns. The first six are those of GTK, LVGL and the web. */
extern const struct theme themes[14];

/* Any page, with colours that differ from their grounds by at least 80 in some channel. */
struct theme random_theme(bool grey);

/* Five texts of @size pixels, a button and a bar. @word is one of the texts. */
struct scene draw_dashboard(const struct theme *theme, int size, const char *word);

/* Large bold figures of @size pixels, a shaded button with its label, and a chart. */
struct scene draw_gauges(const struct theme *theme, int size, enum shading shading);

/* What has its ground on one side only, what is faint, and text with a line or a shadow. */
struct scene draw_window(const struct theme *theme);

#endif
