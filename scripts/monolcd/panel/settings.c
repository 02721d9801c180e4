// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and changes the settings of a running panel through sysfs. Each setting is named after the
 * overlay parameter that sets it at boot.
 */
#include <fcntl.h>
#include <unistd.h>

#include "file.h"
#include "settings.h"
#include "spec/spec.h"
#include "util.h"

/* For a setting without limits here, the driver gives limits and default in limits/FILE. */
static const struct {
	const char *name, *file, *about, *limits, *usual;
} known[] = {
	{ "contrast", "contrast", "drive voltage, in fine steps" },
	{ "regulator-ratio", "regulator_ratio", "drive voltage, in coarse steps" },
	{ "bias-ratio", "bias_ratio", "bias; 9 suits 64 rows" },
	{ "temp-compensation", "temp_compensation", "voltage against temperature" },
	{ "rotate", "rotation", "turn the picture" },
	{ "flip-horizontal", "flip_horizontal", "mirror left to right" },
	{ "flip-vertical", "flip_vertical", "mirror top to bottom" },
	{ "glass", "glass", "dark dots or bright ones", "positive negative unknown", "unknown" },
	{ "invert", "invert", "swap bright and dark" },
	{ "column-offset", "column_offset", "move along the rows" },
	{ "first-row", "first_row", "move across the rows" },
	{ "com-sequential", "com_sequential", "order of the rows: in sequence, or interleaved" },
	{ "com-swap", "com_swap", "order of the rows: swap the two banks" },
	{ "conversion", "conversion", "how colours become dots", "auto max luma dither", "auto" },
	{ "refresh-ms", "refresh_ms", "period of healing", "0 100-3600000", "10000" },
	{ "extra-delay-ns", "extra_delay_ns", "slow the bus for long wires" },
	{ "keep-on-halt", "keep_on_halt", "leave the picture on after a shutdown" },
};

static void read_limits(struct setting *setting, const char *text)
{
	int usual;

	if (!text || sscanf(text, "%d %d %d %d", &setting->min, &setting->max, &setting->step,
			    &usual) != 4)
		fail("the driver that runs is older than this command; reboot to load the new one");

	setting->usual = format("%d", usual);
	setting->limits = format("%d", setting->min);
	if (setting->step == 1 && setting->max > setting->min + 1)
		setting->limits = format("%d-%d", setting->min, setting->max);
	else
		for (int n = setting->min + setting->step; n <= setting->max; n += setting->step)
			setting->limits = format("%s %d", setting->limits, n);
}

static struct setting *read_value(const char *directory, const char *file, struct setting common)
{
	struct setting *setting = allocate(sizeof(*setting));

	*setting = common;
	setting->path = format("%s/%s", directory, file);
	setting->first = read_attribute(directory, file);
	setting->value = setting->first;
	setting->wanted = setting->first;
	return setting->first ? setting : NULL;
}

/* A dimmable backlight is a device of its own, to which the panel's node points. */
static const char *find_dimmed_light(const struct panel *panel)
{
	int phandle = read_cell(format("%s/of_node/backlight", panel->sysfs), 0);
	char **light = find_paths("/sys/class/backlight/*");

	while (*light && read_cell(format("%s/device/of_node/phandle", *light), -1) != phandle)
		light++;
	return *light;
}

static struct setting *read_light(const struct panel *panel)
{
	const char *dimmed = find_dimmed_light(panel), *max;
	const char *directory = dimmed ?: *find_paths(format("%s/backlight/*", panel->sysfs));
	struct setting common = { .name = "backlight", .about = "the light" };

	max = directory ? read_attribute(directory, "max_brightness") : NULL;
	if (!max)
		return NULL;
	read_limits(&common, format("0 %s 1 %s", max, max));
	if (dimmed && common.max > 1)
		common.parameter = "backlight-def-brightness";
	if (panel->glows) {
		common.parameter = "brightness";
		common.about = "brightness of the dots";
		common.usual = format("%d", MONOLCD_DEFAULT_BRIGHTNESS);
	}
	return read_value(directory, "brightness", common);
}

struct setting *settings_read(const struct panel *panel)
{
	struct setting *first = NULL, **link = &first;

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		*link = read_value(panel->sysfs, known[i].file, (struct setting){
			.name = known[i].name, .parameter = known[i].name, .about = known[i].about,
			.limits = known[i].limits, .usual = known[i].usual,
		});
		if (!*link)
			continue;
		if (!known[i].limits)
			read_limits(*link, read_attribute(panel->sysfs,
							  format("limits/%s", known[i].file)));
		link = &(*link)->next;
	}
	*link = read_light(panel);
	return first;
}

struct setting *settings_find(struct setting *list, const char *name)
{
	while (list && !streq(list->name, name))
		list = list->next;
	return list;
}

int settings_number(struct setting *list, const char *name)
{
	const struct setting *setting = settings_find(list, name);

	return setting ? atoi(setting->wanted) : 0;
}

const char *setting_spelling(const char *value)
{
	char *end;
	long long number = strtoll(value, &end, 0);

	if (has_word("on true yes y", value))
		return "1";
	if (has_word("off false no n", value))
		return "0";
	return *value && !*end ? format("%lld", number) : value;
}

static bool write_value(struct setting *setting)
{
	int fd = open(setting->path, O_WRONLY);
	bool done = fd >= 0 && write(fd, setting->wanted, strlen(setting->wanted)) > 0;

	if (fd >= 0)
		close(fd);
	if (done)
		setting->value = setting->wanted;
	return done;
}

/*
 * The drive voltage rises with each setting that affects it. So write the settings that fall first:
 * then the voltage never exceeds the higher of its old and new values.
 */
const struct setting *settings_apply(struct setting *list)
{
	for (int rising = 0; rising <= 1; rising++)
		for (struct setting *setting = list; setting; setting = setting->next)
			if (!streq(setting->wanted, setting->value) &&
			    (rising || atoi(setting->wanted) < atoi(setting->value)) &&
			    !write_value(setting))
				return setting;
	return NULL;
}

void settings_restore(struct setting *list)
{
	const struct setting *failed;

	for (struct setting *setting = list; setting; setting = setting->next)
		setting->wanted = setting->first;
	failed = settings_apply(list);
	if (failed)
		warn("cannot put %s back to %s", failed->name, failed->first);
}

const char *setting_text(const struct setting *setting)
{
	const char *name = setting->parameter ?: setting->name;

	if (has_word("flip-horizontal flip-vertical invert keep-on-halt", name) &&
	    streq(setting->value, "1"))
		return name;
	return format("%s=%s", name, setting->value);
}
