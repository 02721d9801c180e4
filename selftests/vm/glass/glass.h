/* SPDX-License-Identifier: GPL-2.0-only */
/* Draws what a virtual panel's "glass" file holds, the way the real panel looks. */
#ifndef GLASS_H
#define GLASS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Lengths are in millimetres, across and then down; colours are 0xRRGGBB. */
struct look {
	const char *controller;
	const char *title;
	double pitch[2];
	double dot[2];
	double margin[2];	/* from the dots to the edge of the viewing area */
	int cell[2];		/* dots in a character cell; cells are one dot apart */
	bool negative;		/* driven dots are the bright ones */
	uint32_t ground;	/* glass with no electrode */
	uint32_t idle;		/* a dot that is not driven */
	uint32_t driven;
};

enum dot {
	DOT_NONE,
	DOT_IDLE,
	DOT_DRIVEN,
};

struct glass {
	const struct look *look;
	const char *caption;
	bool new_row;		/* starts a row of the picture */
	bool under;		/* goes under the previous glass, not beside it */
	int width, height;	/* in dots, with the gaps between cells */
	uint8_t *dots;		/* enum dot */
	uint8_t (*colours)[3];	/* in place of the dots, for a screenshot */
};

void glass_load(struct glass *glass, const char *path);
enum dot glass_dot(const struct glass *glass, int x, int y);
void glass_print(const struct glass *glasses, int count, bool colour);
void glass_write_png(const struct glass *glasses, int count, const char *font, const char *path);
void *allocate(size_t count, size_t size);

#endif
