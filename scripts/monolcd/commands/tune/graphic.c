// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions for a graphic panel. Until the position of the glass is known, it may show any part
 * of the picture. So the first questions use a picture that is tiled with the letter F.
 */
#include <sys/param.h>

#include "tune.h"

#define LETTER_WIDTH	4
#define LETTER_HEIGHT	5
#define LETTER_GAP	2

enum { MIRRORED_X = 1, MIRRORED_Y = 2, MIRRORINGS = 4 };

static bool is_in_letter(int x, int y, int mirroring)
{
	static const char letter[LETTER_HEIGHT][LETTER_WIDTH + 1] = {
		"####", "#   ", "### ", "#   ", "#   ",
	};

	return letter[mirroring & MIRRORED_Y ? LETTER_HEIGHT - 1 - y : y]
		     [mirroring & MIRRORED_X ? LETTER_WIDTH - 1 - x : x] == '#';
}

static void show_letters(struct tune *tune)
{
	struct canvas *canvas = tune->canvas;
	int scale = MIN(canvas->width, canvas->height) >= 32 ? 2 : 1;

	for (int y = 0; y * scale < canvas->height; y++) {
		for (int x = 0; x * scale < canvas->width; x++) {
			int column = x % (LETTER_WIDTH + LETTER_GAP) - 1;
			int row = y % (LETTER_HEIGHT + LETTER_GAP) - 1;

			if (column >= 0 && column < LETTER_WIDTH && row >= 0 &&
			    row < LETTER_HEIGHT && is_in_letter(column, row, 0))
				canvas_fill(canvas, x * scale, y * scale, scale, scale);
		}
	}
	tune_show(tune);
}

static int ask_mirroring(void)
{
	const char *text = "Hold the panel as you will use it. Which way round are the letters?";

	for (int y = 0; y < LETTER_HEIGHT; y++) {
		text = format("%s\n", text);
		for (int mirroring = 0; mirroring < MIRRORINGS; mirroring++) {
			text = format("%s    %s", text, y ? "   " : format("%d) ", mirroring + 1));
			for (int x = 0; x < LETTER_WIDTH; x++)
				text = format("%s%c", text,
					      is_in_letter(x, y, mirroring) ? '#' : ' ');
		}
	}
	return ask_choice(format("%s\n%s", text,
				 "If they lie on their side, give the panel a quarter turn first."),
			  "1234") - '1';
}

static void tune_orientation(struct tune *tune)
{
	int mirroring = ask_mirroring();

	if (!mirroring)
		return;
	mirroring ^= settings_number(tune->settings, "flip-horizontal") * MIRRORED_X;
	mirroring ^= settings_number(tune->settings, "flip-vertical") * MIRRORED_Y;

	/* Half a turn is both flips, and reads better in config.txt. */
	if (mirroring == (MIRRORED_X | MIRRORED_Y)) {
		tune_want(tune, "rotate", (settings_number(tune->settings, "rotate") + 180) % 360);
		mirroring = 0;
	}
	tune_want(tune, "flip-horizontal", mirroring == MIRRORED_X);
	tune_want(tune, "flip-vertical", mirroring == MIRRORED_Y);
	tune_apply(tune);
}

/* If the "glass" setting is known and the letters look dark, that setting is wrong. */
static void tune_polarity(struct tune *tune)
{
	struct setting *glass = settings_find(tune->settings, "glass");
	bool invert = !settings_number(tune->settings, "invert");

	if (ask_choice("Are the letters brighter than their background? (y/n)", "yn") == 'y')
		return;
	if (panel_knows_glass(tune->panel)) {
		invert = streq(glass->value, "negative");
		glass->wanted = invert ? "positive" : "negative";
	}
	tune_want(tune, "invert", invert);
	tune_apply(tune);
}

static bool tune_lcd(struct tune *tune)
{
	show_letters(tune);
	tune_contrast(tune, "letters F");
	return tune_selects(tune);
}

void tune_graphic(struct tune *tune)
{
	if (!(tune->panel->glows ? tune_oled(tune) : tune_lcd(tune)))
		return;
	show_letters(tune);
	tune_orientation(tune);
	tune_polarity(tune);
	tune_position(tune);
}
