// SPDX-License-Identifier: GPL-2.0-only
/*
 * The front end of an I2C backpack: a PCF8574 that drives a 4-bit bus. Its eight outputs change
 * together at the end of each byte. A high output is only a pull-up, so the chip may drive it.
 */
#include "sim.h"

/* In the order of sim_options.expander_pins */
static const enum sim_pin outputs[8] = {
	PIN_RS, PIN_RW, PIN_E1, PIN_BL, PIN_D4, PIN_D4 + 1, PIN_D4 + 2, PIN_D4 + 3,
};

/* PIN_BL says whether the light is on, whichever level that takes. */
static u32 inverted_pins(const struct sim_panel *p)
{
	return p->opt.backlight_active_low ? BIT(PIN_BL) : 0;
}

static u32 pins_for(const struct sim_panel *p, u8 port)
{
	u32 pins = p->pins;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(outputs); i++) {
		pins &= ~BIT(outputs[i]);
		if (port & BIT(p->opt.expander_pins[i]))
			pins |= BIT(outputs[i]);
	}
	return pins ^ inverted_pins(p);
}

static void backpack_write(struct sim_panel *p, unsigned int address, unsigned int index, u8 value)
{
	sim_set_pins(p, pins_for(p, value), p->driven);
}

static u8 backpack_read(struct sim_panel *p, unsigned int address)
{
	u32 pins = (p->pins & sim_parallel_levels(p)) ^ inverted_pins(p);
	unsigned int i;
	u8 port = 0;

	for (i = 0; i < ARRAY_SIZE(outputs); i++)
		if (pins & BIT(outputs[i]))
			port |= BIT(p->opt.expander_pins[i]);
	return port;
}

/* The port powers up high. The chip saw no rise of E, so the first fall is not a strobe. */
static void backpack_restart(struct sim_panel *p)
{
	p->pins = pins_for(p, 0xff);
	if (!sim_pin(p, PIN_VDD))
		p->pins &= ~BIT(PIN_BL);
	sim_parallel_abort(p);
}

const struct sim_bus sim_backpack_bus = {
	.host = HOST_I2C,
	.addresses = 1,
	.pins_changed = sim_parallel_changed,
	.restart = backpack_restart,
	.i2c_write = backpack_write,
	.i2c_read = backpack_read,
};
