// SPDX-License-Identifier: GPL-2.0-only
/* Parses a board's options, which are string properties of its device tree node. */
#include <linux/kstrtox.h>
#include <linux/of.h>
#include <linux/random.h>
#include <linux/string.h>

#include "sim.h"

#define FIELD(member)	offsetof(struct sim_panel, member)

struct option {
	const char *name;
	/* Returns NULL, or what the value should have been. */
	const char *(*parse)(void *field, const char *value);
	size_t field;
	/* If set, the option is only for boards whose names start with this chip's. */
	const char *chip;
};

static const char *parse_flag(void *field, const char *value)
{
	return kstrtobool(*value ? value : "1", field) ? "no value, 0 or 1" : NULL;
}

static const char *parse_inverted_flag(void *field, const char *value)
{
	const char *expected = parse_flag(field, value);
	bool *flag = field;

	*flag = !*flag;
	return expected;
}

static const char *parse_toggle(void *field, const char *value)
{
	bool *flag = field, given = false;
	const char *expected = parse_flag(&given, value);

	*flag ^= given;
	return expected;
}

static const char *parse_number(void *field, const char *value)
{
	return kstrtou32(value, 0, field) ? "a number" : NULL;
}

static const char *parse_cells(u32 *dots, const char *value, unsigned int dots_per_cell)
{
	u8 cells;

	if (kstrtou8(value, 0, &cells))
		return "a number of characters";
	*dots = cells * dots_per_cell;
	return NULL;
}

static const char *parse_cols(void *field, const char *value)
{
	return parse_cells(field, value, CELL_WIDTH);
}

static const char *parse_rows(void *field, const char *value)
{
	return parse_cells(field, value, CELL_HEIGHT);
}

static const char *parse_bias(void *field, const char *value)
{
	u32 *bias = field;

	return kstrtou32(value, 0, bias) || (*bias != 7 && *bias != 9) ? "7 or 9" : NULL;
}

static const char *parse_rom(void *field, const char *value)
{
	static const char *const names[] = {
		[ROM_A00] = "a00", [ROM_A02] = "a02", [ROM_0B] = "0b",
	};
	int rom = match_string(names, ARRAY_SIZE(names), value);

	if (rom < 0)
		return "a00, a02 or 0b";
	*(enum sim_rom *)field = rom;
	return NULL;
}

static const char *parse_i2c_host(void *field, const char *value)
{
	static const char *const names[] = { "bcm2835", "bcm2711" };
	int host = match_string(names, ARRAY_SIZE(names), value);

	if (host < 0)
		return "bcm2835 or bcm2711";
	*(enum sim_i2c_host *)field = I2C_BCM2835 + host;
	return NULL;
}

static const char *parse_pi(void *field, const char *value)
{
	const struct sim_prices **prices = field;

	*prices = sim_find_prices(value);
	return *prices ? NULL : "zero, 4 or 5";
}

static const char *parse_expander_pins(void *field, const char *value)
{
	unsigned int i, seen = 0;
	u8 *bits = field;

	for (i = 0; i < 8; i++, value += 2) {
		if (value[0] < '0' || value[0] > '7' || value[1] != (i < 7 ? ':' : '\0'))
			break;
		bits[i] = value[0] - '0';
		seen |= BIT(bits[i]);
	}
	return seen == 0xff ? NULL : "each of the bits 0 to 7, as RS:RW:E:BL:D4:D5:D6:D7";
}

static const struct option options[] = {
	{ "absent", parse_flag, FIELD(faults.absent) },
	{ "addr", parse_number, FIELD(opt.address) },
	{ "backlight-active-low", parse_flag, FIELD(opt.backlight_active_low) },
	{ "bias", parse_bias, FIELD(opt.bias), "ST7567S" },
	{ "celsius", parse_number, FIELD(opt.celsius) },
	{ "chip-width", parse_number, FIELD(glass.chip_width) },
	{ "coded-cs", parse_flag, FIELD(opt.coded_cs), "KS0108" },
	{ "cols", parse_cols, FIELD(glass.width) },
	{ "cs-active-low", parse_flag, FIELD(opt.cs_active_low), "KS0108" },
	{ "cs-low", parse_flag, FIELD(opt.cs_low) },
	{ "dual-cs", parse_flag, FIELD(opt.dual_cs) },
	{ "dual-scan", parse_flag, FIELD(opt.dual_scan), "T6963C" },
	{ "early-return", parse_number, FIELD(opt.early_return) },
	{ "expander-pins", parse_expander_pins, FIELD(opt.expander_pins) },
	{ "first-com", parse_number, FIELD(glass.first_com) },
	{ "first-seg", parse_number, FIELD(glass.first_seg) },
	{ "fs-high", parse_flag, FIELD(opt.fs_high) },
	{ "gpio-cs", parse_flag, FIELD(opt.gpio_cs) },
	{ "height", parse_number, FIELD(glass.height) },
	{ "i2c-host", parse_i2c_host, FIELD(opt.i2c_host) },
	{ "i2c-hz", parse_number, FIELD(opt.i2c_hz) },
	{ "joint-function", parse_flag, FIELD(opt.joint_function), "ST7920" },
	{ "max-mv", parse_number, FIELD(glass.max_mv) },
	{ "max-write", parse_number, FIELD(opt.max_write) },
	{ "min-mv", parse_number, FIELD(glass.min_mv) },
	{ "mirror-x", parse_toggle, FIELD(glass.mirror_x) },
	{ "mirror-y", parse_toggle, FIELD(glass.mirror_y) },
	{ "native9", parse_flag, FIELD(opt.native9) },
	{ "negative", parse_flag, FIELD(glass.negative) },
	{ "no-ack", parse_flag, FIELD(opt.no_ack) },
	{ "no-mangling", parse_flag, FIELD(opt.no_mangling) },
	{ "noisy-status", parse_flag, FIELD(faults.noisy_status) },
	{ "one-line", parse_flag, FIELD(glass.one_line) },
	{ "pi", parse_pi, FIELD(clock.prices) },
	{ "positive", parse_inverted_flag, FIELD(glass.negative) },
	{ "posted", parse_flag, FIELD(opt.posted) },
	{ "quick", parse_flag, FIELD(opt.quick), "ST7920" },
	{ "rc-reset", parse_flag, FIELD(opt.rc_reset) },
	{ "realtime", parse_flag, FIELD(opt.realtime) },
	{ "rom", parse_rom, FIELD(opt.rom) },
	{ "rows", parse_rows, FIELD(glass.height) },
	{ "seed", parse_number, FIELD(opt.seed) },
	{ "shifter", parse_flag, FIELD(opt.shifter) },
	{ "sleeping", parse_flag, FIELD(opt.sleeping) },
	{ "slow-clear", parse_flag, FIELD(opt.slow_clear), "ST7920" },
	{ "stuck", parse_flag, FIELD(faults.stuck) },
	{ "supply", parse_flag, FIELD(opt.supply) },
	{ "swap-halves", parse_toggle, FIELD(glass.swap_halves) },
	{ "transfer-us", parse_number, FIELD(opt.transfer_us) },
	{ "transposed", parse_flag, FIELD(glass.transposed), "SH1107" },
	{ "untimed", parse_flag, FIELD(opt.untimed) },
	{ "width", parse_number, FIELD(glass.width) },
	{ "ws0010", parse_flag, FIELD(opt.ws0010), "ST7066U" },
};

static const char *const not_options[] = {
	"name", "compatible", "status", "phandle", "board", "label",
};

static const char *value_of(const struct property *prop)
{
	return prop->length && memchr(prop->value, 0, prop->length) ? prop->value : "";
}

static int set_option(struct sim_panel *p, const struct property *prop,
		      const char *(*parse)(void *field, const char *value), void *field)
{
	const char *expected = parse(field, value_of(prop));

	if (!expected)
		return 0;
	return dev_err_probe(p->dev, -EINVAL, "%s: the option %s takes %s\n", p->label, prop->name,
			     expected);
}

static int parse_option(struct sim_panel *p, const struct property *prop)
{
	int flag = match_string(p->chip->flags, SIM_CHIP_FLAGS, prop->name);
	const struct option *option;

	if (flag >= 0)
		return set_option(p, prop, parse_flag, &p->opt.chip_flags[flag]);

	for (option = options; option < options + ARRAY_SIZE(options); option++) {
		if (strcmp(option->name, prop->name))
			continue;
		if (option->chip && strncasecmp(p->board->name, option->chip, strlen(option->chip)))
			return dev_err_probe(p->dev, -EINVAL,
					     "%s: the option %s is only for the %s\n", p->label,
					     prop->name, option->chip);
		return set_option(p, prop, option->parse, (void *)p + option->field);
	}
	return dev_err_probe(p->dev, -EINVAL,
			     "%s: no option %s: see Documentation/maintainers/simulator.rst\n",
			     p->label, prop->name);
}

static int apply_options(struct sim_panel *p)
{
	struct property *prop;
	int ret;

	for_each_property_of_node(p->dev->of_node, prop) {
		if (strstarts(prop->name, "pin-") ||
		    match_string(not_options, ARRAY_SIZE(not_options), prop->name) >= 0)
			continue;
		ret = parse_option(p, prop);
		if (ret)
			return ret;
	}
	return 0;
}

/* Some options toggle, so the glass starts afresh in all but its size. */
static int fit_and_apply_again(struct sim_panel *p)
{
	u32 width = p->glass.width, height = p->glass.height;

	p->glass = *p->board->glass;
	p->glass.width = width;
	p->glass.height = height;
	p->chip->fit(p);
	return apply_options(p);
}

/* pin-NAME=GPIO moves a wire. */
static int parse_wire(struct sim_panel *p, const struct property *prop, const char *name)
{
	unsigned int pin;

	for (pin = 0; pin < SIM_PINS; pin++) {
		u32 *gpio = &p->opt.gpio[pin];

		if (!strcasecmp(name, sim_pin_names[pin]) && *gpio < SIM_GPIOS &&
		    !kstrtou32(value_of(prop), 0, gpio) && *gpio < SIM_GPIOS)
			return 0;
	}
	return dev_err_probe(p->dev, -EINVAL,
			     "%s: the option %s needs a pin that is on a GPIO, and a GPIO below %u\n",
			     p->label, prop->name, SIM_GPIOS);
}

static int check_glass(struct sim_panel *p)
{
	const struct sim_glass *glass = &p->glass;
	const struct sim_chip *chip = p->chip;
	bool fits = glass->width && glass->width <= chip->max_width &&
		    glass->height && glass->height <= chip->max_height;

	if (glass->first_seg || glass->first_com)
		fits &= (u64)glass->first_seg + glass->width <= chip->columns;
	if (glass->first_com)
		fits &= (u64)glass->first_com + glass->height <= round_down(chip->max_height, 8);
	if (chip->text)
		fits &= !(glass->width % CELL_WIDTH) && !(glass->height % CELL_HEIGHT) &&
			(!glass->one_line || glass->height == CELL_HEIGHT);
	if (p->board->glass->chip_width)
		fits &= glass->chip_width &&
			glass->chip_width <= chip->max_width / chip->side_by_side &&
			glass->width <= chip->side_by_side * glass->chip_width;
	else
		fits &= !glass->chip_width && !p->opt.dual_cs;
	fits &= !p->opt.dual_cs || !p->board->bus->shared_enable;
	fits &= !p->opt.coded_cs || p->units == SIM_MAX_CHIPS;
	fits &= !p->opt.dual_scan || !(glass->height % 2);
	if (chip->commons && glass->height > chip->commons)
		fits &= glass->width <= chip->max_width / 2;
	fits &= p->units == 1 || p->board->bus->host == HOST_GPIO;
	if (fits)
		return 0;
	return dev_err_probe(p->dev, -EINVAL,
			     "%s: the chip cannot drive %ux%u dots from segment %u and common %u in this way: change the options for the glass\n",
			     p->label, glass->width, glass->height, glass->first_seg,
			     glass->first_com);
}

/* Glass that needs more chips than there can be is left for check_glass() to refuse. */
static unsigned int count_chips(const struct sim_panel *p)
{
	const struct sim_glass *glass = &p->glass;

	if (p->chip->text)
		return sim_cells(p) > SIM_CHIP_CELLS ? 2 : 1;
	if (!glass->chip_width)
		return 1;
	return clamp_t(u32, DIV_ROUND_UP(glass->width, glass->chip_width), 1, SIM_MAX_CHIPS);
}

int sim_parse_options(struct sim_panel *p)
{
	struct device_node *node = p->dev->of_node;
	struct property *prop;
	unsigned int i;
	int ret;

	p->glass = *p->board->glass;
	p->opt.address = p->board->address;
	p->opt.shifter = p->board->polled;
	p->opt.rc_reset = !(p->board->pins & BIT(PIN_RST));
	p->opt.seed = get_random_u32();
	p->opt.celsius = 25;
	p->clock.prices = &sim_no_prices;
	for (i = 0; i < ARRAY_SIZE(p->opt.expander_pins); i++)
		p->opt.expander_pins[i] = i;

	ret = apply_options(p);
	if (!ret && p->chip->fit)
		ret = fit_and_apply_again(p);
	if (ret)
		return ret;

	p->opt.posted |= p->clock.prices->posted;
	if (p->opt.coded_cs && p->opt.cs_active_low)
		return dev_err_probe(p->dev, -EINVAL,
				     "%s: coded selects have no polarity: leave out cs-active-low\n",
				     p->label);
	if (p->opt.coded_cs && !of_find_property(node, "width", NULL))
		p->glass.width = p->chip->max_width;

	/* The board's first segment applies only to glass of the board's own width. */
	if (!p->chip->fit && p->glass.width != p->board->glass->width &&
	    !of_find_property(node, "first-seg", NULL))
		p->glass.first_seg = 0;
	if (p->chip->max_duty && p->glass.height > p->chip->max_duty)
		p->opt.dual_scan = true;
	p->units = count_chips(p);

	sim_default_wiring(p);
	for_each_property_of_node(node, prop) {
		size_t prefix = str_has_prefix(prop->name, "pin-");

		ret = prefix ? parse_wire(p, prop, prop->name + prefix) : 0;
		if (ret)
			return ret;
	}

	return check_glass(p);
}
