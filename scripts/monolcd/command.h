/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The subcommands and their options. Each subcommand takes its operands as a NULL-terminated list,
 * and returns only if it succeeded.
 */
#ifndef COMMAND_H
#define COMMAND_H

enum option {
	OPT_ADD,
	OPT_ALIGN,
	OPT_CHANGE,
	OPT_COMMAND,
	OPT_CONFIG,
	OPT_DELAY,
	OPT_DITHER,
	OPT_ENCODING,
	OPT_FB0,
	OPT_FIELDS,
	OPT_FOLLOW,
	OPT_FONT,
	OPT_FORCE,
	OPT_LIGHT_OFF,
	OPT_MARQUEE,
	OPT_NAMES,
	OPT_NO_WRAP,
	OPT_NOTICE,
	OPT_ONCE,
	OPT_PAGE,
	OPT_PANEL,
	OPT_PREVIEW,
	OPT_SCALE,
	OPT_SCREENSAVER,
	OPT_VT,
	OPT_COUNT
};

/* Each option's value, or NULL if it was not given. */
extern const char *options[OPT_COUNT];

/* The value of --delay in ms, or else @usual_ms. */
int option_delay(int usual_ms);

void list_command(char **operands);
void panels_command(char **operands);
void wiring_command(char **operands);
void enable_command(char **operands);
void disable_command(char **operands);
void set_command(char **operands);
void save_command(char **operands);
void tune_command(char **operands);
void pattern_command(char **operands);
void status_command(char **operands);
void text_command(char **operands);
void image_command(char **operands);
void console_command(char **operands);
void report_command(char **operands);
void version_command(char **operands);

#endif
