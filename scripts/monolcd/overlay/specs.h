/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SPECS_H
#define SPECS_H

#include "dtparam/overlay.h"
#include "spec/spec.h"

#define MAX_COMPATIBLES	8

/* A controller, as its header in drivers/spec/ describes it to the command. */
struct spec {
	const char *driver;
	const char *compatibles[MAX_COMPATIBLES];
	/* NULL if a potentiometer sets the voltage, or if the dots glow. */
	const struct monolcd_voltage *voltage;
	/*
	 * Optional. Fail if probe would refuse the panel although each value is within its own
	 * limits. It may call check_voltage() and what inspect.h and util.h declare.
	 */
	void (*check)(const struct overlay *panel);
};

/* The driver for a "compatible" string, or NULL if it is not ours. */
const char *spec_driver(const char *compatible);

/* The &spec.voltage of that driver. */
const struct monolcd_voltage *spec_voltage(const char *driver);

/* Run the &spec.check of the panel's controller. */
void spec_check(const struct overlay *panel);

/* Fail if these values together would take the chip above its highest voltage. */
void check_voltage(const struct monolcd_voltage *voltage, u32 ratio, u32 temp_comp, u32 contrast);

#endif
