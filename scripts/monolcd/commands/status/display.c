// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels that show the status.
 */
#include <fcntl.h>
#include <unistd.h>

#include "command.h"
#include "display.h"
#include "draw.h"
#include "panel/lock.h"
#include "util.h"
#include "wander.h"

static struct display *display_open(const struct panel *panel, struct display *next)
{
	struct display *display = allocate(sizeof(*display));
	struct canvas *canvas = canvas_for(panel);

	canvas->is_text = true;
	canvas->fd = open(panel->fb, O_RDWR | O_CLOEXEC);
	if (canvas->fd < 0)
		fail_errno("cannot open %s", panel->fb);
	if (!lock_take(canvas->fd, options[OPT_PANEL] ? ONE_STATUS : EVERY_STATUS))
		fail("another \"monolcd status\" has %s; end it first, as with: %s%s", panel->name,
		     "sudo systemctl stop monolcd-status",
		     options[OPT_PANEL] ? format("@%s", panel->name) : "");
	canvas_warn_of_console(canvas);

	display->screen = canvas;
	display->surface = wander_surface(canvas);
	display->light = light_open(panel);
	display->next = next;
	return display;
}

/* A panel that has just appeared is root's alone, until udev gives it to the group video. */
static bool is_ready(const struct panel *panel)
{
	return !access(panel->fb, W_OK);
}

struct display *displays_open(void)
{
	const struct panel *panels = panel_list();
	struct display *displays = NULL;

	/* Without any panel, panel_choose() gives the error. */
	if (options[OPT_PANEL] || !panels)
		return display_open(panel_choose(), NULL);

	for (const struct panel *panel = panels; panel; panel = panel->next)
		if (is_ready(panel))
			displays = display_open(panel, displays);
	return displays ?: display_open(panels, NULL);
}

void displays_close(struct display *displays)
{
	for (; displays; displays = displays->next) {
		light_close(&displays->light);
		close(displays->screen->fd);
	}
}

bool displays_include(const struct display *displays, const char *name)
{
	while (displays && !streq(basename(displays->screen->panel->fb), name))
		displays = displays->next;
	return displays;
}

bool displays_lack_a_panel(const struct display *displays)
{
	const void *mark = memory_mark();
	bool lack = false;

	for (struct panel *panel = panel_list(); panel && !options[OPT_PANEL]; panel = panel->next)
		lack |= is_ready(panel) && !displays_include(displays, basename(panel->fb));
	memory_release(mark);
	return lack;
}

bool display_is_taken(const struct display *display)
{
	return !options[OPT_PANEL] && lock_is_held(display->screen->fd, ONE_STATUS);
}

const char *display_show(struct display *display, const struct reading *readings)
{
	struct canvas *canvas = display->screen;
	struct arrangement arrangement;
	const char *hidden = NULL;

	if (display_is_taken(display))
		return NULL;
	arrangement = arrange(&display->surface, readings);
	display->page = (display->page % arrangement.pages + arrangement.pages) % arrangement.pages;
	draw_page(&arrangement, display->page);
	wander_place(canvas, &display->surface, wander_step_now());

	if (!lock_take(canvas->fd, DRAWING))
		return format("another program is drawing on %s, and has it until it ends",
			      canvas->panel->name);
	/* Only the first picture unblanks, so that a panel that is blanked later stays so. */
	if (display->awake)
		canvas_show(canvas);
	else
		hidden = canvas_put(canvas, canvas->fd);
	display->awake = !hidden;
	lock_drop(canvas->fd, DRAWING);
	return hidden;
}
