// SPDX-License-Identifier: GPL-2.0-only
/*
 * The catalogue of named panels in dts/panels: find a panel by its name, suggest names for a
 * misspelled one, and expand a name into an overlay with parameters.
 */
#include <ctype.h>
#include <fnmatch.h>
#include <sys/param.h>

#include "catalogue.h"
#include "inspect.h"
#include "parameters.h"
#include "util.h"

#define BUSES		"spi i2c parallel"
#define SUGGESTIONS	5
#define MAX_NAME	40
#define UNRELATED	MAX_NAME
#define POLARITY_WORDS	2

static const char *next_field(char **line)
{
	return *line ? trim(strsep(line, "|")) : NULL;
}

const struct catalogue_entry *catalogue_read(void)
{
	static const char text[] =
#include "panels.inc"
	;
	struct catalogue_entry *first = NULL, **link = &first, *panel;
	char *rest = format("%s", text);

	for (int number = 1; rest; number++) {
		char *line = trim(strsep(&rest, "\n"));

		if (!*line || *line == '#')
			continue;
		panel = allocate(sizeof(*panel));
		panel->name = next_field(&line);
		panel->printed = next_field(&line);
		panel->overlay = next_field(&line);
		panel->parameters = next_field(&line);
		panel->source = next_field(&line);
		if (line || !panel->source || !overlays_is_ours(panel->overlay))
			fail("line %d of dts/panels needs five fields, %s", number,
			     "of which the third is an overlay; mend it and build again");
		*link = panel;
		link = &panel->next;
	}
	return first;
}

/* Keep only the letters, in lower case, and the digits, so that BC1602C matches bc-1602c. */
static const char *bare(const char *text)
{
	char *copy = format("%s", text), *end = copy;

	for (const unsigned char *c = (const unsigned char *)text; *c; c++)
		if (isalnum(*c))
			*end++ = tolower(*c);
	*end = '\0';
	return copy;
}

/* What follows the name of @panel in @typed, or NULL if it does not start with that name. */
static const char *suffix(const struct catalogue_entry *panel, const char *typed)
{
	return skip_prefix(bare(typed), bare(panel->name));
}

/* A bus may be joined to the name, as in ssd1306-spi. */
static const struct catalogue_entry *find(const char *name)
{
	const struct catalogue_entry *with_bus = NULL;

	for (const struct catalogue_entry *panel = catalogue_read(); panel; panel = panel->next) {
		const char *rest = suffix(panel, name);

		if (rest && !*rest)
			return panel;
		if (rest && has_word(BUSES, rest))
			with_bus = panel;
	}
	return with_bus;
}

/* The edit distance from @word to the part of @text that is most like it. */
static int distance(const char *word, const char *text)
{
	int length = MIN(strlen(word), MAX_NAME), cost[MAX_NAME + 1], least = length;

	for (int i = 0; i <= length; i++)
		cost[i] = i;
	for (; *text; text++) {
		int diagonal = 0;

		for (int i = 1; i <= length; i++) {
			int replaced = diagonal + (word[i - 1] != *text);

			diagonal = cost[i];
			cost[i] = MIN(replaced, MIN(cost[i], cost[i - 1]) + 1);
		}
		least = MIN(least, cost[length]);
	}
	return least;
}

/* The edit distance, or UNRELATED if more than a quarter of @word would have to change. */
static int plausible_distance(const char *word, const char *text)
{
	int changes = distance(word, text);

	return changes <= (int)MIN(strlen(word), MAX_NAME) / 4 ? changes : UNRELATED;
}

/*
 * How unlike @panel the text @typed is, in edits. People type a part of what is printed on a panel,
 * the name of its chip, or its name with a suffix, so each of those counts as a match.
 */
static int remoteness(const char *typed, const struct catalogue_entry *panel)
{
	const char *name = bare(panel->name);
	const char *start = format("%.*s", (int)strlen(name), typed);

	if (strstr(bare(panel->overlay), typed))
		return 0;
	return MIN(MIN(plausible_distance(typed, name), plausible_distance(name, start)),
		   plausible_distance(typed, bare(panel->printed)));
}

/* Common display controllers that have no driver here. Some are a digit away from one that has. */
static bool is_other_chip(const char *typed)
{
	static const char *const starts[] = {
		"gc9a", "hd61830", "hx83", "ili9", "lc7981", "max72", "ra88", "s1d13", "sed133",
		"sh110[^67]", "sh11[^0]", "ssd1[026]", "ssd130[^69]", "ssd131[^5]", "ssd13[^01]",
		"st75[128]", "st753[29]", "st7571", "st77", "uc160[489]", "uc16[13]",
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (!fnmatch(format("*%s*", starts[i]), typed, 0))
			return true;
	return false;
}

/*
 * The message for an unknown @name. It lists every panel that is nearest to the name, and adds
 * those that are one edit further off while fewer than SUGGESTIONS have come before them.
 */
static const char *suggest(const char *name)
{
	const struct catalogue_entry *all = catalogue_read();
	const char *nearest = "", *typed = bare(name);
	int count = 0, least = UNRELATED;

	for (const struct catalogue_entry *panel = all; panel && *typed; panel = panel->next)
		least = MIN(least, remoteness(typed, panel));
	if (least && is_other_chip(typed))
		return format("the chip \"%s\" is not supported; %s\n", name,
			      "see whether \"dtoverlay -a\" lists another driver for it.");
	if (least == UNRELATED)
		return format("there is no panel or overlay \"%s\", nor one like it.\n", name);

	for (int far = least; far <= least + 1; far++)
		for (const struct catalogue_entry *panel = all; panel; panel = panel->next)
			if (remoteness(typed, panel) == far &&
			    (count++ < SUGGESTIONS || far == least))
				nearest = format("%s  %-18s %s\n", nearest, panel->name,
						 panel->printed);
	return format("there is no panel or overlay \"%s\"; the nearest are:\n%s", name, nearest);
}

static noreturn void refuse_name(const char *name)
{
	const char *overlays = "";

	for (const char *const *overlay = overlay_names; *overlay; overlay++)
		overlays = format("%s\n  %s", overlays, *overlay);

	fail("%s\"monolcd panels\" lists all panels. %s%s",
	     *name ? suggest(name) : "name a panel or an overlay.\n",
	     "For any other with one of these chips, name its overlay:", overlays);
}

bool catalogue_knows(const char *name)
{
	return overlays_is_ours(name) || find(name);
}

const char *catalogue_overlay(const char **words)
{
	const struct catalogue_entry *panel = find(words[0]);
	const char *overlay;

	if (overlays_is_ours(words[0]))
		return words[0];
	if (!panel)
		refuse_name(words[0]);

	overlay = panel->overlay;
	for (const char **word = words; *word; word++) {
		const char *bus = word == words ? suffix(panel, *word) : bare(*word);

		if (!has_word(BUSES, bus))
			continue;
		overlay = format("%s-%s", overlays_chip(overlay), bus);
		if (!overlays_is_ours(overlay))
			fail("the chip of %s has no such bus; leave out %s", panel->name, bus);
	}
	return overlay;
}

const char **catalogue_parameters(const char **words)
{
	const char **params = allocate(parameters_count(words) * sizeof(*params)), **end = params;

	for (const char **word = words + 1; *word; word++)
		if (overlays_is_ours(words[0]) || !has_word(BUSES, bare(*word)))
			*end++ = *word;
	return params;
}

static bool is_among(const char **words, const char *setting)
{
	const char *name = bare(parameter_name(setting));

	while (*words && !streq(bare(parameter_name(*words)), name))
		words++;
	return *words;
}

/*
 * The overlay @name, followed by @panel's parameters. If the user has asked for another bus than
 * the catalogue's, that bus's overlay may lack some of the parameters, which are then dropped. It
 * may also default to another panel's compatible, and then gets the parameter "generic".
 */
static const char **panel_words(const struct catalogue_entry *panel, const char *name,
				const struct overlay_loader *loader)
{
	char *line = format("%s,%s", name, panel->parameters);
	const char **words = parameters_split((char *[]){ line, NULL }), **end = words + 1;
	struct overlay *own, *other;

	if (streq(name, panel->overlay))
		return words;

	own = loader->load(loader->context, panel->overlay);
	other = loader->load(loader->context, name);
	for (const char **word = words + 1; *word; word++)
		if (!overlay_apply(own, *word) && !overlay_apply(other, *word))
			*end++ = *word;
	if (!streq(inspect_model(own), inspect_model(other)) && !overlay_apply(other, "generic"))
		*end++ = "generic";
	*end = NULL;

	if (!streq(inspect_model(own), inspect_model(other)))
		fail("%s is not made for %s; leave out the bus", panel->name, name);
	return words;
}

/*
 * Whether the user's @words override a @setting of the catalogue. "generic" and "uc1601s" select
 * another panel, so the catalogue's kind of glass no longer applies.
 */
static bool is_replaced(const char **words, const char *setting)
{
	return is_among(words, setting) ||
	       (streq(parameter_name(setting), "glass") &&
		(is_among(words, "generic") || is_among(words, "uc1601s")));
}

/*
 * Append "glass=" and, for positive glass, "invert" to an overlay's @words, so that the console's
 * white letters become driven dots. "glass=" lets "monolcd image" undo the inversion for
 * photographs. If the user gave "invert", we cannot tell for which glass, and add nothing.
 * An OLED needs neither.
 */
static void add_polarity(const char **words)
{
	const char **end = words, *glass = "glass=positive";

	if (streq(overlays_chip(words[0]), "st7066u") || overlays_glows(words[0]))
		return;
	while (*++end)
		if (streq(bare(parameter_name(*end)), "glass"))
			glass = *end;
	if (is_among(words, "invert")) {
		if (!is_among(words, "glass"))
			warnx("pictures follow invert too, unless you add %s",
			      "glass=positive for dark dots or glass=negative for bright ones");
		return;
	}
	if (!is_among(words, "glass"))
		*end++ = glass;
	if (streq(bare(glass), "glasspositive"))
		*end = "invert";
}

const char **catalogue_expand(const char **words, const struct overlay_loader *loader)
{
	const char **ours, **all, **end;
	size_t count = 1 + POLARITY_WORDS + SPARE_PARAMETERS;

	if (overlays_is_ours(words[0]))
		return words;
	ours = panel_words(find(words[0]), catalogue_overlay(words), loader);

	count += parameters_count(words) + parameters_count(ours);
	all = allocate(count * sizeof(*all));

	for (end = all; *ours; ours++)
		if (end == all || !is_replaced(words + 1, *ours))
			*end++ = *ours;
	for (words = catalogue_parameters(words); *words; words++)
		*end++ = *words;
	add_polarity(all);
	return all;
}
