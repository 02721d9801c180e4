// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's light: off in the hours of --light-off, and on for a while after a key.
 */
#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "command.h"
#include "file.h"
#include "light.h"
#include "util.h"

#define WOKEN_MS	30000
#define DAY_MINUTES	(24 * 60)

/* In minutes after midnight. They are equal if there are no such hours. */
static int night_start, night_end;

/* Parse "7" or "07:30" into @minutes. Return what follows it, or NULL. */
static const char *parse_time(const char *text, int *minutes)
{
	struct tm time = {};
	const char *rest = skip_prefix(text, "24:00") ?: skip_prefix(text, "24") ?:
			   strptime(text, "%H:%M", &time) ?: strptime(text, "%H", &time);

	*minutes = 60 * time.tm_hour + time.tm_min;
	return rest;
}

void light_parse_hours(void)
{
	const char *hours = options[OPT_LIGHT_OFF], *rest;

	if (!hours)
		return;
	rest = parse_time(hours, &night_start);
	rest = rest && *rest == '-' ? parse_time(rest + 1, &night_end) : NULL;
	if (!rest || *rest || night_start == night_end)
		fail("--light-off takes two different times, as in 22-7 or 22:30-06:45, not \"%s\"",
		     hours);
}

static bool is_night(void)
{
	const struct tm *now = localtime(&(time_t){ time(NULL) });
	int since = 60 * now->tm_hour + now->tm_min - night_start;

	return (since + DAY_MINUTES) % DAY_MINUTES <
	       (night_end - night_start + DAY_MINUTES) % DAY_MINUTES;
}

struct light light_open(const struct panel *panel)
{
	const struct setting *setting = settings_find(settings_read(panel), "backlight");

	if (setting)
		return (struct light){ setting->path, atoi(setting->usual), .on_by_day = true };
	if (options[OPT_LIGHT_OFF])
		warnx("%s has no light that can be switched; %s", panel->name,
		      "wire it to a transistor, and give the parameter backlight-gpio");
	return (struct light){};
}

/* Return whether the light is on, and if so remember how bright it is. */
static bool is_on(struct light *light)
{
	int brightness = atoi(read_file(light->path, 32, NULL) ?: "0");

	light->brightness = brightness ?: light->brightness;
	return brightness;
}

/* This may fail at first, because udev gives the file to the group video a moment after boot. */
static bool switch_light(struct light *light, bool on)
{
	bool done;
	int fd;

	if (is_on(light) == on)
		return true;
	fd = open(light->path, O_WRONLY | O_CLOEXEC);
	done = fd >= 0 && dprintf(fd, "%d", on ? light->brightness : 0) > 0;
	if (!done)
		warn_once("cannot write %s: %m; use sudo, or join the group video", light->path);
	if (fd >= 0)
		close(fd);
	return done;
}

void light_update(struct light *light, bool key)
{
	bool night = is_night();

	if (!light->path)
		return;

	if (night && !light->night && light->seen_by_day)
		light->on_by_day = is_on(light) && !light->woken_until;
	light->seen_by_day |= !night;
	if (night != light->night && switch_light(light, !night && light->on_by_day)) {
		light->night = night;
		light->woken_until = 0;
	}

	if (key && (light->woken_until || !is_on(light)) && switch_light(light, true))
		light->woken_until = now_ms() + WOKEN_MS;
	if (light->woken_until && now_ms() >= light->woken_until && switch_light(light, false))
		light->woken_until = 0;
}

void light_close(struct light *light)
{
	if ((light->night || light->woken_until) && exists(light->path))
		switch_light(light, light->night && light->on_by_day);
}
