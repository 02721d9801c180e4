// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screensaver. An OLED's dots fade with the time for which they are lit, so the status is laid
 * out for less than the screen, and wanders over the rest by one dot a minute.
 */
#include <sys/param.h>
#include <time.h>

#include "command.h"
#include "util.h"
#include "wander.h"

#define STEP_SECONDS	60

void wander_check_option(void)
{
	if (!has_word("on off", options[OPT_SCREENSAVER] ?: "on"))
		fail("--screensaver takes on or off, not \"%s\"", options[OPT_SCREENSAVER]);
}

static bool is_wanted(const struct canvas *screen)
{
	if (options[OPT_SCREENSAVER])
		return streq(options[OPT_SCREENSAVER], "on") && !screen->cells;
	return screen->panel && screen->panel->glows;
}

/*
 * Sideways, the picture has as many places as a letter has columns, in the font that suits such a
 * width. Each dot then has the gap between two letters for its share of the time.
 */
struct surface wander_surface(struct canvas *screen)
{
	struct surface surface = surface_get(screen);
	int letter = surface.faces[screen->width < 96 ? SMALL : NORMAL].width;

	if (!is_wanted(screen))
		return surface;

	surface.canvas = memcpy(allocate(sizeof(*screen)), screen, sizeof(*screen));
	surface.canvas->width = MAX(screen->width - (letter - 1), 1);
	surface.canvas->height -= MIN(screen->height / 12, 7);
	surface.canvas->bright = allocate(screen->width * screen->height);
	surface.sparing = true;
	return surface;
}

int wander_steps(const struct canvas *screen, const struct surface *surface)
{
	const struct canvas *picture = surface->canvas;

	if (picture == screen)
		return 1;
	return 2 * (screen->width - picture->width + 1) * (screen->height - picture->height + 1);
}

int wander_step_now(void)
{
	return time(NULL) / STEP_SECONDS;
}

/* The number at @step in the endless series 0, 1, ... @count - 1, @count - 1, ... 1, 0, 0, 1... */
static int to_and_fro(int step, int count)
{
	step %= 2 * count;
	return step < count ? step : 2 * count - 1 - step;
}

/* The picture goes to and fro, and moves down or up by a row at each end. */
void wander_place(struct canvas *screen, const struct surface *surface, int step)
{
	const struct canvas *picture = surface->canvas;
	int columns = screen->width - picture->width + 1;
	int left = to_and_fro(step, columns);
	int top = to_and_fro(step / columns, screen->height - picture->height + 1);

	if (picture == screen)
		return;
	canvas_clear(screen);
	for (int y = 0; y < picture->height; y++)
		memcpy(screen->bright + (top + y) * screen->width + left,
		       picture->bright + y * picture->width, picture->width);
}
