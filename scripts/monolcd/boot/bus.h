/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BUS_H
#define BUS_H

#include "boot.h"

/* An SPI bus has MISO, MOSI and SCLK, and then its chip selects; I2C has SDA and SCL. */
#define SPI_DATA_PINS	3

struct bus_pin {
	int gpio;
	const char *signal;
	const char *remedy;	/* advice on how to free the pin, or NULL */
};

/* The canonical name of the bus with this label or alias, such as "i2c1" for "i2c_arm". */
const char *bus_name(const char *label);

/* The bus that @step, one of the Pi's own overlays, sets up, or NULL. */
const char *bus_loaded_by(const struct boot *boot, const struct step *step);

/* The pins that bus @name takes while it is on. An entry with no signal ends the list. */
const struct bus_pin *bus_pins(const struct boot *boot, const char *name);

/* NULL if the panel of @entry will find its bus, or else why not and what to do. */
const char *bus_missing(const struct boot *boot, const struct step *entry);

#endif
