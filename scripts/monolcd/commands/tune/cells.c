// SPDX-License-Identifier: GPL-2.0-only
/* The questions for a character panel. Every change that they lead to needs a reboot. */
#include "file.h"
#include "tune.h"

/* A panel with one row of this many characters can be wired in two ways: see ask_lines(). */
#define AMBIGUOUS_COLUMNS	16

static void put_text(struct tune *tune, int column, int row, const char *text)
{
	canvas_label(tune->canvas, column * CELL_WIDTH, row * CELL_HEIGHT, tune->canvas->width,
		     font_get(tune->canvas->font), text);
}

/*
 * Fill each row with digits and brackets, which are the same in every ROM. Return the same rows as
 * text, for the question on the terminal.
 */
static const char *show_rows(struct tune *tune, int columns, int rows)
{
	const char *all = "";

	for (int row = 0; row < rows; row++) {
		char *text = format("(%*s)", columns - 2, "");

		memset(text + 1, '1' + row, columns - 2);
		put_text(tune, 0, row, text);
		all = format("%s    %s\n", all, text);
	}
	tune_show(tune);
	return all;
}

/*
 * On a 16x1 panel, the right half either continues the chip's first line or is its second line.
 * Return how many lines the chip must be set to.
 */
static int ask_lines(struct tune *tune, int columns, int rows)
{
	int lines = read_cell(format("%s/of_node/sitronix,lines", tune->panel->sysfs),
			      rows > 1 || columns == AMBIGUOUS_COLUMNS ? 2 : 1);

	if (lines == 1 && columns < AMBIGUOUS_COLUMNS)
		return 2;
	put_text(tune, 0, 0, "1111");
	put_text(tune, rows > 1 ? 0 : lines == 1 ? AMBIGUOUS_COLUMNS / 2 : columns / 2, rows > 1,
		 "2222");
	tune_show(tune);
	if (ask_choice("Do you see 2222 as well as 1111? (y/n)", "yn") == 'y')
		return lines;
	return lines == 1 ? 2 : 1;
}

static void tune_size(struct tune *tune, int columns, int rows)
{
	const char *question =
		format("If the glass shows just this and has no room to spare, press Enter:\n%s%s",
		       show_rows(tune, columns, rows),
		       "If not, type how many characters fit across and down, as in 20x4.");
	int across, down;

	if (!ask_size(question, &across, &down, "8-40", "1 2 4"))
		return;

	if (across != columns)
		tune_defer(tune, "cols", across);
	if (down != rows)
		tune_defer(tune, "rows", down);
	if (down == 1 && across == AMBIGUOUS_COLUMNS)
		tune_defer(tune, "lines", ask_lines(tune, columns, rows));
	else if (rows == 1)
		change_add(&tune->pending, "lines", NULL);
}

/*
 * Find out which character ROM the chip has, by showing two characters. The driver sends the first
 * as code 0x5c, which is a yen sign on ROM A00 and a backslash on A02 and 0B.
 *
 * The second tells A02 from 0B. The driver sends the code of an a-umlaut in the ROM that it is
 * configured for. If that is 0B, only a 0B chip shows an accented a. Otherwise only an A02 chip
 * does, since A00's code is an accented a on A02 too.
 */
static void tune_rom(struct tune *tune)
{
	const char *configured = read_attribute(tune->panel->sysfs,
						"of_node/sitronix,character-rom");
	const char *rom = "a00";
	char answer;

	configured = configured ?: "a00";
	put_text(tune, 0, 0, streq(configured, "a00") ? "\u00a5 \u00e4" : "\\ \u00e4");
	tune_show(tune);
	answer = ask_choice("Which characters do you see?\n"
			    "    1) a yen sign, like a Y with two bars, and then anything\n"
			    "    2) a backslash, and then a small a with marks above it\n"
			    "    3) a backslash, and then something else", "123");
	if (answer != '1')
		rom = streq(configured, "0b") == (answer == '2') ? "0b" : "a02";
	if (!streq(rom, configured))
		change_add(&tune->pending, "rom", format("rom=%s", rom));
}

void tune_cells(struct tune *tune)
{
	int columns = tune->panel->width / CELL_WIDTH, rows = tune->panel->height / CELL_HEIGHT;

	if (settings_number(tune->settings, "rotate") ||
	    settings_number(tune->settings, "flip-horizontal") ||
	    settings_number(tune->settings, "flip-vertical"))
		fail("a character module works only upright; take out rotate and the flips");

	show_rows(tune, columns, rows);
	tune_contrast(tune, "digits");
	tune_size(tune, columns, rows);
	tune_rom(tune);
}
