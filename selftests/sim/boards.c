// SPDX-License-Identifier: GPL-2.0-only
/* Finds a board by name, and wires it as the manual says. Nothing here is read from an overlay. */
#include <linux/string.h>

#include "sim.h"

static const u8 default_gpios[] = {
	20, 21, 22, 23, 24, 25, 26, 27,
	[PIN_RS] = 17, [PIN_WR] = 16, [PIN_RD] = 6, [PIN_E1] = 16, [PIN_E2] = 13, [PIN_RW] = 12,
	[PIN_CS] = 5, [PIN_CS2] = 6, [PIN_CS3] = 13, [PIN_RST] = 4, [PIN_FS] = 19, [PIN_BL] = 18,
	[PIN_VDD] = 7,
};

#define SPI_CS_GPIO	8
#define SPI_DC_GPIO	24
#define SPI_RESET_GPIO	25

const struct sim_board *sim_find_board(const char *name)
{
#define SIM_FAMILY(family)	sim_##family##_boards
	static const struct sim_board *const families[] = { SIM_FAMILIES };
	const struct sim_board *board;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(families); i++)
		for (board = families[i]; board->name; board++)
			if (!strcmp(board->name, name))
				return board;
	return NULL;
}

/* Connects the pins to their GPIOs, and straps them to their idle levels. */
void sim_default_wiring(struct sim_panel *p)
{
	const struct sim_board *board = p->board;
	u32 on_gpio = 0, pins = board->pins;
	unsigned int pin;

	if (p->opt.coded_cs)
		pins |= BIT(PIN_CS2);
	else if (board->bus->shared_enable)
		pins |= GENMASK(PIN_CS + p->units - 1, PIN_CS);
	else if (p->opt.dual_cs)
		pins = (pins & ~BIT(PIN_E2)) | BIT(PIN_CS) | BIT(PIN_CS2);
	else if (p->units > 1)
		pins |= BIT(PIN_E2);

	if (board->bus->host == HOST_GPIO)
		on_gpio = pins;
	else if (board->bus->host == HOST_SPI)
		on_gpio = pins & (BIT(PIN_RS) | BIT(PIN_RST));
	if (board->bus != &sim_backpack_bus)
		on_gpio |= BIT(PIN_BL);
	if (p->opt.supply)
		on_gpio |= BIT(PIN_VDD);

	for (pin = 0; pin < SIM_PINS; pin++)
		p->opt.gpio[pin] = on_gpio & BIT(pin) ? default_gpios[pin] : SIM_GPIOS;
	if (board->bus->host == HOST_SPI) {
		p->opt.gpio[PIN_RST] = SPI_RESET_GPIO;
		if (p->opt.gpio_cs)
			p->opt.gpio[PIN_CS] = SPI_CS_GPIO;
		if (on_gpio & BIT(PIN_RS))
			p->opt.gpio[PIN_RS] = SPI_DC_GPIO;
	}

	p->wired = pins | on_gpio | BIT(PIN_BL);

	/* Data pins that are left open have pull-ups in the chip. */
	p->straps = BIT(PIN_WR) | BIT(PIN_RD) | BIT(PIN_RST) | (DATA_PINS & ~pins);
	if (!p->opt.cs_low && !sim_select_high(p))
		p->straps |= pins & SELECT_PINS;
	if (board->bus->host == HOST_I2C)
		p->straps |= PINS_I2C;
	if (p->opt.fs_high)
		p->straps |= BIT(PIN_FS);
	if (!p->opt.supply)
		p->straps |= BIT(PIN_VDD);
}
