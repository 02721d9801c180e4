// SPDX-License-Identifier: GPL-2.0-only
/* dtparam: applies parameters to a Raspberry Pi overlay, for fdtoverlay to merge. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "overlay.h"

static const char usage[] =
	"usage: dtparam [--check] IN.dtbo OUT.dtbo [NAME[=VALUE]]...\n"
	"  --check  refuse values outside the overlay's limits, which the firmware lets pass\n";

int main(int argc, char **argv)
{
	bool check = argc > 1 && !strcmp(argv[1], "--check");
	struct overlay overlay;
	int failed;

	argc -= check;
	argv += check;
	if (argc < 3 || argv[1][0] == '-') {
		fputs(usage, stderr);
		return 2;
	}

	failed = overlay_load(&overlay, argv[1]);
	for (int i = 3; i < argc && !failed; i++)
		failed = (check && overlay_check(&overlay, argv[i])) ||
			 overlay_apply(&overlay, argv[i]);
	if (!failed)
		failed = overlay_save(&overlay, argv[2]);

	if (failed)
		fprintf(stderr, "dtparam: %s\n", overlay.error);
	overlay_free(&overlay);
	return !!failed;
}
