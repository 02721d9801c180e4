// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd tune: find the drive voltage at which the picture is clear, by raising it in steps.
 */
#include <sys/param.h>

#include "overlay/specs.h"
#include "tune.h"

/* A picture is clear over about 400 mV. The sweep is slow enough for a key press within that. */
#define RUNG_UV		50000
#define SWEEP_RUNGS	2
#define SWEEP_MS	350
/* No chip is specified for a lower voltage. */
#define LOWEST_UV	4000000

struct rung {
	int coarse, contrast, microvolts;
};

/* Every voltage that the chip may make, from the lowest up, about RUNG_UV apart. */
struct ladder {
	const struct monolcd_voltage *drive;
	struct rung *rungs;
	int count;
};

/* The lowest contrast that reaches @microvolts, at the ratio nearest to the panel's first one. */
static struct rung find_rung(struct tune *tune, const struct monolcd_voltage *drive, u32 microvolts)
{
	const struct setting *coarse = settings_find(tune->settings, drive->ratio_name);
	int own = atoi(coarse->first);
	int compensation = settings_number(tune->settings, "temp-compensation");
	struct rung best = {};

	for (int value = coarse->min; value <= coarse->max; value += coarse->step) {
		int most = monolcd_safe_contrast(drive, value, compensation), contrast = 0;

		if (microvolts < drive->microvolts(value, 0) ||
		    microvolts > drive->microvolts(value, most) ||
		    (best.coarse && abs(value - own) > abs(best.coarse - own)))
			continue;
		while (drive->microvolts(value, contrast) < microvolts)
			contrast++;
		best = (struct rung){ value, contrast, drive->microvolts(value, contrast) };
	}
	return best;
}

static struct ladder build_ladder(struct tune *tune, const struct monolcd_voltage *drive)
{
	int top = drive->max_mv * 1000, reached = 0;
	struct ladder ladder = { drive, allocate(top / RUNG_UV * sizeof(*ladder.rungs)) };

	for (int microvolts = LOWEST_UV; microvolts <= top; microvolts += RUNG_UV) {
		struct rung rung = find_rung(tune, drive, microvolts);

		if (rung.microvolts > reached)
			ladder.rungs[ladder.count++] = rung;
		reached = MAX(reached, rung.microvolts);
	}
	return ladder;
}

static int stand_on(struct tune *tune, const struct ladder *ladder, int index, int ms)
{
	const struct rung *rung = &ladder->rungs[index];

	tune_want(tune, ladder->drive->ratio_name, rung->coarse);
	tune_want(tune, "contrast", rung->contrast);
	tune_apply(tune);
	return ask_key(format("%.2f V", rung->microvolts / 1e6), ms);
}

/* Returns the rung at which the user stopped it, or -1. */
static int sweep(struct tune *tune, const struct ladder *ladder, const char *picture)
{
	ask_for_keys(format("The contrast now rises from nothing, for up to half a minute.\n"
			    "Press Space as soon as you see clear %s.", picture));
	for (int index = 0; index < ladder->count; index += SWEEP_RUNGS)
		if (stand_on(tune, ladder, index, SWEEP_MS) != NO_KEY)
			return index;
	return -1;
}

/* A picture of up to half the RAM may lie wholly outside the glass. Move it to the middle. */
static bool centre_picture(struct tune *tune)
{
	int side = MIN(tune->panel->width, tune->panel->height);
	bool moved = false;

	for (struct setting *setting = tune->settings; setting; setting = setting->next) {
		if (has_word("column-offset first-row", setting->name) && setting->max >= side) {
			tune_want(tune, setting->name, setting->max / 2);
			moved = true;
		}
	}
	return moved;
}

static void trim_contrast(struct tune *tune, const struct ladder *ladder, int index)
{
	int key;

	ask_for_keys("Press + while the picture is faint, and - while it is too dark or smeared.\n"
		     "Press Enter when it is at its best.");
	while ((key = stand_on(tune, ladder, index, FOR_EVER)) != '\n') {
		if (key == '+' || key == '=' || key == ARROW_UP || key == ARROW_RIGHT)
			index = MIN(index + 1, ladder->count - 1);
		else if (key == '-' || key == ARROW_DOWN || key == ARROW_LEFT)
			index = MAX(index - 1, 0);
	}
}

void tune_contrast(struct tune *tune, const char *picture)
{
	const struct monolcd_voltage *drive = spec_voltage(tune->panel->driver);
	struct ladder ladder;
	int index;

	if (!drive) {
		ask_line(format("Turn the contrast knob until you see clear %s.\n%s", picture,
				"Then press Enter. If none come, see \"monolcd wiring\"."));
		return;
	}
	if (ask_choice(format("Do you see clear %s, whichever way round? (y/n)", picture),
		       "yn") == 'y')
		return;

	ladder = build_ladder(tune, drive);
	index = sweep(tune, &ladder, picture);
	if (index < 0 && centre_picture(tune))
		index = sweep(tune, &ladder, picture);
	if (index < 0) {
		putchar('\n');
		fail("that was the highest contrast. If you missed the picture, try again.\n%s",
		     "If there was none, hold the wires against \"monolcd wiring\".");
	}
	trim_contrast(tune, &ladder, index);
}
