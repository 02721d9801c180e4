// SPDX-License-Identifier: GPL-2.0-only
/*
 * The drivers' formulas for the drive voltage, to judge settings before any is applied.
 * selftests/guest/command/verdicts holds them against the drivers.
 */
#include "util.h"
#include "voltage.h"

static int uc1601_microvolts(int bias, int contrast, int cold)
{
	return bias * (800000 + 2020 * contrast) * (81LL + cold) / 80;
}

static int st7565_microvolts(int ratio, int contrast, int cold)
{
	return ratio * 210000LL * (99 + contrast) / 162;
}

static int pcd8544_microvolts(int bias, int contrast, int cold)
{
	static const int per_kelvin[] = { 1000, 9000, 17000, 24000 };

	return 3060000 + 60000 * contrast + (cold < 0 ? 0 : 50 * per_kelvin[cold & 3]);
}

static const struct drive drives[] = {
	{ "uc1601", "bias-ratio", 255, 12000, uc1601_microvolts },
	{ "st7567s", "regulator-ratio", 63, 13000, st7565_microvolts },
	{ "st7565", "regulator-ratio", 63, 11400, st7565_microvolts },
	{ "pcd8544", "bias-ratio", 89, 8500, pcd8544_microvolts },
};

const struct drive *drive_of(const char *driver)
{
	for (size_t i = 0; i < ARRAY_SIZE(drives); i++)
		if (streq(driver, drives[i].driver))
			return &drives[i];
	return NULL;
}

int drive_max_contrast(const struct drive *drive, int coarse, int compensation)
{
	int contrast = drive->max_contrast;

	while (contrast &&
	       drive->microvolts(coarse, contrast, compensation) > drive->max_millivolts * 1000)
		contrast--;
	return contrast;
}

void drive_check(const struct drive *drive, int coarse, int compensation, int contrast)
{
	int most = drive_max_contrast(drive, coarse, compensation);

	if (contrast > most)
		fail("at %s=%d%s, a contrast above %d passes the chip's %g V; lower it",
		     drive->coarse, coarse,
		     compensation ? format(" and temp-compensation=%d", compensation) : "", most,
		     drive->max_millivolts / 1e3);
}
