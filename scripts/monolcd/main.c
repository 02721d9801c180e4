// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command line. Options are all long, so that "monolcd text -5 C" is text.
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
#define DRAWS		(TAKES(PANEL) | TAKES(PREVIEW))
#define SETS_TEXT	(TAKES(ALIGN) | TAKES(FONT) | TAKES(NO_WRAP) | TAKES(SCALE))
#define MOVES_TEXT	(TAKES(DELAY) | TAKES(FOLLOW) | TAKES(MARQUEE) | TAKES(ONCE) | TAKES(PAGE))

static const struct {
	const char *name;
	const char *value;
} option_names[OPT_COUNT] = {
	[OPT_ADD]	= { "--add" },
	[OPT_ALIGN]	= { "--align", "PLACE" },
	[OPT_CONFIG]	= { "--config", "FILE" },
	[OPT_DELAY]	= { "--delay", "SECONDS" },
	[OPT_DITHER]	= { "--dither", "METHOD" },
	[OPT_ENCODING]	= { "--encoding", "NAME" },
	[OPT_FB0]	= { "--fb0" },
	[OPT_FOLLOW]	= { "--follow" },
	[OPT_FONT]	= { "--font", "FONT" },
	[OPT_FORCE]	= { "--force" },
	[OPT_MARQUEE]	= { "--marquee" },
	[OPT_NAMES]	= { "--names" },
	[OPT_NO_WRAP]	= { "--no-wrap" },
	[OPT_ONCE]	= { "--once" },
	[OPT_PAGE]	= { "--page" },
	[OPT_PANEL]	= { "--panel", "PANEL" },
	[OPT_PREVIEW]	= { "--preview", "WxH" },
	[OPT_SCALE]	= { "--scale", "N" },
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
	{ "list", list_command, TAKES(CONFIG), 0, 0, "",
	  "show the panels, or say why there is none" },
	{ "panels", panels_command, TAKES(NAMES), 0, 0, "",
	  "show the panels that are known by name" },
	{ "wiring", wiring_command, TAKES(CONFIG), 0, INT_MAX, " [NAME] [PARAM[=VALUE]]...",
	  "show where the wires go" },
	{ "enable", enable_command, TAKES(ADD) | TAKES(CONFIG) | TAKES(FB0), 0, INT_MAX,
	  " NAME [PARAM[=VALUE]]...", "load a panel, or an overlay, at boot" },
	{ "disable", disable_command, TAKES(CONFIG), 0, 1, " [NAME]",
	  "stop loading one overlay, or all of them" },
	{ "tune", tune_command, TAKES(CONFIG) | TAKES(PANEL), 0, 0, "",
	  "put a blank, mirrored or shifted picture right, by answering questions" },
	{ "set", set_command, TAKES(PANEL), 0, INT_MAX, " [SETTING=VALUE]...",
	  "show the settings, or change them at once" },
	{ "save", save_command, TAKES(CONFIG) | TAKES(PANEL), 0, 0, "",
	  "keep the present settings in config.txt" },
	{ "pattern", pattern_command, DRAWS, 0, 0, "",
	  "show a test picture" },
	{ "text", text_command, DRAWS | SETS_TEXT | MOVES_TEXT | TAKES(ENCODING), 0, INT_MAX,
	  " [WORD]...", "show the words, or standard input" },
	{ "image", image_command, DRAWS | TAKES(DITHER) | TAKES(ONCE), 1, 1, " FILE",
	  "show a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM" },
	{ "console", console_command, TAKES(FONT) | TAKES(FORCE) | TAKES(PANEL) | TAKES(VT), 0, 1,
	  " [off]", "put the Linux console on a panel, or take it off" },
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

/* Take the options out of @args, which leaves the operands. */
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
		puts("monolcd " VERSION);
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
