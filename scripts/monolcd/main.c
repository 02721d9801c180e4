// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parses the command line and runs a subcommand. All options are long ones, so that the "-5" in
 * "monolcd text -5 C" is an operand.
 */
#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "util.h"

#define EXIT_USAGE	2
#define SCREEN_WIDTH	80
#define TAKES(option)	(1U << OPT_##option)
#define DRAW_OPTIONS	(TAKES(PANEL) | TAKES(PREVIEW))
#define ENTRY_OPTIONS	(TAKES(CONFIG) | TAKES(PANEL))
#define LAYOUT_OPTIONS	(TAKES(ALIGN) | TAKES(FONT) | TAKES(NO_WRAP) | TAKES(SCALE))
#define MOTION_OPTIONS	(TAKES(DELAY) | TAKES(FOLLOW) | TAKES(MARQUEE) | TAKES(ONCE) | TAKES(PAGE))
#define STATUS_OPTIONS	(TAKES(COMMAND) | TAKES(FIELDS) | TAKES(LIGHT_OFF) | TAKES(NOTICE) | \
			 TAKES(SCREENSAVER))

static const struct {
	const char *name;
	const char *value;	/* its placeholder in the usage text, or NULL for a flag */
} option_names[OPT_COUNT] = {
	[OPT_ADD]	= { "--add" },
	[OPT_ALIGN]	= { "--align", "PLACE" },
	[OPT_CHANGE]	= { "--change" },
	[OPT_COMMAND]	= { "--command", "COMMAND" },
	[OPT_CONFIG]	= { "--config", "FILE" },
	[OPT_DELAY]	= { "--delay", "SECONDS" },
	[OPT_DITHER]	= { "--dither", "METHOD" },
	[OPT_ENCODING]	= { "--encoding", "NAME" },
	[OPT_FB0]	= { "--fb0" },
	[OPT_FIELDS]	= { "--fields", "LIST" },
	[OPT_FOLLOW]	= { "--follow" },
	[OPT_FONT]	= { "--font", "FONT" },
	[OPT_FORCE]	= { "--force" },
	[OPT_LIGHT_OFF]	= { "--light-off", "FROM-TO" },
	[OPT_MARQUEE]	= { "--marquee" },
	[OPT_NAMES]	= { "--names" },
	[OPT_NO_WRAP]	= { "--no-wrap" },
	[OPT_NOTICE]	= { "--notice", "TEXT" },
	[OPT_ONCE]	= { "--once" },
	[OPT_PAGE]	= { "--page" },
	[OPT_PANEL]	= { "--panel", "PANEL" },
	[OPT_PREVIEW]	= { "--preview", "WxH" },
	[OPT_SCALE]	= { "--scale", "N" },
	[OPT_SCREENSAVER] = { "--screensaver", "on|off" },
	[OPT_VT]	= { "--vt", "N" },
};

static const struct command {
	const char *name;
	void (*run)(char **operands);
	unsigned int options;
	int min_operands, max_operands;
	const char *operands;
	const char *summary;
} commands[] = {
	{ "list", list_command, TAKES(CONFIG), .operands = "",
	  .summary = "show the panels, or say why there is none" },
	{ "panels", panels_command, TAKES(NAMES), .operands = "",
	  .summary = "show the panels that are known by name" },
	{ "wiring", wiring_command, TAKES(CONFIG),
	  .operands = " [NAME] [PARAM[=VALUE]]...", .max_operands = INT_MAX,
	  .summary = "show where the wires go" },
	{ "enable", enable_command, ENTRY_OPTIONS | TAKES(ADD) | TAKES(CHANGE) | TAKES(FB0),
	  .operands = " NAME [PARAM[=VALUE]]...", .max_operands = INT_MAX,
	  .summary = "load a panel at boot; with --change, set or remove (PARAM=) parameters\n"
		     "    and keep the rest, for which NAME is optional" },
	{ "disable", disable_command, ENTRY_OPTIONS,
	  .operands = " [NAME]", .max_operands = 1,
	  .summary = "stop loading one panel, one overlay, or all of them" },
	{ "tune", tune_command, ENTRY_OPTIONS, .operands = "",
	  .summary = "put a blank, mirrored or shifted picture right, by answering questions" },
	{ "set", set_command, TAKES(PANEL),
	  .operands = " [SETTING=VALUE]...", .max_operands = INT_MAX,
	  .summary = "show the settings, or change them at once" },
	{ "save", save_command, ENTRY_OPTIONS, .operands = "",
	  .summary = "keep the present settings in config.txt" },
	{ "pattern", pattern_command, DRAW_OPTIONS, .operands = "",
	  .summary = "show a test picture" },
	{ "status", status_command, DRAW_OPTIONS | STATUS_OPTIONS | TAKES(DELAY) | TAKES(ONCE),
	  .operands = "", .summary = "show the Pi's name, addresses, clock and health" },
	{ "text", text_command, DRAW_OPTIONS | LAYOUT_OPTIONS | MOTION_OPTIONS | TAKES(ENCODING),
	  .operands = " [WORD]...", .max_operands = INT_MAX,
	  .summary = "show the words, or standard input" },
	{ "image", image_command, DRAW_OPTIONS | TAKES(DITHER) | TAKES(ONCE),
	  .operands = " FILE", .min_operands = 1, .max_operands = 1,
	  .summary = "show a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM" },
	{ "console", console_command, TAKES(FONT) | TAKES(FORCE) | TAKES(PANEL) | TAKES(VT),
	  .operands = " [off]", .max_operands = 1,
	  .summary = "put the Linux console on a panel, or take it off" },
	{ "report", report_command, TAKES(CONFIG), .operands = "",
	  .summary = "print what a bug report needs, and nothing personal" },
};

static void print_word(FILE *out, int *column, const char *word)
{
	if (*column + strlen(word) >= SCREEN_WIDTH)
		*column = fprintf(out, "\n       ") - 1;
	*column += fprintf(out, "%s", word);
}

static void print_synopsis(FILE *out, const struct command *command)
{
	int column = fprintf(out, "monolcd %s", command->name);

	for (int i = 0; i < OPT_COUNT; i++) {
		const char *name = option_names[i].name, *value = option_names[i].value;

		if (command->options & 1U << i)
			print_word(out, &column,
				   value ? format(" [%s %s]", name, value) : format(" [%s]", name));
	}
	print_word(out, &column, command->operands);
	fprintf(out, "\n    %s\n", command->summary);
}

/* Describe @command, or all of them if it is NULL, and exit. */
static noreturn void usage(const struct command *command, int status)
{
	FILE *out = status ? stderr : stdout;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!command || command == &commands[i])
			print_synopsis(out, &commands[i]);
	fputs("\nSee \"man monolcd\" for more.\n", out);
	exit(status);
}

/* Record the option at @arg. Return the last argument that belongs to it. */
static char **parse_option(const struct command *command, char **arg)
{
	char *value = *arg;
	const char *name = strsep(&value, "=");

	if (streq(name, "--help"))
		usage(command, EXIT_SUCCESS);

	for (int i = 0; i < OPT_COUNT; i++) {
		if (!(command->options & 1U << i) || !streq(name, option_names[i].name))
			continue;
		if (!option_names[i].value)
			options[i] = value ? NULL : name;
		else
			options[i] = value ?: *++arg;
		if (options[i])
			return arg;
		warnx("%s takes %s value", name, option_names[i].value ? "a" : "no");
		usage(command, EXIT_USAGE);
	}

	warnx("%s has no option %s; put -- before operands that look like one",
	      command->name, name);
	usage(command, EXIT_USAGE);
}

/* Record the options in @args and remove them, so that only the operands remain. */
static void parse_arguments(const struct command *command, char **args)
{
	bool only_operands = false;
	int count = 0;

	for (char **arg = args; *arg; arg++) {
		if (only_operands || !skip_prefix(*arg, "--"))
			args[count++] = *arg;
		else if (streq(*arg, "--"))
			only_operands = true;
		else
			arg = parse_option(command, arg);
	}
	args[count] = NULL;

	if (count < command->min_operands || count > command->max_operands) {
		warnx("too %s operands", count < command->min_operands ? "few" : "many");
		usage(command, EXIT_USAGE);
	}
}

int main(int argc, char **argv)
{
	if (argc < 2)
		usage(NULL, EXIT_USAGE);
	if (streq(argv[1], "--help") || streq(argv[1], "-h") || streq(argv[1], "help"))
		usage(NULL, EXIT_SUCCESS);
	if (streq(argv[1], "--version")) {
		version_command(argv + 2);
		flush_output();
		return EXIT_SUCCESS;
	}

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!streq(argv[1], commands[i].name))
			continue;
		parse_arguments(&commands[i], argv + 2);
		commands[i].run(argv + 2);
		flush_output();
		return EXIT_SUCCESS;
	}

	warnx("there is no command \"%s\"", argv[1]);
	usage(NULL, EXIT_USAGE);
}
