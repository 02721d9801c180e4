// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd panels: list the catalogue, with the line that "monolcd enable" writes for each panel.
 */
#include "command.h"
#include "overlay/catalogue.h"
#include "util.h"

void panels_command(char **operands)
{
	for (const struct catalogue_entry *panel = catalogue_read(); panel; panel = panel->next) {
		const char *name[2] = { panel->name };

		if (options[OPT_NAMES]) {
			puts(panel->name);
			continue;
		}
		printf("%-18s %s (from %s)\n%19s", panel->name, panel->printed, panel->source, "");
		for (const char **word = catalogue_expand(name, NULL); *word; word++)
			printf("%s%c", *word, word[1] ? ',' : '\n');
	}
}
