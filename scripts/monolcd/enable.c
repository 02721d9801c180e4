// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd enable and monolcd disable.
 */
#include <ctype.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>

#include "command.h"
#include "entry.h"
#include "file.h"

/* Read config.txt, and keep other instances of the command from it until we exit. */
static struct config *config_for_editing(void)
{
	const char *path = config_find();
	int directory;

	if (!path)
		fail("there is no /boot/firmware/config.txt; mount it, or name one with --config");

	directory = open(dirname(format("%s", path)), O_RDONLY);
	if (directory < 0 || flock(directory, LOCK_EX))
		fail_errno("cannot open the directory of %s", path);
	return config_read(path);
}

static void refuse_if_included(const struct config *config, const char *name)
{
	const char *path;
	const struct line *line = config_search_includes(config, name, &path);

	if (line)
		fail("line %d of %s loads %s; to change that file, add --config %s",
		     line->number, path, name, path);
}

static void save(const struct config *config)
{
	if (!config_write(config))
		printf("%s needs no change.\n", config->path);
	else
		printf("Changed %s; the old one is %s" BACKUP_SUFFIX ".\nReboot to apply it.\n",
		       config->path, resolve(config->path));
}

/* Commas separate words too, so that a line from config.txt can be pasted. */
static char **split_at_commas(char **operands)
{
	size_t count = 1;
	char **words, **end;

	for (char **operand = operands; *operand; operand++)
		count += strlen(*operand);
	words = allocate(count * sizeof(*words));

	for (end = words; *operands; operands++)
		for (char *word = strtok(*operands, ","); word; word = strtok(NULL, ","))
			*end++ = word;
	return words;
}

static void check_settings(struct overlay *overlay, char **settings)
{
	for (char **setting = settings; *setting; setting++) {
		int length = strcspn(*setting, "=");

		for (const unsigned char *c = (unsigned char *)*setting; *c; c++)
			if (!isalnum(*c) && !strchr("._+/@=-", *c))
				fail("%.*s holds 0x%02x; use letters, digits and ._+/@-",
				     length, *setting, *c);

		for (char **earlier = settings; earlier < setting; earlier++)
			if (skip_prefix(format("%s=", *earlier), format("%.*s=", length, *setting)))
				fail("%.*s is given twice; keep one", length, *setting);

		if (overlay_check(overlay, *setting) || overlay_apply(overlay, *setting))
			fail("%s", overlay->error);
	}
}

/* Replace the first entry for @name and remove the others. Return false if there is none. */
static bool replace_entries(struct config *config, const char *name,
			    const struct overlay *overlay, const char *text)
{
	const struct line *first = config_search(config, name);

	for (struct line *line = config->lines; line; line = line->next) {
		if (!line_loads(line, name))
			continue;
		if (text && line->filter != first->filter)
			fail("lines %d and %d of %s load %s under different filters; %s",
			     first->number, line->number, config->path, name,
			     "edit them yourself, or disable it first");
		if (text && line == first && line->filter)
			warnx("line %d stands under %s, and applies only where that does",
			      line->number, line_trimmed(line->filter));
		if (line != first && text)
			warnx("dropping line %d, \"%s\"; --add keeps other entries",
			      line->number, line_trimmed(line));
		entry_replace(config, line, overlay, line == first ? text : NULL);
	}
	return first;
}

static bool has_entry(const struct config *config, const char *name, const char *text)
{
	for (const struct line *start = config->lines; start; start = start->next) {
		const struct line *line = start;
		const char *rest = text;

		if (!line_loads(start, name) || start->filter)
			continue;
		for (; rest && *rest && line->next; line = line->next)
			rest = skip_prefix(rest, format("%s%s", line_trimmed(line),
							config->newline));
		if (rest && !*rest)
			return true;
	}
	return false;
}

void enable_command(char **operands)
{
	char **words = split_at_commas(operands);
	const char *name = words[0] ?: "", *path, *text;
	struct overlay *overlay;
	struct config *config;

	overlays_check_name(name);
	config = config_for_editing();
	path = config_overlay_path(config, name);
	overlay = overlays_read(path);
	if (!overlay)
		fail("there is no %s; run \"sudo make install\" in monolcd's source", path);
	check_settings(overlay, words + 1);
	text = entry_text(config, name, words + 1);

	if (!options[OPT_ADD]) {
		refuse_if_included(config, name);
		if (!replace_entries(config, name, overlay, text))
			entry_append(config, text);
	} else if (!has_entry(config, name, text)) {
		entry_append(config, text);
	}

	for (const char *const *other = overlay_names; *other; other++)
		if (!streq(*other, name) && !options[OPT_ADD] && config_search(config, *other))
			warnx("%s is enabled too; if it is not connected: monolcd disable %s",
			      *other, *other);
	save(config);
}

void disable_command(char **operands)
{
	struct config *config;

	if (*operands)
		overlays_check_name(*operands);
	config = config_for_editing();

	for (const char *const *name = overlay_names; *name; name++) {
		if (*operands && !streq(*operands, *name))
			continue;
		refuse_if_included(config, *name);
		if (config_search(config, *name))
			replace_entries(config, *name,
					overlays_read(config_overlay_path(config, *name)), NULL);
	}
	save(config);
}
