// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "glass.h"

static const char usage[] =
	"Usage: glass [--png OUT.png | --colour] [[--caption TEXT] [--under | --row] FILE]...\n"
	"Draw copies of virtual panels' glass files, as text or as one picture.\n"
	"A FILE named after its controller, as in uc1601-spi.pbm, gets that module's look.\n"
	"With --png, a FILE may also be a colour screenshot, as a PPM.\n"
	"\n"
	"  --png OUT.png   write a picture, with the modules side by side\n"
	"  --colour        colour the text even if it does not go to a terminal\n"
	"  --caption TEXT  label the next module, in ASCII\n"
	"  --under         put the next module under the previous one\n"
	"  --row           start a new row with the next module\n";

static const struct option options[] = {
	{ "caption", required_argument, NULL, 'c' },
	{ "colour", no_argument, NULL, 'C' },
	{ "help", no_argument, NULL, 'h' },
	{ "png", required_argument, NULL, 'p' },
	{ "row", no_argument, NULL, 'r' },
	{ "under", no_argument, NULL, 'u' },
	{}
};

int main(int argc, char **argv)
{
	bool colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");
	struct glass *glasses = allocate(argc, sizeof(*glasses));
	const char *png = NULL;
	int count = 0, option;

	/* The "-" returns each file in its place among the options, as option 1. */
	while ((option = getopt_long(argc, argv, "-h", options, NULL)) != -1) {
		switch (option) {
		case 1:
			glass_load(&glasses[count++], optarg);
			break;
		case 'c':
			glasses[count].caption = optarg;
			break;
		case 'C':
			colour = true;
			break;
		case 'p':
			png = optarg;
			break;
		case 'r':
			glasses[count].new_row = true;
			break;
		case 'u':
			glasses[count].under = true;
			break;
		default:
			fputs(usage, option == 'h' ? stdout : stderr);
			return option == 'h' ? EXIT_SUCCESS : EXIT_FAILURE;
		}
	}
	if (!count)
		errx(EXIT_FAILURE, "name a glass file; see --help");

	for (int i = 0; i < count; i++)
		if (glasses[i].colours && !png)
			errx(EXIT_FAILURE, "a colour screenshot cannot be text; add --png OUT.png");

	if (png)
		glass_write_png(glasses, count, CAPTION_FONT, png);
	else
		glass_print(glasses, count, colour);
	return EXIT_SUCCESS;
}
