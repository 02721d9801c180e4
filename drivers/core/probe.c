// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a panel's device tree node, and claims what it names.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "panel.h"

static struct monolcd_bus *create_bus(struct monolcd *lcd)
{
	const struct monolcd_controller *controller = lcd->desc->controller;
	struct monolcd_interface chip = {
		.timing_8080 = controller->timing_8080,
		.timing_6800 = controller->timing_6800,
		.spi_max_hz = controller->spi_max_hz,
		.spi_dc_hold_ns = controller->spi_dc_hold_ns,
		.spi = controller->spi,
		.i2c = lcd->desc->i2c,
		.busy_us = controller->busy_us,
		.ready = controller->ready,
		.status_mask = controller->status_mask,
		.max_chips = MONOLCD_MAX_CHIPS,
		.command_high = controller->command_high,
		.has_status = controller->has_status,
		.has_four_bit = controller->has_four_bit,
		.owner = lcd,
	};
	struct device *dev = lcd->dev;

	if (chip.busy_us &&
	    monolcd_read_u32(dev, "data-delay-us", 1, MONOLCD_MAX_BUSY_US, &chip.busy_us))
		return ERR_PTR(-EINVAL);

	if (IS_ENABLED(CONFIG_SPI_MASTER) && dev->bus == &spi_bus_type)
		return monolcd_spi_create(dev, &chip);

	if (!IS_ENABLED(CONFIG_I2C) || dev->bus != &i2c_bus_type)
		return monolcd_parallel_create(dev, &chip);

	if (chip.i2c != MONOLCD_I2C_EXPANDER)
		return monolcd_i2c_create(dev, &chip);

	return monolcd_pcf8574_create(dev, chip.busy_us);
}

static int get_power(struct monolcd_panel *panel)
{
	struct device *dev = panel->lcd.dev;

	panel->supply = devm_regulator_get_optional(dev, "power");
	if (panel->supply == ERR_PTR(-ENODEV) && !device_property_present(dev, "power-supply"))
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get power-supply\n");

	panel->backlight = devm_of_find_backlight(dev);
	if (!panel->backlight && device_property_present(dev, "backlight"))
		panel->backlight = ERR_PTR(-ENODEV);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight), "cannot get backlight\n");

	panel->backlight_gpio = monolcd_get_gpio(dev, "backlight", GPIOD_OUT_LOW);

	return PTR_ERR_OR_ZERO(panel->backlight_gpio);
}

static int probe_controller(struct monolcd *lcd)
{
	const struct monolcd_controller *controller = lcd->desc->controller;
	struct monolcd_bus *bus = lcd->bus;
	int ret;

	lcd->priv = devm_kzalloc(lcd->dev, controller->priv_size, GFP_KERNEL);
	if (!lcd->priv)
		return -ENOMEM;

	lcd->width = lcd->desc->width;
	lcd->height = lcd->desc->height;
	lcd->cost = (struct monolcd_cost) {
		.byte = bus->byte_ns,
		.seek = bus->transfer_ns,
		.run = bus->transfer_ns,
		.scroll = bus->transfer_ns + bus->chips * bus->byte_ns,
		.doubt = bus->doubt_ns,
	};

	ret = controller->probe(lcd);
	if (ret)
		return ret;

	if (!lcd->chips)
		lcd->chips = monolcd_ram_chips(&lcd->ram, lcd->width);
	if (bus->chips != lcd->chips)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "glass of this size has %u chips, but the bus tells %u apart: check the size, enable-gpios and cs-gpios\n",
				     lcd->chips, bus->chips);

	if (controller->max_contrast)
		lcd->max_contrast = controller->max_contrast(lcd);

	return 0;
}

static int read_brightness(struct monolcd *lcd)
{
	static const char reason[] = "this panel's dots glow, as bright as default-brightness says";
	struct device *dev = lcd->dev;

	lcd->brightness = MONOLCD_DEFAULT_BRIGHTNESS;

	return monolcd_refuse(dev, "backlight", reason) ?:
	       monolcd_refuse(dev, "backlight-gpios", reason) ?:
	       monolcd_refuse(dev, "contrast", reason) ?:
	       monolcd_read_u32(dev, "default-brightness", 0, MONOLCD_MAX_BRIGHTNESS,
				&lcd->brightness);
}

static int read_settings(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	struct device *dev = lcd->dev;
	unsigned int glass = MONOLCD_GLASS_UNKNOWN;
	int ret;

	panel->invert = lcd->desc->invert;
	panel->refresh_ms = MONOLCD_DEFAULT_REFRESH_MS;

	ret = monolcd_add_setting(lcd, MONOLCD_INVERT, "invert", &panel->invert, 0, 1, 1) ?:
	      monolcd_read_u32(dev, "refresh-ms", 0, MONOLCD_MAX_REFRESH_MS, &panel->refresh_ms) ?:
	      monolcd_read_choice(dev, "conversion", monolcd_conversion_names,
				  MONOLCD_NUM_CONVERSIONS, &panel->conversion);
	if (ret)
		return ret;

	if (monolcd_has_glass_setting(panel))
		ret = monolcd_read_choice(dev, "glass", monolcd_glass_names, MONOLCD_NUM_GLASSES,
					  &glass);
	else
		ret = monolcd_refuse(dev, "glass", "a character module's letters suit any glass");
	if (ret)
		return ret;
	panel->glass = glass;

	if (!monolcd_refresh_valid(panel->refresh_ms))
		return dev_err_probe(dev, -EINVAL, "refresh-ms must be 0 or at least %u\n",
				     MONOLCD_MIN_REFRESH_MS);

	/* The bus has read extra-delay-ns already, because it needs the delay during its set-up. */
	if (lcd->bus->max_extra_ns)
		panel->settings[MONOLCD_EXTRA_DELAY] = (struct monolcd_setting) {
			.value = &lcd->bus->extra_ns,
			.max = lcd->bus->max_extra_ns,
			.step = 1,
		};

	if (lcd->desc->controller->glows)
		return read_brightness(lcd);
	if (lcd->max_contrast)
		return monolcd_add_setting(lcd, MONOLCD_CONTRAST, "contrast", &lcd->contrast, 0,
					   lcd->max_contrast, 1);

	return monolcd_refuse(dev, "contrast", "a potentiometer sets this panel's voltage");
}

static int read_switch(struct monolcd_panel *panel, enum monolcd_setting_id id,
		       const char *property, u32 *value)
{
	bool present;
	int ret;

	ret = monolcd_read_flag(panel->lcd.dev, property, &present);
	panel->settings[id] = (struct monolcd_setting) { .value = value, .max = 1, .step = 1 };
	*value = present;

	return ret;
}

/*
 * Nothing holds a supply's switch after the halt. It may then cut off a chip that is driving the
 * glass and has not discharged it, while the control lines go on feeding that chip.
 */
static int read_keep_on_halt(struct monolcd_panel *panel)
{
	if (panel->supply)
		return monolcd_refuse(panel->lcd.dev, "keep-on-halt",
				      "a halt may cut power-supply while the glass is driven");

	return read_switch(panel, MONOLCD_KEEP_ON_HALT, "keep-on-halt", &panel->keep_on_halt);
}

static int read_orientation(struct monolcd_panel *panel)
{
	struct monolcd_setting *rotation = &panel->settings[MONOLCD_ROTATION];
	int ret;

	ret = read_switch(panel, MONOLCD_FLIP_HORIZONTAL, "flip-horizontal", &panel->flip_x) ?:
	      read_switch(panel, MONOLCD_FLIP_VERTICAL, "flip-vertical", &panel->flip_y) ?:
	      monolcd_add_setting(&panel->lcd, MONOLCD_ROTATION, "rotation", &panel->rotation, 0,
				  270, 90);

	/* At run time, allow only half a turn. A quarter turn would swap width and height. */
	rotation->step = 180;
	rotation->min = panel->rotation % 180;
	rotation->max = rotation->min + 180;

	return ret;
}

static int read_size(struct monolcd_panel *panel)
{
	const struct monolcd_panel_desc *desc = panel->lcd.desc;
	struct device *dev = panel->lcd.dev;

	panel->width = panel->lcd.width;
	panel->height = panel->lcd.height;

	/* Glass of another size is taken to have the dot pitch of the default glass. */
	panel->width_mm = DIV_ROUND_CLOSEST(desc->width_mm * panel->width, desc->width);
	panel->height_mm = DIV_ROUND_CLOSEST(desc->height_mm * panel->height, desc->height);

	if (monolcd_read_u32(dev, "width-mm", 0, MONOLCD_MAX_SIZE_MM, &panel->width_mm) ||
	    monolcd_read_u32(dev, "height-mm", 0, MONOLCD_MAX_SIZE_MM, &panel->height_mm))
		return -EINVAL;

	if (panel->rotation % 180) {
		swap(panel->width, panel->height);
		swap(panel->width_mm, panel->height_mm);
	}

	return 0;
}

/* Fills in the zeroed @panel for a device, and leaves the panel switched off. */
int monolcd_panel_probe(struct monolcd_panel *panel, struct device *dev)
{
	struct monolcd *lcd = &panel->lcd;

	dev_set_drvdata(dev, panel);
	lcd->dev = dev;
	lcd->desc = device_get_match_data(dev);
	if (!lcd->desc)
		return dev_err_probe(dev, -ENODEV, "no compatible: bind it from a device tree\n");

	/*
	 * The reset line is claimed first, released last and inactive from the
	 * start: its level decides whether an SBN1661G drives the data lines.
	 */
	lcd->reset = monolcd_get_gpio(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(lcd->reset))
		return PTR_ERR(lcd->reset);

	lcd->bus = create_bus(lcd);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);
	panel->priced_transfer_ns = lcd->bus->transfer_ns;

	return get_power(panel) ?: probe_controller(lcd) ?: read_settings(panel) ?:
	       read_keep_on_halt(panel) ?: read_orientation(panel) ?: read_size(panel) ?:
	       monolcd_panel_init(panel);
}
