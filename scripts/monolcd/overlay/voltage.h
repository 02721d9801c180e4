/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VOLTAGE_H
#define VOLTAGE_H

/* How a chip's settings make the voltage across its glass. */
struct drive {
	const char *driver;
	const char *coarse;	/* the setting that scales the range of the contrast, if any does */
	int max_contrast;
	int max_millivolts;
	/* At 25 C, or in the cold with the temperature compensation @cold unless that is WARM. */
	int (*microvolts)(int coarse, int contrast, int cold);
};

#define WARM	(-1)

/* NULL if a potentiometer sets the voltage. */
const struct drive *drive_of(const char *driver);

int drive_max_contrast(const struct drive *drive, int coarse, int compensation);

/* Fail if the driver would refuse these values together. */
void drive_check(const struct drive *drive, int coarse, int compensation, int contrast);

#endif
