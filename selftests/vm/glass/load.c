// SPDX-License-Identifier: GPL-2.0-only
/* The panels' looks, and the reader for their PBM files. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glass.h"

#define MAX_DOTS	1024

#define LARGE_12864							\
	.pitch = { 0.52, 0.52 }, .dot = { 0.48, 0.48 }, .margin = { 2.74, 3.38 },	\
	.ground = 0xb4d42c, .idle = 0xa6c628, .driven = 0x1a2c1c
#define OLED	.negative = true, .ground = 0x050608, .idle = 0x0c0e12, .driven = 0xe8f6ff

/*
 * Pitch, dot and viewing area are the datasheets'. The sheets give colours in words only ("STN
 * blue negative, white backlight"), so the values are our reading of those. The TG12864R, the
 * Mini 12864, the Nokia 5110 and the OLED modules have no sheet, and are estimates throughout.
 */
static const struct look looks[] = {
	{
		.controller = "uc1601", .title = "GH12864-20 (UC1601)",
		.pitch = { 0.364, 0.433 }, .dot = { 0.334, 0.403 }, .margin = { 2.02, 1.66 },
		.negative = true, .ground = 0x1f3fd6, .idle = 0x1935c2, .driven = 0xeaf2ff,
	}, {
		.controller = "st7567s", .title = "TM12864S6CCWGWA (ST7567S)",
		.pitch = { 0.38, 0.38 }, .dot = { 0.35, 0.35 }, .margin = { 1.70, 1.86 },
		.ground = 0x9cc2f4, .idle = 0x8fb5ea, .driven = 0x0c1438,
	}, {
		.controller = "t6963c", .title = "LGM240128A1 (T6963C)",
		.pitch = { 0.45, 0.45 }, .dot = { 0.40, 0.40 }, .margin = { 3.03, 3.23 },
		.negative = true, .ground = 0x1c38c4, .idle = 0x172fb0, .driven = 0xe4eeff,
	}, {
		.controller = "sbn1661g", .title = "HYG1223204C (SBN1661G)",
		.pitch = { 0.44, 0.49 }, .dot = { 0.40, 0.45 }, .margin = { 3.43, 1.18 },
		.ground = 0xb4d42c, .idle = 0xa6c628, .driven = 0x1a2c1c,
	}, {
		.controller = "st7066u", .title = "BC-1602C (ST7066U)",
		.pitch = { 0.60, 0.55 }, .dot = { 0.55, 0.50 }, .margin = { 3.78, 2.85 },
		.cell = { 5, 8 }, .ground = 0x62a8f8, .idle = 0x5698ea, .driven = 0x0a1020,
	}, {
		.controller = "st7565", .title = "DOGM128 (ST7565R)",
		.pitch = { 0.375, 0.435 }, .dot = { 0.36, 0.42 }, .margin = { 1.50, 1.58 },
		.ground = 0xdfe6e4, .idle = 0xd2dad8, .driven = 0x14181c,
	}, {
		.controller = "nt7534", .title = "TG12864R (NT7534)",
		.pitch = { 0.40, 0.40 }, .dot = { 0.37, 0.37 }, .margin = { 2.00, 2.00 },
		.ground = 0xc4ccb8, .idle = 0xb8c0ac, .driven = 0x1c2420,
	}, {
		.controller = "uc1701", .title = "Mini 12864 (UC1701)",
		.pitch = { 0.34, 0.38 }, .dot = { 0.32, 0.36 }, .margin = { 1.80, 1.80 },
		.ground = 0xf2b65a, .idle = 0xe6aa50, .driven = 0x2a1a0c,
	}, {
		.controller = "pcd8544", .title = "Nokia 5110 (PCD8544)",
		.pitch = { 0.38, 0.45 }, .dot = { 0.35, 0.42 }, .margin = { 2.00, 2.20 },
		.ground = 0xa9bca0, .idle = 0x9eb196, .driven = 0x1c261e,
	}, {
		.controller = "ks0108", .title = "12864 (KS0108)", LARGE_12864,
	}, {
		.controller = "st7920", .title = "12864B (ST7920)", LARGE_12864,
	}, {
		.controller = "ssd1306", .title = "OLED (SSD1306)",
		.pitch = { 0.17, 0.17 }, .dot = { 0.154, 0.154 }, .margin = { 1.00, 1.00 }, OLED,
	}, {
		.controller = "ssd1309", .title = "OLED (SSD1309)",
		.pitch = { 0.43, 0.43 }, .dot = { 0.40, 0.40 }, .margin = { 1.00, 1.00 }, OLED,
	}, {
		.controller = "sh1106", .title = "OLED (SH1106)",
		.pitch = { 0.23, 0.23 }, .dot = { 0.21, 0.21 }, .margin = { 1.00, 1.00 }, OLED,
	}, {
		.controller = "sh1107", .title = "OLED (SH1107)",
		.pitch = { 0.21, 0.21 }, .dot = { 0.19, 0.19 }, .margin = { 1.00, 1.00 }, OLED,
	},
};

/* For any other controller. The caption is then the file's name. */
static const struct look default_look = { LARGE_12864 };

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		err(EXIT_FAILURE, NULL);
	return memory;
}

static const struct look *find_look(const char *path)
{
	const char *name = basename(path);

	for (const struct look *look = looks; look < looks + sizeof(looks) / sizeof(*look); look++)
		if (!strncmp(name, look->controller, strlen(look->controller)))
			return look;
	return &default_look;
}

/* Where a dot lies once the gaps between cells are counted. */
static int spread(int index, int cell)
{
	return cell ? index + index / cell : index;
}

/* A PPM of what a program drew. Returns false if the file is something else. */
static bool load_screenshot(struct glass *glass, FILE *file, const char *path)
{
	int width, height;

	if (fscanf(file, "P6 %4d %4d 255", &width, &height) != 2 || fgetc(file) != '\n' ||
	    width < 1 || width > MAX_DOTS || height < 1 || height > MAX_DOTS) {
		rewind(file);
		return false;
	}
	glass->width = width;
	glass->height = height;
	glass->colours = allocate(width * height, sizeof(*glass->colours));
	if (fread(glass->colours, width * height * sizeof(*glass->colours), 1, file) != 1)
		errx(EXIT_FAILURE, "%s: the picture is cut short; copy it again", path);
	return true;
}

static void load_dots(struct glass *glass, FILE *file, const char *path)
{
	const struct look *look = glass->look;
	uint8_t row[MAX_DOTS / 8];
	int width, height;

	if (fscanf(file, "P4 %4d %4d", &width, &height) != 2 || fgetc(file) != '\n' ||
	    width < 1 || width > MAX_DOTS || height < 1 || height > MAX_DOTS)
		errx(EXIT_FAILURE, "%s: this is not a copy of a virtual panel's glass file", path);

	glass->width = spread(width - 1, look->cell[0]) + 1;
	glass->height = spread(height - 1, look->cell[1]) + 1;
	glass->dots = allocate(glass->width, glass->height);

	for (int y = 0; y < height; y++) {
		uint8_t *dots = glass->dots + spread(y, look->cell[1]) * glass->width;

		if (fread(row, (width + 7) / 8, 1, file) != 1)
			errx(EXIT_FAILURE, "%s: the picture is cut short; copy it again", path);
		for (int x = 0; x < width; x++) {
			bool dark = row[x / 8] & (0x80 >> x % 8);

			dots[spread(x, look->cell[0])] =
				dark == look->negative ? DOT_IDLE : DOT_DRIVEN;
		}
	}
}

void glass_load(struct glass *glass, const char *path)
{
	FILE *file;

	glass->look = find_look(path);
	if (!glass->caption)
		glass->caption = glass->look->title ?: basename(path);
	file = fopen(path, "rb");
	if (!file)
		err(EXIT_FAILURE, "%s", path);
	if (!load_screenshot(glass, file, path))
		load_dots(glass, file, path);
	fclose(file);
}

enum dot glass_dot(const struct glass *glass, int x, int y)
{
	if (!glass->dots || x < 0 || x >= glass->width || y < 0 || y >= glass->height)
		return DOT_NONE;
	return glass->dots[y * glass->width + x];
}
