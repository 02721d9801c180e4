// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd panels: list the catalogue, with the line that "monolcd enable" writes for each panel.
 */
#include "command.h"
#include "overlay/catalogue.h"
#include "util.h"

void panels_command(char **operands)
{
	for (const struct known *panel = read_catalogue(); panel; panel = panel->next) {
		char *const *field = panel->field;
		const char *name[2] = { field[NAME] };

		if (options[OPT_NAMES]) {
			puts(field[NAME]);
			continue;
		}
		printf("%-18s %s (from %s)\n%19s", field[NAME], field[PRINTED], field[SOURCE], "");
		for (const char **word = catalogue_expand(name, NULL); *word; word++)
			printf("%s%c", *word, word[1] ? ',' : '\n');
	}
}
