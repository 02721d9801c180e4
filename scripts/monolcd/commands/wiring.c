// SPDX-License-Identifier: GPL-2.0-only
/* monolcd wiring: draws the Pi's header, with the wires that an overlay and its parameters need. */
#include <libgen.h>

#include "boot/bus.h"
#include "boot/change.h"
#include "command.h"
#include "enable.h"
#include "file.h"
#include "overlay/catalogue.h"
#include "overlay/inspect.h"
#include "overlay/parameters.h"
#include "overlay/straps.h"

#define HEADER_PINS	40

enum { V33 = -1, V5 = -2, GND = -3 };

/* The GPIO on each pin, from pin 1 on. */
static const int header[HEADER_PINS] = {
	V33, V5, 2, V5, 3, GND, 4, 14, GND, 15, 17, 18, 27, GND, 22, 23, V33, 24, 10, GND,
	9, 25, 11, 8, GND, 7, 0, 1, 5, GND, 6, 12, 13, GND, 19, 16, 26, 20, GND, 21,
};

struct wires {
	const char *facts;		/* words that describe the panel, from straps_facts() */
	const char *objection;		/* why the entry cannot work, or NULL */
	const char *names[HEADER_PINS];	/* the panel's pin at each header pin, or NULL */
};

static void add_wire(struct wires *wires, int gpio, const char *signal)
{
	int pin = 0;

	while (pin < HEADER_PINS && header[pin] != gpio)
		pin++;
	if (pin == HEADER_PINS || wires->names[pin])
		fail("%s", wires->objection ?:
		     format("GPIO %d is not on the 40-pin header; see your carrier board's manual",
			    gpio));
	wires->names[pin] = straps_pin_name(wires->facts, signal);
}

static void add_bus(struct wires *wires, const struct boot *boot, const struct overlay *overlay)
{
	const char *name = bus_name(inspect_parent(overlay));
	const struct bus_pin *pins = bus_pins(boot, name);

	if (streq(name, "/"))
		return;
	if (!pins[0].signal)
		fail("%s", wires->objection ?:
		     format("the pins of %s are unknown; see the overlay that makes it", name));

	if (has_word(wires->facts, "i2c")) {
		add_wire(wires, pins[0].gpio, "SDA");
		add_wire(wires, pins[1].gpio, "SCL");
	} else {
		int select = inspect_cell(overlay, "reg", 0, 0);

		add_wire(wires, pins[1].gpio, "MOSI");
		add_wire(wires, pins[2].gpio, "SCLK");
		add_wire(wires, pins[SPI_DATA_PINS + select].gpio, "cs");
	}
}

static const char *pin_function(int gpio)
{
	if (gpio >= 0)
		return format("GPIO %d", gpio);
	return gpio == GND ? "GND" : gpio == V5 ? "5 V" : "3.3 V";
}

static void print_header(const struct wires *wires)
{
	printf("%15s %28s %15s\n", "Module", "The Pi's header pins", "Module");
	for (int pin = 0; pin < HEADER_PINS; pin += 2) {
		const char *left = wires->names[pin], *right = wires->names[pin + 1];
		const char *function = pin_function(header[pin + 1]);

		printf("%15s %-3s %7s  %c%2d%c %c%2d%c  %s\n", left ?: "", left ? "<--" : "",
		       pin_function(header[pin]), left ? '[' : ' ', pin + 1, left ? ']' : ' ',
		       right ? '[' : ' ', pin + 2, right ? ']' : ' ',
		       right ? format("%-7s --> %s", function, right) : function);
	}
	puts("\nHeader pin 1 has a square pad under the board. Unplug the Pi before you wire.");
}

static void show_entry(const struct config *config, const struct line *line, const char *panel)
{
	const struct boot *boot;
	const char *objection = enable_objection(boots_read(config, line), line, &boot);
	struct wires wires = { .objection = objection };
	const struct step *entry = boot_step(boot, line);
	bool five_volts;

	if (!entry->overlay)
		fail("%s", objection);
	wires.facts = straps_facts(entry->overlay, entry->name, panel);
	five_volts = has_word(wires.facts, "5v");

	add_wire(&wires, five_volts || has_word(wires.facts, "exp") ? V5 : V33, "supply");
	add_wire(&wires, GND, "ground");
	if (five_volts && (has_word(wires.facts, "i2c") || has_word(wires.facts, "poll")))
		add_wire(&wires, V33, "shifter");
	add_bus(&wires, boot, entry->overlay);
	for (const struct use *use = inspect_uses(entry->overlay); use; use = use->next)
		if (use->kind == USE_GPIO || use->kind == USE_MUX)
			add_wire(&wires, use->number, inspect_line(entry->overlay, use));

	printf("%s\n\n", trim(line->text));
	print_header(&wires);
	straps_print(wires.facts);
	fflush(stdout);
	if (objection)
		warnx("as config.txt stands, this cannot work: %s", objection);
}

/* Without a config.txt, use the overlays that were built or installed with the command. */
static struct config *read_config(void)
{
	const char *top = dirname(dirname(resolve("/proc/self/exe") ?: format("/")));
	const char *shared = format("%s/share/monolcd", top);

	if (config_find())
		return config_read(config_find());
	return config_empty(exists(format("%s/overlays", shared)) ? shared : top);
}

static int show_enabled(const struct config *root, const struct config *config, int count)
{
	for (const struct line *line = config->lines; line; line = line->next) {
		if (line->included)
			count = show_enabled(root, line->included, count);
		if (line->kind != LINE_OVERLAY || !overlays_is_ours(line->name))
			continue;
		if (count++)
			putchar('\n');
		show_entry(root, line, NULL);
	}
	return count;
}

/* If @words are parameters of the only panel that is enabled, add them and return its entry. */
static struct line *amend_enabled(const struct config *config, const char **words)
{
	struct line *entry = NULL;
	struct overlay *overlay;
	int count = 0;

	for (struct line *line = config->lines; line; line = line->next) {
		if (line->kind == LINE_OVERLAY && overlays_is_ours(line->name)) {
			entry = line;
			count++;
		}
	}
	overlay = count == 1 ? boot_step(boots_read(config, entry), entry)->overlay : NULL;
	if (!overlay || catalogue_knows(*words) ||
	    !overlays_has_parameter(overlay, parameter_respelled(*words)))
		return NULL;

	change_parameters(config, entry, words);
	return entry;
}

void wiring_command(char **operands)
{
	const char **words = parameters_split(operands);
	struct config *config = read_config();
	const struct line *amended = *operands ? amend_enabled(config, words) : NULL;

	if (amended)
		show_entry(config, amended, NULL);
	else if (*operands)
		show_entry(config, enable_on_trial(config, words), words[0]);
	else if (!show_enabled(config, config, 0))
		fail("no panel is enabled; name one that \"monolcd panels\" lists");
}
