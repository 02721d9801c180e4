// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a device tree does not say about wiring a panel: the names on its pins, and how to strap
 * those that go to no GPIO. Each panel's page in the manual gives the reasons.
 *
 * A chip that no table here names is taken to be a 3.3 V chip with the usual pin names.
 */
#include <ctype.h>

#include "inspect.h"
#include "straps.h"
#include "util.h"

#define FIVE_VOLT_CHIPS	"t6963c sbn1661g st7066u ks0108 st7920"

/*
 * A panel is described by a list of words, its facts:
 *  - the chip, the model in its compatible, and the bus (spi, i2c, 8080 or 6800);
 *  - each line that has a GPIO, such as reset or cs2;
 *  - 5v, 9bit, poll, coded, font6 and cshigh, which straps_facts() derives;
 *  - unlisted, if names[] has no row for the chip;
 *  - the name from the catalogue, if the user gave one, without its punctuation;
 *  - exp, if that name stands for a 3D printer's board with EXP connectors;
 *  - hat, if it stands for an OLED's board that plugs onto the header.
 *
 * A row applies if the panel has each fact in @when, and none of those that start with '!'. So
 * "uc1601 spi !9bit" applies to a UC1601 on 4-wire SPI. @key is the signal or pin.
 */
struct row {
	const char *when, *key, *text;
};

/* Pin names. The first row that applies counts; a signal with no row is shown in capitals. */
static const struct row names[] = {
	{ "exp", "supply", "EXP1 10" },
	{ "exp", "ground", "EXP1 9" },
	{ "exp", "MOSI", "EXP2 6" },
	{ "exp", "SCLK", "EXP2 2" },
	{ "mini12864", "cs", "EXP1 6" },
	{ "mini12864", "dc", "EXP1 7" },
	{ "mini12864", "reset", "nothing" },
	{ "mini12864rgb", "cs", "EXP1 3" },
	{ "mini12864rgb", "dc", "EXP1 4" },
	{ "mini12864rgb", "reset", "EXP1 5" },
	{ "gh12864-20", "MOSI", "D3/SDA" },
	{ "gh12864-20", "SCLK", "D0/SCK" },
	{ "uc1601", "dc", "CD" },
	{ "uc1601", "rs", "CD" },
	{ "uc1601", "wr", "WR0" },
	{ "uc1601", "rw", "WR0" },
	{ "uc1601", "rd", "WR1" },
	{ "uc1601", "enable", "WR1" },
	{ "tm12864s6ccwgwa", "cs", "/CS1" },
	{ "tm12864s6ccwgwa", "reset", "/REST" },
	{ "st7567s", "dc", "A0, RS or DC" },
	{ "st7565", "dc", "A0, RS or DC" },
	{ "st7565", "rs", "A0" },
	{ "pcd8544", "MOSI", "DIN or DN" },
	{ "pcd8544", "SCLK", "CLK" },
	{ "pcd8544", "cs", "CE or SCE" },
	{ "pcd8544", "supply", "VCC" },
	{ "pcd8544", "ground", "GND" },
	{ "ks0108", "rs", "RS or D/I" },
	{ "coded", "cs", "CSB" },
	{ "coded", "cs2", "CSA" },
	{ "st7920 spi", "MOSI", "R/W or SID" },
	{ "st7920 spi", "SCLK", "E or SCLK" },
	{ "st7920 spi", "cs", "RS or CS" },
	{ "oled", "MOSI", "D1, MOSI or SDA" },
	{ "oled", "SCLK", "D0, SCK or SCL" },
	{ "oled", "cs", "CS" },
	{ "oled", "reset", "RES" },
	{ "oled", "supply", "VCC" },
	{ "oled", "ground", "GND" },
	{ "t6963c", "rs", "C/D" },
	{ "t6963c", "cs", "/CE" },
	{ "t6963c", "reset", "/RST" },
	{ "sbn1661g", "rs", "A0" },
	{ "enable2", "enable", "E1" },
	{ "cs2", "cs", "CS1" },
	{ "cshigh", "cs", "CS" },
	{ "i2c", "supply", "VCC" },
	{ "i2c", "ground", "GND" },
	{ "", "supply", "VDD" },
	{ "", "ground", "VSS" },
	{ "", "MOSI", "SDA or SI" },
	{ "", "SCLK", "SCK" },
	{ "", "cs", "/CS" },
	{ "", "wr", "/WR" },
	{ "", "rd", "/RD" },
	{ "", "rw", "R/W" },
	{ "", "enable", "E" },
	{ "", "enable2", "E2" },
	{ "", "reset", "RST" },
	{ "", "shifter", "level shifter" },
	{ "", "light+", "BLA or LED+" },
	{ "", "light-", "BLK or LED-" },
	{ "", "backlight", "light's switch" },
	{ "", "backlight-pwm", "light's switch" },
};

/* Where the pins without a GPIO go. Each row that applies is printed. */
static const struct row straps[] = {
	{ "uc1601 spi", "BM1", "GND" },
	{ "uc1601 !spi !i2c", "BM1", "3.3 V" },
	{ "uc1601 spi !9bit", "BM0", "GND" },
	{ "uc1601 8080", "BM0", "GND" },
	{ "uc1601 9bit", "BM0", "3.3 V" },
	{ "uc1601 6800", "BM0", "3.3 V" },
	{ "uc1601 spi", "D7", "3.3 V" },
	{ "uc1601 spi", "D1 D2 D4-D6", "GND" },
	{ "uc1601 spi", "WR0 WR1", "GND" },
	{ "uc1601 9bit", "CD", "GND" },
	{ "gh12864-20", "VB0+", "VB0-, through 2.2 uF" },
	{ "gh12864-20", "VB1+", "VB1-, through 2.2 uF" },
	{ "gh12864-20", "VLCD", "GND, through 330 nF for 25 V" },
	{ "tm12864s6ccwgwa", "ESD", "GND" },
	{ "8080 !rd !5v", "rd", "3.3 V" },
	{ "8080 !rd 5v", "rd", "5 V; left open, the module can put 5 V on the data lines" },
	{ "6800 !rw !5v", "rw", "GND" },
	{ "6800 !rw 5v", "rw", "GND; left open, the module puts 5 V on the data lines" },
	{ "!spi !i2c !cs !sbn1661g !st7066u !st7920", "cs", "GND" },
	{ "ks0108 !reset", "reset", "5 V" },
	{ "st7920 !reset", "reset", "5 V" },
	{ "!reset !i2c !st7066u !ks0108 !st7920 !mini12864", "reset",
	  "a reset circuit; if the board has none, leave out no-reset" },
	{ "oled i2c !reset !hat !pimoronioled", "reset",
	  "a free GPIO, given as reset-gpio=25; left open, the chip may not start" },
	{ "oled i2c !hat !pimoronioled", "cs", "GND" },
	{ "oled i2c !hat !pimoronioled", "dc", "GND for the address 0x3c, or 3.3 V for 0x3d" },
	{ "pcd8544 reset", "reset", "also 10 kilohms to GND" },
	{ "5v reset", "reset", "also 10 kilohms from its GPIO to 3.3 V" },
	{ "t6963c", "MD2", "GND, unless the board joins it to VDD: measure first" },
	{ "t6963c !fs !font6", "FS", "GND, unless the board joins it to VDD: measure first" },
	{ "t6963c !fs font6", "FS", "5 V" },
	{ "t6963c", "V0", "the wiper of 10 kilohms between VEE and 5 V" },
	{ "st7920 spi", "PSB", "GND, unless the board joins it to VDD: measure first" },
	{ "st7920 6800", "PSB", "5 V, unless the board joins it to VSS: measure first" },
	{ "st7920", "V0", "nothing if the board has a trimmer; else the wiper of 10 kilohms" },
	{ "5v 6800 !cs2 !st7920 !ws0010", "V0", "the wiper of 10 kilohms between GND and 5 V" },
	{ "cs2", "V0", "the wiper of 10 kilohms between the negative output and 5 V" },
	{ "ws0010 6800", "3, 15, 16", "nothing: an OLED has no contrast pin and no backlight" },
	{ "st7066u 6800 !d0", "DB0-DB3", "nothing" },
	{ "st7920 6800 !d0", "DB0-DB3", "nothing" },
	{ "5v !i2c !ws0010", "light+", "5 V through a resistor; blue glass is blank without it" },
	{ "5v !i2c !ws0010 !backlight", "light-", "GND" },
	{ "5v !i2c !ws0010 backlight", "light-", "GND through the light's switch" },
};

/* Advice that is printed at the end. */
static const struct row notes[] = {
	{ "unlisted spi", NULL,
	  "These are the usual pin names; yours may differ. For other pins, such as those\n"
	  "that select the bus, see the module's page in the manual." },
	{ "5v !i2c", NULL,
	  "This is a 5 V module. Pass every GPIO line to it through a 74HCT245 buffer:\n"
	  "VCC and DIR to 5 V, GND and /OE to GND, side A to the Pi, side B to the module." },
	{ "5v poll", NULL,
	  "With poll-busy the module drives the data lines at 5 V. Those need a two-way\n"
	  "shifter such as a 74LVC8T245 instead, wired as the module's page shows." },
	{ "5v i2c", NULL,
	  "The backpack pulls SDA and SCL up to 5 V. Pass both through a bidirectional I2C\n"
	  "level shifter, with its low side on 3.3 V and its high side on 5 V." },
	{ "st7920 spi", NULL,
	  "The chip may take clocks even when it is not selected: put nothing else on this bus." },
	{ "ks0108", NULL,
	  "Makers differ in their pins, even in VDD and VSS: go by the names on yours." },
	{ "hat", NULL,
	  "There is nothing to wire: the board makes these connections when you plug it on." },
	{ "waveshareoledhat i2c", NULL,
	  "It is sold for SPI. For I2C, move its resistors as Waveshare's manual shows." },
	{ "oled i2c !hat !pimoronioled", NULL,
	  "Boards with four pins need only those four wires. Some have VCC first and some\n"
	  "GND, and the wrong way round can destroy them: go by the names on yours. SCL may\n"
	  "be marked SCK. A board with seven pins is sold for SPI, whatever its pins are\n"
	  "called, and takes I2C only after you have moved the resistors on its back." },
	{ "ssd1309z i2c", NULL,
	  "An SSD1309 stays dark without a reset. If the board has a RES pin, it needs its\n"
	  "GPIO, or else a resistor to 3.3 V and a capacitor to GND, which reset it once." },
	{ "!5v !exp !gfxhat !hat", NULL,
	  "Supply 3.3 V, never 5 V, even if the board says that it takes both." },
	{ "uc1701x !exp !dogs102", NULL,
	  "A 3D printer's Mini 12864 board is made for 5 V: see \"monolcd wiring mini12864\"." },
	{ "exp", NULL,
	  "Before you connect a GPIO, power the board alone, and see that none of the\n"
	  "pins that go to one is above 3.3 V." },
	{ "mini12864", NULL,
	  "These are the pins of Makerbase's V1 and V2, whose light needs no wire. A board\n"
	  "with an RGB light has other pins and stays blank: it is mini12864-rgb." },
	{ "mini12864rgb", NULL,
	  "The light is a chain of three WS2811 on EXP1 6, and is off until another program\n"
	  "sets it. White on black glass shows nothing without it." },
	{ "gfxhat", NULL,
	  "The HAT makes these connections when you plug it on. Its light is an SN3218 on\n"
	  "I2C, and is off until another program sets it, such as Pimoroni's library." },
	{ "st7565 !exp", NULL,
	  "Bare glass, such as an EA DOG module, needs the capacitors in its datasheet." },
	{ "!i2c !ws0010 !oled !exp !gfxhat", NULL,
	  "A backlight needs a series resistor, unless the board has one. A GPIO may switch\n"
	  "it only through a transistor in its ground lead." },
};

static bool has_pin_names(const char *chip)
{
	for (const struct row *row = names; row < names + ARRAY_SIZE(names); row++)
		if (has_word(row->when, chip))
			return true;
	return false;
}

static const char *panel_facts(const char *panel)
{
	const char *bare = "";

	for (; *panel; panel++)
		if (isalnum((unsigned char)*panel))
			bare = format("%s%c", bare, *panel);
	if (has_word("pioled oledbonnet waveshareoledhat", bare))
		return format("%s hat", bare);
	return has_word("mini12864 mini12864rgb", bare) ? format("%s exp", bare) : bare;
}

const char *straps_facts(const struct overlay *overlay, const char *name, const char *panel)
{
	const char *chip = overlays_chip(name), *bus = name + strlen(chip) + 1, *facts;

	if (streq(bus, "parallel"))
		bus = inspect_size(overlay, "wr-gpios") >= 0 ? "8080" : "6800";
	facts = format("%s %s %s%s%s%s%s%s%s%s", chip, inspect_model(overlay), bus,
		       has_pin_names(chip) ? "" : " unlisted",
		       inspect_size(overlay, "spi-cs-high") >= 0 ? " cshigh" : "",
		       has_word(FIVE_VOLT_CHIPS, chip) ? " 5v" : "",
		       inspect_size(overlay, "spi-9bit") >= 0 ? " 9bit" : "",
		       inspect_size(overlay, "poll-busy") >= 0 ? " poll" : "",
		       inspect_size(overlay, "cs-coded") >= 0 ? " coded" : "",
		       inspect_cell(overlay, "toshiba,font-width", 0, 8) == 6 ? " font6" : "");

	for (const struct use *use = inspect_uses(overlay); use; use = use->next)
		if (use->kind == USE_GPIO)
			facts = format("%s %s", facts, inspect_line(overlay, use));
		else if (use->kind == USE_MUX)
			facts = format("%s backlight", facts);
	return panel ? format("%s %s", facts, panel_facts(panel)) : facts;
}

static bool applies(const struct row *row, const char *facts)
{
	for (char *rest = format("%s", row->when); rest; ) {
		const char *word = strsep(&rest, " ");
		bool negated = *word == '!';

		if (*word && has_word(facts, word + negated) == negated)
			return false;
	}
	return true;
}

const char *straps_pin_name(const char *facts, const char *signal)
{
	char *name = format("%s", signal);

	for (const struct row *row = names; row < names + ARRAY_SIZE(names); row++)
		if (streq(row->key, signal) && applies(row, facts))
			return row->text;
	if (has_word(facts, "5v") && signal[0] == 'd' && isdigit(signal[1]))
		return format("DB%s", signal + 1);
	for (char *c = name; *c; c++)
		*c = toupper(*c);
	return name;
}

void straps_print(const char *facts)
{
	const char *heading = "\nThe module's other pins, where it has them, go to:\n";

	for (const struct row *row = straps; row < straps + ARRAY_SIZE(straps); row++) {
		if (!applies(row, facts))
			continue;
		printf("%s  %-11s  %s\n", heading, straps_pin_name(facts, row->key), row->text);
		heading = "";
	}
	for (const struct row *row = notes; row < notes + ARRAY_SIZE(notes); row++)
		if (applies(row, facts))
			printf("\n%s\n", row->text);
}
