// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adding, replacing and removing an overlay's entry in config.txt.
 */
#include "entry.h"
#include "overlay/parameters.h"

/* @line, and then @settings on it and on as many dtparam lines as they need. */
static const char *wrap(const struct config *config, const char *line, const char **settings)
{
	const char *text = "";

	for (; *settings; settings++) {
		const char *longer = format("%s,%s", line, *settings);

		if (strlen(longer) > MAX_COLUMNS) {
			text = format("%s%s%s", text, line, config->newline);
			longer = format("dtparam=%s", *settings);
		}
		if (strlen(longer) > MAX_COLUMNS)
			fail("\"%.30s...\" does not fit the %d columns of a line; shorten it",
			     *settings, MAX_COLUMNS);
		line = longer;
	}
	return format("%s%s%s", text, line, config->newline);
}

const char *entry_text(const struct config *config, const char *name, const char **settings)
{
	return wrap(config, format("dtoverlay=%s", name), settings);
}

const char *entry_pi5_text(const struct config *config, const char *setting)
{
	return format("[pi5]%sdtparam=%s%s[all]%s", config->newline, setting, config->newline,
		      config->newline);
}

static bool lines_start_with(const struct config *config, const struct line *line, const char *text)
{
	for (; text && *text && line->next; line = line->next)
		text = skip_prefix(text, format("%s%s", line_trimmed(line), config->newline));
	return text && !*text;
}

struct line *entry_find(const struct config *config, const char *name, const char *text)
{
	struct line *line = config->lines;

	while (line && !(line_loads(line, name) && !line->filter &&
			 lines_start_with(config, line, text)))
		line = line->next;
	return line;
}

static void remove_pi5_text(const struct config *config, struct line *line)
{
	for (int channel = 2; channel <= 3; channel++) {
		const char *setting = format("backlight-pwm-chan=%d", channel);

		if (lines_start_with(config, line, entry_pi5_text(config, setting))) {
			line->text = "";
			line->next->text = "";
			line->next->next->text = "";
		}
	}
}

/* @text in place of @line, with that line's comment after the first of its own. */
static const char *with_comment(const struct config *config, const struct line *line,
				const char *text)
{
	const char *comment = strchr(line->text, '#');
	int length = strcspn(text, "\r\n");

	if (!comment)
		return text;
	while (length && strchr(" \t", comment[-1]))
		comment--;
	return format("%.*s%.*s%s", length, text, (int)strcspn(comment, "\r\n"), comment,
		      length ? text + length : config->newline);
}

/* The Pi has these too. Ours are switches, which need no value. */
static bool is_the_pis(const char *setting)
{
	return skip_prefix(trim(setting), "i2c0=") || skip_prefix(trim(setting), "i2c1=");
}

/*
 * Take @overlay's settings off a dtparam line. The others are for the Pi's own tree.
 * Return whether the overlay would take one of those all the same.
 */
static bool remove_settings(struct line *line, const struct overlay *overlay, const char *instead)
{
	int length = strcspn(line->params, "#\r\n");
	bool changed = false, captured = false;
	const char *kept = NULL;
	char *rest;

	while (length && strchr(" \t", line->params[length - 1]))
		length--;
	for (rest = format("%.*s", length, line->params); rest; ) {
		const char *setting = strsep(&rest, ",");
		bool known = overlays_has_parameter(overlay, setting);

		if (known && !is_the_pis(setting)) {
			changed = true;
		} else {
			kept = kept ? format("%s,%s", kept, setting) : setting;
			captured |= known;
		}
	}

	if (changed && kept)
		line->text = format("%.*s%s%s", (int)(line->params - line->text), line->text,
				    kept, line->params + length);
	else if (changed)
		line->text = instead;
	return captured;
}

/* Whether, once @start is gone, an earlier overlay would take the dtparam lines after it. */
static bool follows_overlay(const struct line *start)
{
	const struct line *before = start->scope;

	while (before && !*before->text)
		before = before->scope;
	return before && *before->name;
}

void entry_replace(const struct config *config, struct line *start, const struct overlay *overlay,
		   const char *text)
{
	bool params_remain = false, captured = false;

	for (struct line *line = start->next; line && line->scope == start; line = line->next) {
		if (!start->filter && !line->filter)
			remove_pi5_text(config, line);
		if (line->kind != LINE_PARAMS || !*line->text)
			continue;
		/* Settings under a filter of their own outlive a change, but not a removal. */
		if (overlay && (!text || line->filter == start->filter))
			captured |= remove_settings(line, overlay,
						    text ? with_comment(config, line, "") : "");
		params_remain |= *line->text && *line->text != '#';
	}

	if (text && *text) {
		start->text = with_comment(config, start, text);
		if (captured)
			start->text = format("%sdtoverlay=%s", start->text, config->newline);
	} else if (params_remain && follows_overlay(start)) {
		start->text = format("dtoverlay=%s", config->newline);
		start->name = "";
	} else {
		start->text = text ? with_comment(config, start, "") : "";
	}
}

void change_add(struct change **list, const char *name, const char *setting)
{
	while (*list)
		list = &(*list)->next;
	*list = allocate(sizeof(**list));
	**list = (struct change){ .name = name, .setting = setting };
}

struct change *change_find(struct change *list, const char *name)
{
	while (list && !streq(list->name, name))
		list = list->next;
	return list;
}

bool entry_has_line(const struct line *start, const struct line *line)
{
	return line == start ||
	       (line->kind == LINE_PARAMS && line->scope == start && line->filter == start->filter);
}

/* Make the @changes that concern settings of @line, and with @adding all the others too. */
static void merge_line(const struct config *config, struct line *line, struct change *changes,
		       bool adding)
{
	char *rest = format("%.*s", (int)strcspn(line->params, "#\r\n"), line->params);
	const char **settings, **end, *text = "";
	size_t room = strlen(rest) + 1;
	bool changed = false;

	for (const struct change *change = changes; change; change = change->next)
		room++;
	settings = allocate(room * sizeof(*settings));

	for (end = settings; rest; ) {
		const char *setting = trim(strsep(&rest, ","));
		struct change *change = change_find(changes, setting_name(setting));

		if (change) {
			setting = change->made ? NULL : change->setting;
			change->made = true;
			changed = true;
		}
		if (setting && *setting)
			*end++ = setting;
	}
	for (; adding && changes; changes = changes->next) {
		if (!changes->made && changes->setting) {
			*end++ = changes->setting;
			changed = true;
		}
	}
	if (!changed)
		return;

	if (line->kind == LINE_OVERLAY)
		text = entry_text(config, line->name, settings);
	else if (*settings)
		text = wrap(config, format("dtparam=%s", *settings), settings + 1);
	line->text = with_comment(config, line, text);
}

void entry_merge(const struct config *config, struct line *start, struct change *changes)
{
	for (struct line *line = start->next; line; line = line->next)
		if (entry_has_line(start, line))
			merge_line(config, line, changes, false);
	merge_line(config, start, changes, true);
}

struct line *entry_append(struct config *config, const char *text)
{
	bool unterminated = false, after_include = false;
	struct line *line;

	for (line = config->lines; line->next; line = line->next) {
		unterminated = !strchr(line->text, '\n');
		/* An included file may leave a filter in force. */
		after_include |= line->kind == LINE_INCLUDE;
		after_include &= !skip_prefix(line->text, "[all]");
	}

	if (unterminated)
		config_insert(config, line, config->newline);
	if (line->filter || after_include)
		config_insert(config, line, format("[all]%s", config->newline));
	return config_insert(config, line, text);
}
