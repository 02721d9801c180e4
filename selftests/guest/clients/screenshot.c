// SPDX-License-Identifier: GPL-2.0-only
/* Usage: screenshot CARD. Prints the colour picture that is on show, as a PPM. */
#include <fcntl.h>
#include <stdio.h>

#include "shown.h"

int main(int argc, char **argv)
{
	struct canvas picture;
	int card;

	require(argc == 2, "usage: screenshot CARD");
	card = open(argv[1], O_RDWR);
	require(card >= 0, "cannot open %s: %m", argv[1]);
	picture = map_framebuffer(card, framebuffer_on_show(card));

	printf("P6\n%d %d\n255\n", picture.width, picture.height);
	for (int y = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++)
			for (int shift = 16; shift >= 0; shift -= 8)
				putchar(canvas_get(&picture, x, y) >> shift);
	return 0;
}
