// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adding, replacing and removing an overlay's entry in config.txt.
 */
#include "entry.h"

/* The firmware ignores the rest of a line. */
#define MAX_COLUMNS	98

const char *entry_text(const struct config *config, const char *name, char **settings)
{
	const char *text = "", *line = format("dtoverlay=%s", name);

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

/* Take @overlay's settings off a dtparam line. The others are for the Pi's own tree. */
static void remove_settings(struct line *line, const struct overlay *overlay)
{
	int length = strcspn(line->params, "#\r\n");
	char *rest = format("%.*s", length, line->params);
	const char *kept = NULL;
	bool changed = false;

	while (rest) {
		const char *setting = strsep(&rest, ",");

		if (overlays_has_parameter(overlay, setting))
			changed = true;
		else
			kept = kept ? format("%s,%s", kept, setting) : setting;
	}

	if (changed && kept)
		line->text = format("%.*s%s%s", (int)(line->params - line->text), line->text,
				    kept, line->params + length);
	else if (changed)
		line->text = "";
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
	bool params_remain = false;

	for (struct line *line = start->next; line && line->scope == start; line = line->next) {
		if (line->kind != LINE_PARAMS)
			continue;
		/* Settings under a filter of their own outlive a change, but not a removal. */
		if (overlay && (!text || line->filter == start->filter))
			remove_settings(line, overlay);
		params_remain |= *line->text;
	}

	if (text) {
		start->text = text;
	} else if (params_remain && follows_overlay(start)) {
		start->text = format("dtoverlay=%s", config->newline);
		start->name = "";
	} else {
		start->text = "";
	}
}

void entry_append(const struct config *config, const char *text)
{
	bool unterminated = false, after_include = false;
	struct line *line;

	for (line = config->lines; line->next; line = line->next) {
		unterminated = !strchr(line->text, '\n');
		/* An included file may leave a filter in force. */
		after_include |= line->kind == LINE_INCLUDE;
		after_include &= !skip_prefix(line->text, "[all]");
	}

	if (line->filter || after_include)
		text = format("[all]%s%s", config->newline, text);
	line->text = format("%s%s", unterminated ? config->newline : "", text);
}
