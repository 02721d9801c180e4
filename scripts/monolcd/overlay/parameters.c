// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings that "monolcd enable" is given, from what people type to what probe accepts.
 */
#include <ctype.h>
#include <sys/param.h>

#include "inspect.h"
#include "parameters.h"
#include "util.h"
#include "voltage.h"

#define PI_NODES	"aliases axi chosen clocks cpus gpu leds phy pmu psci scb soc timer v3dbus"

static char *lower_case(const char *text)
{
	char *copy = format("%s", text);

	for (char *c = copy; *c; c++)
		*c = tolower((unsigned char)*c);
	return copy;
}

const char **settings_split(char **operands)
{
	size_t count = 1 + SPARE_SETTINGS;
	const char **words, **end;
	char *comment;

	for (char **operand = operands; *operand; operand++)
		count += strlen(*operand);
	words = allocate(count * sizeof(*words));

	for (end = words; *operands; operands++) {
		char *rest = trim(*operands);

		comment = strstr(rest, " #");
		if (comment)
			*comment = '\0';
		while (rest) {
			const char *word = strsep(&rest, end == words ? ": \t," : " \t,");

			word = skip_prefix(word, end == words ? "dtoverlay=" : "dtparam=") ?: word;
			if (*word)
				*end++ = word;
		}
	}
	words[0] = lower_case(words[0] ?: "");
	return words;
}

const char *setting_name(const char *setting)
{
	return trim(format("%.*s", (int)strcspn(setting, "="), setting));
}

char *setting_respelled(const char *setting)
{
	char *copy = lower_case(setting);

	for (char *c = copy; *c && *c != '='; c++)
		if (*c == '_')
			*c = '-';
	return copy;
}

const char **settings_find(const char **settings, const char *name)
{
	while (*settings && !skip_prefix(format("%s=", *settings), format("%s=", name)))
		settings++;
	return settings;
}

/* i2cdetect prints addresses without 0x, which the firmware would read as decimal. */
static const char *respell_address(struct overlay *overlay, const char *value)
{
	const char *plain = format("addr=%s", value), *hex = format("addr=0x%s", value);

	if (overlay_check(overlay, hex))
		return plain;
	if (overlay_check(overlay, plain))
		return hex;
	warnx("%s is decimal for 0x%x; if i2cdetect shows %s, give %s", plain, atoi(value), value,
	      hex);
	return plain;
}

/* The firmware knows only one spelling. What is right as it stands, such as a path, stays. */
static const char *respell(struct overlay *overlay, const char *setting)
{
	char *value = setting_respelled(setting), *name = strsep(&value, "=");
	const char *same_value;

	if (value && streq(name, "addr"))
		return respell_address(overlay, value);

	same_value = format("%s%s", name, setting + strlen(name));
	if (!value || !overlay_check(overlay, same_value))
		return same_value;
	return format("%s=%s", name, skip_prefix(value, "gpio") ?: value);
}

/*
 * What probe refuses although each value is within its own limits.
 * selftests/guest/command/verdicts holds these rules against the drivers.
 */
static void check_window(const struct overlay *panel)
{
	int offset = inspect_cell(panel, "column-offset", 0, 0);
	int width = inspect_cell(panel, "display-width-pixels", 0, 128);
	int row = inspect_cell(panel, "first-row", 0, 0);
	int height = inspect_cell(panel, "display-height-pixels", 0, 64);

	if (offset && offset + width > 132)
		fail("width=%d and column-offset=%d pass the chip's 132 columns; lower one",
		     width, offset);
	if (row && row + height > 64)
		fail("height=%d and first-row=%d pass the chip's 64 rows; lower one", height, row);

	if (inspect_cell(panel, "toshiba,font-width", 0, 8) == 6 &&
	    howmany(inspect_cell(panel, "display-width-pixels", 0, 240), 6) * height > 8192)
		fail("at font-width=6, glass of this size does not fit the RAM; strap FS low");
	if (inspect_is(panel, "toshiba,t6963c") && height % 2 &&
	    (height > 128 || inspect_size(panel, "toshiba,dual-scan") >= 0))
		fail("dual-scan glass has two equal halves, which height=%d has not; check it",
		     height);
	if (inspect_is(panel, "sitronix,st7920-0b") && height > 32 && width != 128)
		fail("an ST7920 drives 64 rows only at width=128; give height=32, or check both");
}

static void check_voltage(const struct overlay *panel)
{
	int contrast = inspect_cell(panel, "contrast", 0, 0);
	int ratio = inspect_is(panel, "tianma,tm12864s6ccwgwa") ? 65 : 50;

	if (inspect_is(panel, "sitronix,st7567s"))
		drive_check(drive_of("st7567s"),
			    inspect_cell(panel, "sitronix,regulator-ratio", 0, ratio), 0, contrast);
	if (inspect_is(panel, "nxp,pcd8544u"))
		drive_check(drive_of("pcd8544"), inspect_cell(panel, "bias-ratio", 0, 7),
			    inspect_cell(panel, "nxp,temp-compensation", 0, 0), contrast);
	if (inspect_is(panel, "ultrachip,uc1601"))
		drive_check(drive_of("uc1601"), inspect_cell(panel, "bias-ratio", 0, 9),
			    inspect_cell(panel, "ultrachip,temp-compensation", 0, 0), contrast);
}

/* Each chip has the defaults of a module, which may not go with the ratio that is given. */
static void check_st7565(const struct overlay *panel)
{
	static const struct {
		const char *compatible;
		int ratio, contrast;
		bool sets_booster;
	} chips[] = {
		{ "sitronix,st7565r", 65, 22, true },
		{ "novatek,nt7534", 65, 9 },
		{ "ultrachip,uc1701x", 45, 39 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		if (!inspect_is(panel, chips[i].compatible))
			continue;
		drive_check(drive_of("st7565"),
			    inspect_cell(panel, "sitronix,regulator-ratio", 0, chips[i].ratio), 0,
			    inspect_cell(panel, "contrast", 0, chips[i].contrast));
		if (!chips[i].sets_booster && inspect_size(panel, "sitronix,booster") >= 0)
			fail("capacitors set this chip's booster; leave out booster");
	}
}

static void check_ks0108(const struct overlay *panel, int chips)
{
	int width = inspect_cell(panel, "display-width-pixels", 0, 128);

	if (inspect_size(panel, "cs-coded") >= 0) {
		if (chips != 2 || width <= 128)
			fail("cs-coded is for three chips on two selects; %s",
			     "give width=192, and leave out cs3-gpio");
	} else if (chips != howmany(width, 64)) {
		fail("width=%d is %d chips of 64 columns; %s", width, howmany(width, 64),
		     chips < 3 ? "give cs3-gpio=13 for a third select, or cs-coded if it has two" :
				 "give width=192, or leave out cs3-gpio");
	}
}

static void check_cells(const struct overlay *panel, int chips)
{
	int cols = inspect_cell(panel, "display-width-chars", 0, 16);
	int rows = inspect_cell(panel, "display-height-chars", 0, 2);
	int lines = inspect_cell(panel, "sitronix,lines", 0, 0);

	if (cols * rows > 80 && chips < 2)
		fail("a chip holds 80 characters, too few for cols=%d rows=%d; %s", cols, rows,
		     "a module with E1 and E2 needs st7066u-parallel and enable2-gpio=13");
	if (cols * rows <= 80 && chips > 1)
		fail("cols=%d rows=%d is one chip; check both, or leave out enable2-gpio", cols,
		     rows);
	if ((lines == 1 && rows > 1) || (lines == 2 && cols * rows % 2))
		fail("lines=%d does not go with cols=%d rows=%d; leave it out", lines, cols, rows);
}

static void check_chips(const struct overlay *panel)
{
	int chips = MAX(inspect_size(panel, "enable-gpios"), inspect_size(panel, "cs-gpios")) /
		    GPIO_SIZE;
	int width = inspect_cell(panel, "display-width-pixels", 0, 122);
	int each = inspect_cell(panel, "avant,chip-width", 0, 61);

	if (inspect_is(panel, "sitronix,st7066u") || inspect_is(panel, "winstar,ws0010"))
		check_cells(panel, chips);
	if (inspect_is(panel, "samsung,ks0108b"))
		check_ks0108(panel, chips);
	if (!inspect_is(panel, "avant,sbn1661g"))
		return;
	if (width > 2 * each)
		fail("two chips of 61 columns are too few for width=%d; give chip-width=80", width);
	if (chips != howmany(width, each))
		fail("each chip drives %d columns; give no-enable2 %s", each, width > each ?
		     format("only with a width of %d or less", each) :
		     "with that width, and no dual-cs");
}

static void check_wires(const struct overlay *panel)
{
	static const char *const rivals[][3] = {
		{ "dc-gpios", "spi-9bit", "9bit has no D/C line; leave out 9bit or dc-gpio" },
		{ "wr-gpios", "enable-gpios", "the 6800 style has no /WR; use enable-gpio for E" },
		{ "rd-gpios", "enable-gpios", "the 6800 style has no /RD; use rw-gpio for R/W" },
	};
	static const char *const bits[] = {
		"rs", "rw", "enable", "backlight", "d4", "d5", "d6", "d7",
	};

	for (size_t i = 0; i < ARRAY_SIZE(rivals); i++)
		if (inspect_size(panel, rivals[i][0]) >= 0 &&
		    inspect_size(panel, rivals[i][1]) >= 0)
			fail("%s", rivals[i][2]);

	for (int i = 0; i < (int)ARRAY_SIZE(bits); i++) {
		int bit = inspect_cell(panel, "expander-pins", i, i);

		for (int j = 0; j < i; j++)
			if (bit == inspect_cell(panel, "expander-pins", j, j))
				fail("%s-bit and %s-bit are both %d; give each a bit of its own",
				     bits[j], bits[i], bit);
	}

	/* The firmware would merge the panel into the Pi's node of that name. */
	if (has_word(PI_NODES, inspect_name(panel)))
		fail("the Pi has a node named %s; give another node-name=", inspect_name(panel));
}

void settings_check(const struct overlay *overlay)
{
	check_window(overlay);
	check_voltage(overlay);
	check_st7565(overlay);
	check_chips(overlay);
	check_wires(overlay);
}

void settings_apply(struct overlay *overlay, const char **settings)
{
	const char **channel, **gpio;

	for (const char **setting = settings; *setting; setting++) {
		const char *name = setting_name(*setting);

		for (const unsigned char *c = (unsigned char *)*setting; *c; c++)
			if (!isalnum(*c) && !strchr("._+/@=-", *c))
				fail("%s holds 0x%02x; use letters, digits and ._+/@-", name, *c);

		*setting = respell(overlay, *setting);
		name = format("%.*s", (int)strlen(name), *setting);
		if (settings_find(settings, name) != setting)
			fail("%s is given twice; keep one", name);
	}

	/* The pin brings its usual channel with it, so it has to come first. */
	channel = settings_find(settings, "backlight-pwm-chan");
	gpio = settings_find(settings, "backlight-pwm-gpio");
	if (*gpio && channel < gpio) {
		const char *later = *channel;

		*channel = *gpio;
		*gpio = later;
	}

	for (; *settings; settings++)
		if (overlay_check(overlay, *settings) || overlay_apply(overlay, *settings))
			fail("%s", overlay->error);
	settings_check(overlay);
}
