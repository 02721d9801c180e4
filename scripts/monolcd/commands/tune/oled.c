// SPDX-License-Identifier: GPL-2.0-only
/* Finds out which chip an OLED has, and in which order its rows are bonded to the commons. */
#include "file.h"
#include "spec/oled.h"
#include "tune.h"

#define LINES		5
#define LINE_GAP	8
/* This does not divide 32, so the lines break if the halves of the glass are swapped. */
#define SLANT_GAP	12

/* Lines along the chip's first and last column, beside those, and in the middle. */
static void show_lines(struct tune *tune, int columns, bool sideways)
{
	const int lines[LINES] = { 0, LINE_GAP, columns / 2, columns - 1 - LINE_GAP, columns - 1 };
	struct canvas *canvas = tune->canvas;

	for (int i = 0; i < LINES; i++) {
		if (sideways)
			canvas_fill(canvas, 0, lines[i], canvas->width, 1);
		else
			canvas_fill(canvas, lines[i], 0, 1, canvas->height);
	}
	tune_show(tune);
}

static void defer_chip(struct tune *tune, const char *chip)
{
	static const char *const stale[] = {
		"ssd1306", "ssd1309", "ssd1315", "sh1106", "column-offset", "com-swap",
		"internal-iref",
	};

	for (size_t i = 0; i < ARRAY_SIZE(stale); i++)
		change_add(&tune->pending, stale[i], streq(stale[i], chip) ? chip : NULL);
	printf("The chip seems to be another, the %s. The other questions need a reboot first.\n",
	       chip);
}

/*
 * The SH1106 has 132 columns, with the glass on the middle 128. So if it is taken for another chip,
 * or another for it, the picture is two columns off and loses one line. An SSD1306 that is taken
 * for an SH1106 or an SSD1309 is dark, unless an earlier program has started its charge pump. Its
 * own commands light all of Solomon's chips, so it is the safe guess among those.
 */
static bool tune_chip(struct tune *tune)
{
	const char *chip = read_attribute(tune->panel->sysfs, "of_node/compatible") ?: "";
	bool sideways = settings_number(tune->settings, "rotate") % 180;
	int columns = sideways ? tune->canvas->height : tune->canvas->width, seen;
	bool sh1106 = streq(chip, SH1106_COMPATIBLE), shifted;

	show_lines(tune, columns, sideways);
	seen = ask_choice("How many straight lines do you see, with any at the very edge? (0-5)\n"
			  "Do not count a stripe of stray dots. If all is dark or snow, answer 0.",
			  "012345") - '0';
	shifted = seen == LINES - 1 && columns == OLED_COLUMNS && !streq(chip, SH1107_COMPATIBLE);

	if (shifted)
		defer_chip(tune, sh1106 ? "ssd1306" : "sh1106");
	else if (!seen && (sh1106 || streq(chip, SSD1309_COMPATIBLE)))
		defer_chip(tune, "ssd1306");
	else if (!seen)
		fail("there should be five. Hold the wires against \"monolcd wiring\".\n%s",
		     "If they are right, the module may have another chip; see \"monolcd panels\".");
	return !tune->pending;
}

static void show_slants(struct tune *tune)
{
	struct canvas *canvas = tune->canvas;

	for (int y = 0; y < canvas->height; y++)
		for (int x = y % SLANT_GAP; x < canvas->width; x += SLANT_GAP)
			canvas_fill(canvas, x, y, 1, 1);
	tune_show(tune);
}

/* With the rows in any other order than the right one, a slanting line falls into pieces. */
static void tune_commons(struct tune *tune)
{
	int orders = settings_find(tune->settings, "com-swap") ? 4 : 2;
	int order = settings_number(tune->settings, "com-sequential") +
		    settings_number(tune->settings, "com-swap") * 2;

	show_slants(tune);
	ask_for_keys("The slanting lines should be smooth, with no gaps, jags or steps.\n"
		     "Press N for the next order of the rows, and Enter at the best one.");
	for (;;) {
		int key;

		tune_want(tune, "com-sequential", order % 2);
		tune_want(tune, "com-swap", order / 2);
		tune_apply(tune);
		key = ask_key(format("order %d of %d", order + 1, orders), FOR_EVER);
		if (key == '\n')
			return;
		order = (order + (key == 'n')) % orders;
	}
}

bool tune_oled(struct tune *tune)
{
	if (!settings_number(tune->settings, "backlight")) {
		tune_want(tune, "backlight", MONOLCD_DEFAULT_BRIGHTNESS);
		tune_apply(tune);
	}
	if (!tune_chip(tune))
		return false;
	if (settings_find(tune->settings, "com-sequential"))
		tune_commons(tune);
	return true;
}
