// SPDX-License-Identifier: GPL-2.0-only
/* Writes the benchmark's dashboards to standard output. */
#include <stdio.h>

#include "bench/themed.h"
#include "scenes/dashboard.h"

int main(void)
{
	static const char *const words[THEMED_WORDS] = { "idle", "ready", "busy", "done" };

	for (int theme = 0; theme < THEMED_THEMES; theme++) {
		for (int word = 0; word < THEMED_WORDS; word++) {
			struct scene scene = draw_dashboard(&themes[theme], 12, words[word]);

			fwrite(scene.pixels, sizeof(u32), THEMED_WIDTH * THEMED_HEIGHT, stdout);
			scene_free(&scene);
		}
	}
	return fflush(stdout) || ferror(stdout);
}
