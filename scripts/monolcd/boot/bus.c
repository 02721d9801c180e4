// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Pi's buses: which pins each one takes, and whether config.txt sets it up.
 *
 * The pins are defined in the base device trees, but the firmware chooses and patches those only at
 * boot, so we keep a table. The Pi's own overlays for buses are recognised by name.
 */
#include <fnmatch.h>

#include "bus.h"
#include "overlay/inspect.h"

#define ANY		(PI3 | PI4 | PI5)
#define MAX_PINS	6

/* Up to the Pi 4, spi1 and spi2 divide a core clock of up to 500 MHz by at most 8192. */
#define MIN_AUX_SPI_HZ	62500

static const char *const spi[] = { "MISO", "MOSI", "SCLK", "CE0", "CE1", "CE2", NULL };
static const char *const i2c[] = { "SDA", "SCL", NULL };
static const char *const i2s[] = { "CLK", "FS", "DIN", "DOUT", NULL };
static const char *const uart[] = { "TXD", "RXD", NULL };

static const struct bus {
	const char *name;
	unsigned int generations;
	const char *const *signals;
	int gpios[MAX_PINS];
} buses[] = {
	{ "spi0",	ANY,		spi,	{ 9, 10, 11, 8, 7 } },
	{ "spi1",	ANY,		spi,	{ 19, 20, 21, 18, 17, 16 } },
	{ "spi2",	PI3 | PI4,	spi,	{ 40, 41, 42, 43, 44, 45 } },
	{ "spi2",	PI5,		spi,	{ 1, 2, 3, 0, 24 } },
	{ "spi3",	PI4,		spi,	{ 1, 2, 3, 0, 24 } },
	{ "spi3",	PI5,		spi,	{ 5, 6, 7, 4, 25 } },
	{ "spi4",	PI4,		spi,	{ 5, 6, 7, 4, 25 } },
	{ "spi5",	PI4 | PI5,	spi,	{ 13, 14, 15, 12, 26 } },
	{ "spi6",	PI4,		spi,	{ 19, 20, 21, 18, 27 } },
	{ "i2c0",	ANY,		i2c,	{ 0, 1 } },
	{ "i2c1",	ANY,		i2c,	{ 2, 3 } },
	{ "i2c2",	PI5,		i2c,	{ 4, 5 } },
	{ "i2c3",	PI4,		i2c,	{ 4, 5 } },
	{ "i2c3",	PI5,		i2c,	{ 6, 7 } },
	{ "i2c4",	PI4,		i2c,	{ 8, 9 } },
	{ "i2c5",	PI4,		i2c,	{ 12, 13 } },
	{ "i2c6",	PI4,		i2c,	{ 22, 23 } },
	{ "i2s",	ANY,		i2s,	{ 18, 19, 20, 21 } },
	{ "serial0",	ANY,		uart,	{ 14, 15 } },
	{ "uart1",	PI5,		uart,	{ 0, 1 } },
	{ "uart2",	PI4,		uart,	{ 0, 1 } },
	{ "uart2",	PI5,		uart,	{ 4, 5 } },
	{ "uart3",	PI4,		uart,	{ 4, 5 } },
	{ "uart3",	PI5,		uart,	{ 8, 9 } },
	{ "uart4",	PI4,		uart,	{ 8, 9 } },
	{ "uart4",	PI5,		uart,	{ 12, 13 } },
	{ "uart5",	PI4,		uart,	{ 12, 13 } },
};

static const struct bus i2c_gpio = { "/i2c@", ANY, i2c, { 23, 24 } };

static const struct bus *find_bus(const char *name, unsigned int generations)
{
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		if (streq(buses[i].name, name) && buses[i].generations & generations)
			return &buses[i];
	return skip_prefix(name, i2c_gpio.name) && !strchr(name + 1, '/') ? &i2c_gpio : NULL;
}

const char *bus_name(const char *label)
{
	if (has_word("i2c i2c_arm", label))
		return "i2c1";
	if (streq(label, "i2c_vc"))
		return "i2c0";
	/* The i2c-gpio overlay sets this alias to the same path whatever it names its node. */
	if (streq(label, "i2c_gpio"))
		return "/i2c@0";
	return skip_prefix(label, "i2s_clk_") ? "i2s" : label;
}

static bool matches(const char *name, const char *pattern)
{
	return !fnmatch(pattern, name, FNM_EXTMATCH);
}

/* The Pi's overlays for buses are i2c-gpio, i2cN and spiN-Mcs, and variants like i2c3-pi5. */
const char *bus_loaded_by(const struct boot *boot, const struct step *step)
{
	if (step->kind != STEP_OVERLAY)
		return NULL;
	if (streq(step->name, "i2c-gpio"))
		return format("%s%x", i2c_gpio.name, step_number(step, "bus", 0));

	if (matches(step->name, "*-pi5") && boot->model->generation != PI5)
		return NULL;
	if (matches(step->name, "@(i2c[0-6]|spi[0-6]-[0-3]cs)?(-*)"))
		return format("%.4s", step->name);
	return NULL;
}

/* The last overlay before @end that sets up bus @name, or NULL. */
static const struct step *find_loader(const struct boot *boot, const char *name,
				      const struct step *end)
{
	const struct step *last = NULL;

	for (const struct step *step = boot->steps; step != end; step = step->next)
		if (streq(bus_loaded_by(boot, step) ?: "", name))
			last = step;
	return last;
}

static int chip_selects(const char *name, const struct step *loader)
{
	if (loader)
		return atoi(loader->name + strlen("spiN-"));
	return streq(name, "spi0") ? 2 : 0;
}

static void adjust_spi(struct bus_pin *pins, const char *name, const struct step *loader)
{
	int count = chip_selects(name, loader);

	for (int cs = 0; cs < count; cs++) {
		struct bus_pin *pin = &pins[SPI_DATA_PINS + cs];

		pin->gpio = step_number(loader, format("cs%d_pin", cs), pin->gpio);
		if (cs)
			pin->remedy = format("if nothing uses it, free it by dtoverlay=%s-%dcs",
					     name, cs);
	}
	pins[SPI_DATA_PINS + count].signal = NULL;

	if (streq(name, "spi0"))
		pins[0].remedy = "if nothing reads the bus, load it by dtoverlay=spi0-2cs,no_miso";
	if (loader && step_param(loader, "no_miso"))
		pins[0].gpio = -1;
}

const struct bus_pin *bus_pins(const struct boot *boot, const char *name)
{
	const struct bus *bus = find_bus(name, boot->model->generation);
	const struct step *loader = find_loader(boot, name, NULL);
	const struct step *pair = loader ? step_param(loader, "pins_") : NULL;
	struct bus_pin *pins = allocate((MAX_PINS + 1) * sizeof(*pins));

	if (!bus)
		return pins;
	for (int i = 0; bus->signals[i]; i++)
		pins[i] = (struct bus_pin){ bus->gpios[i], bus->signals[i] };

	if (bus->signals == spi) {
		adjust_spi(pins, name, loader);
	} else if (bus == &i2c_gpio) {
		pins[0].gpio = step_number(loader, "i2c_gpio_sda", pins[0].gpio);
		pins[1].gpio = step_number(loader, "i2c_gpio_scl", pins[1].gpio);
	} else if (pair) {
		pins[0].gpio = atoi(pair->name + strlen("pins_"));
		pins[1].gpio = pins[0].gpio + 1;
	}
	return pins;
}

/* Whether an overlay before @entry, such as a HAT's, may have set up bus @name in its own way. */
static bool is_set_up_otherwise(const struct boot *boot, const char *name, const struct step *entry)
{
	for (const struct step *step = boot->steps; step != entry; step = step->next) {
		if (!step->overlay || overlays_is_ours(step->name) || bus_loaded_by(boot, step))
			continue;
		for (const struct use *use = inspect_uses(step->overlay); use; use = use->next)
			if (use->kind == USE_TARGET && streq(bus_name(use->name), name))
				return true;
	}
	return false;
}

/* NULL if bus @name is set up before @entry, or else the advice to load @overlay first. */
static const char *bus_not_loaded(const struct boot *boot, const char *name, const char *overlay,
				  const struct step *entry)
{
	const struct step *later = find_loader(boot, name, NULL);

	if (find_loader(boot, name, entry) || is_set_up_otherwise(boot, name, entry))
		return NULL;
	if (later)
		return format("%s comes too late; move it above the panel's line", later->place);
	return format("nothing loads the panel's bus; put dtoverlay=%s into config.txt first, %s",
		      overlay, "above any line for the panel");
}

static const char *spi_missing(const struct boot *boot, const char *name, const struct step *entry)
{
	const struct step *loader = find_loader(boot, name, NULL);
	int cs = inspect_cell(entry->overlay, "reg", 0, 0);
	const char *overlay = format("%s-%dcs", name, cs + 1);

	if (has_word("spi1 spi2", name) && boot->model->generation != PI5 &&
	    inspect_cell(entry->overlay, "spi-max-frequency", 0, 0) < MIN_AUX_SPI_HZ)
		return format("%s cannot be relied on to go that slowly; %s speed=%d or more", name,
			      "choose spi0, or give", MIN_AUX_SPI_HZ);
	if (loader && cs && cs >= chip_selects(name, loader))
		return format("%s has no chip select %d; make that overlay %s", loader->place, cs,
			      overlay);
	return streq(name, "spi0") ? NULL : bus_not_loaded(boot, name, overlay, entry);
}

/* With bus=N, i2c-gpio makes /dev/i2c-N, but neither the alias i2cN nor i2c_gpio leads there. */
static const char *misnamed_i2c_gpio(const struct boot *boot, const char *name)
{
	for (const struct step *step = boot->steps; step; step = step->next) {
		const char *path = bus_loaded_by(boot, step);

		if (path && streq(step->name, "i2c-gpio") && step_param(step, "bus") &&
		    has_word(format("/i2c@0 i2c%d", step_number(step, "bus", 0)), name))
			return format("with bus=, %s has no alias; choose it by i2c-path=%s",
				      step->place, path);
	}
	return NULL;
}

const char *bus_missing(const struct boot *boot, const struct step *entry)
{
	const char *name = bus_name(inspect_parent(entry->overlay));
	const struct bus *bus = find_bus(name, boot->model->generation);
	const struct step *loader = find_loader(boot, name, NULL);

	if (!loader && misnamed_i2c_gpio(boot, name))
		return misnamed_i2c_gpio(boot, name);
	if (!bus && find_bus(name, ANY))
		return format("a %s has no %s for a panel; choose another bus", boot->model->name,
			      name);
	if (!bus)
		return NULL;

	if (bus->signals == spi)
		return spi_missing(boot, name, entry);
	if (bus == &i2c_gpio)
		return bus_not_loaded(boot, name, streq(name, "/i2c@0") ? "i2c-gpio" :
				      format("i2c-gpio,bus=0x%s", name + strlen(bus->name)), entry);

	if (inspect_size(entry->overlay, "ignore-nak") >= 0)
		return "the Pi's own I2C stops at a missing ACK even with ignore-nak;\n"
		       "  put dtoverlay=i2c-gpio into config.txt, move SDA to GPIO 23 and SCL to\n"
		       "  GPIO 24, and give i2c-path=i2c_gpio";

	/*
	 * Our overlay turns its I2C controller on. Before the Pi 5 that is not enough for i2c0,
	 * which is only one side of a multiplexer.
	 */
	if (streq(name, "i2c0") && boot->model->generation != PI5 && !loader &&
	    !boot_turns_on(boot, "i2c0 i2c_vc"))
		return "i2c0 is off; put dtparam=i2c_vc=on into config.txt first";
	return NULL;
}
