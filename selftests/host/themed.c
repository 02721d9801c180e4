// SPDX-License-Identifier: GPL-2.0-only
/* Writes the benchmark's dashboards, each with what the glass must show, to standard output. */
#include <stdio.h>

#include "bench/themed.h"
#include "scenes/dashboard.h"

int main(void)
{
	static const char *const words[THEMED_WORDS] = { "idle", "ready", "busy", "done" };
	static struct themed_frame frame;

	for (int i = 0; i < THEMED_THEMES * THEMED_WORDS; i++) {
		struct scene scene = draw_dashboard(&themes[i / THEMED_WORDS], 12,
						    words[i % THEMED_WORDS]);
		u8 *bitmap = scene_convert(&scene, MONOLCD_CONVERT_AUTO);

		for (int y = 0; y < THEMED_HEIGHT; y++) {
			for (int x = 0; x < THEMED_WIDTH; x++) {
				frame.colours[y][x] = *scene_at(&scene, x, y);
				frame.bright[y][x] = pixel(bitmap, scene.width, x, y);
			}
		}
		fwrite(&frame, sizeof(frame), 1, stdout);
		free(bitmap);
		scene_free(&scene);
	}
	return fflush(stdout) || ferror(stdout);
}
