/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONFIG_H
#define CONFIG_H

#include "util.h"

#define BACKUP_SUFFIX	".monolcd-bak"

enum line_kind {
	LINE_OTHER,	/* which includes all that stands under [none] */
	LINE_INCLUDE,
	LINE_OVERLAY,
	LINE_PARAMS,
};

struct line {
	struct line *next;
	int number;
	const char *text;		/* with its line end; change it to edit the file */
	enum line_kind kind;
	const char *name;		/* of the overlay ("" ends one) or the included file */
	const char *params;		/* of a LINE_PARAMS, within the original text */
	const struct line *filter;	/* the last [filter] in force, or NULL for none */
	const struct line *scope;	/* the last LINE_OVERLAY before this, or NULL */
};

struct config {
	const char *path;
	const char *directory;
	const char *original;
	const char *newline;
	struct line *lines;		/* the last is empty, and the place to append */
};

/* The file that --config names, or else the Pi's, or NULL if there is none. */
const char *config_find(void);

struct config *config_read(const char *path);

/* Write the lines back, after making a backup. Return false if nothing had changed. */
bool config_write(const struct config *config);

/* The first line that loads @overlay, or NULL. */
const struct line *config_search(const struct config *config, const char *overlay);

/* The same in the files that @config includes, of which it gives the @path. */
const struct line *config_search_includes(const struct config *config, const char *overlay,
					  const char **path);

/* Where the firmware looks for @overlay. */
const char *config_overlay_path(const struct config *config, const char *overlay);

static inline bool line_loads(const struct line *line, const char *overlay)
{
	return line->kind == LINE_OVERLAY && streq(line->name, overlay);
}

/* The text without the spaces and line end around it. */
const char *line_trimmed(const struct line *line);

#endif
