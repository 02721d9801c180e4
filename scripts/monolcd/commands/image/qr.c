// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recovering the modules (the squares) of a QR code, however it was scaled or compressed. Scaling
 * the image's pixels for the panel instead would make the modules uneven.
 */
#include "qr.h"

/* From ISO/IEC 18004, in modules. */
#define SMALLEST	21
#define LARGEST		177
#define SIZE_STEP	4
#define FINDER		7
#define TIMING		6	/* the row and the column that alternate */

#define MAX_LAYERS	4

struct code {
	const struct picture *picture;
	int threshold;
	bool bright_ink;
	int left, top, right, bottom;
	int size;
	bool mirror_x, mirror_y;	/* these bring the finder patterns to their usual corners */
};

static bool is_ink(const struct code *code, int x, int y)
{
	return (picture_grey(code->picture, x, y) > code->threshold) == code->bright_ink;
}

static int middle_grey(const struct picture *picture)
{
	int least = WHITE, most = 0;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int grey = picture_grey(picture, x, y);

			least = MIN(least, grey);
			most = MAX(most, grey);
		}
	}
	return (least + most) / 2;
}

/* Shrink the box to the ink inside it. Rows are searched from their ends, to be quick on photos. */
static void find_edges(struct code *code)
{
	const struct code outer = *code;

	code->left = outer.right;
	code->right = outer.left;
	code->top = outer.bottom;
	for (int y = outer.top; y < outer.bottom; y++) {
		int left = outer.left, right = outer.right;

		while (left < right && !is_ink(code, left, y))
			left++;
		if (left == right)
			continue;
		while (!is_ink(code, right - 1, y))
			right--;
		code->left = MIN(code->left, left);
		code->right = MAX(code->right, right);
		code->top = MIN(code->top, y);
		code->bottom = y + 1;
	}
}

static bool module(const struct code *code, int x, int y)
{
	int width = code->right - code->left, height = code->bottom - code->top;

	x = code->mirror_x ? code->size - 1 - x : x;
	y = code->mirror_y ? code->size - 1 - y : y;
	return is_ink(code, code->left + (2 * x + 1) * width / (2 * code->size),
		      code->top + (2 * y + 1) * height / (2 * code->size));
}

static bool has_fixed_patterns(const struct code *code)
{
	int far = code->size - FINDER;

	for (int y = 0; y < FINDER; y++) {
		for (int x = 0; x < FINDER; x++) {
			bool ink = MAX(abs(x - FINDER / 2), abs(y - FINDER / 2)) != 2;

			if (module(code, x, y) != ink || module(code, far + x, y) != ink ||
			    module(code, x, far + y) != ink)
				return false;
		}
	}
	for (int i = FINDER; i < far; i++)
		if (module(code, i, TIMING) == i % 2 || module(code, TIMING, i) == i % 2)
			return false;
	return true;
}

static bool find_code(struct code *code)
{
	int most;

	find_edges(code);
	most = MIN(MIN(code->right - code->left, code->bottom - code->top), LARGEST);
	for (code->size = SMALLEST; code->size <= most; code->size += SIZE_STEP) {
		for (int turn = 0; turn < 4; turn++) {
			code->mirror_x = turn & 1;
			code->mirror_y = turn & 2;
			if (has_fixed_patterns(code))
				return true;
		}
	}
	return false;
}

bool qr_extract(struct picture *picture)
{
	struct code code = {
		picture, middle_grey(picture), .right = picture->width, .bottom = picture->height,
	};
	struct picture modules;
	int size;

	/* If the box holds no code, its ink is a border, so look for the other tone inside. */
	for (int layer = 1; !find_code(&code); layer++) {
		if (layer == MAX_LAYERS)
			return false;
		code.bright_ink = !code.bright_ink;
	}

	code.mirror_x = false;
	code.mirror_y = false;
	size = code.size;
	modules = picture_create(size, size);
	modules.background = code.bright_ink ? 0 : WHITE;
	for (int y = 0; y < size; y++)
		for (int x = 0; x < size; x++)
			if (module(&code, x, y))
				*picture_at(&modules, x, y) =
					pixel_of_grey(WHITE - modules.background);
	*picture = modules;
	return true;
}
