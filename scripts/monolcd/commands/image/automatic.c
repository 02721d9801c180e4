// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdlib.h>

#include "picture/auto.h"
#include "automatic.h"

void convert_automatically(uint32_t *pixels, int width, int height)
{
	int stride = monolcd_stride(width);
	void *buffer = malloc(monolcd_auto_buffer_size(width, height));
	u8 *bitmap = calloc(stride, height);
	struct drm_rect damage = {};
	struct monolcd_auto conv;

	if (!buffer || !bitmap)
		errx(EXIT_FAILURE, "out of memory");

	monolcd_auto_init(&conv, bitmap, width, height, buffer);
	for (int y = 0; y < height; y++)
		monolcd_auto_put(&conv, &(struct monolcd_span) {
			.row = bitmap + y * stride,
			.line = (__le64 *)(pixels + y * 8 * stride),
			.x2 = width,
			.y = y,
		});
	monolcd_auto_finish(&conv, &damage);

	for (int i = 0; i < 8 * stride * height; i++)
		pixels[i] = bitmap[i / 8] & 0x80 >> i % 8 ? 0xffffff : 0;
	free(bitmap);
	free(buffer);
}
