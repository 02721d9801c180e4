// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's own device in /sys/class/backlight, for a light on a GPIO line or on the bus, or for
 * dots that glow.
 */

#include <linux/backlight.h>

#include "device.h"

/*
 * backlight_get_brightness() would also return 0 when the backlight class thinks that the
 * display is blanked, which any unrelated fbdev can cause. The panel tracks its own blanking.
 */
static int monolcd_backlight_update(struct backlight_device *light)
{
	struct monolcd_panel *panel = bl_get_data(light);
	int brightness = light->props.power ? 0 : light->props.brightness;

	if (panel->lcd.desc->controller->glows)
		monolcd_panel_set_brightness(panel, brightness);
	else
		monolcd_panel_set_light(panel, brightness);

	return 0;
}

static const struct backlight_ops monolcd_backlight_ops = {
	.update_status = monolcd_backlight_update,
};

int monolcd_backlight_init(struct monolcd_panel *panel)
{
	bool glows = panel->lcd.desc->controller->glows;
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = glows ? panel->lcd.brightness : 1,
		.max_brightness = glows ? MONOLCD_MAX_BRIGHTNESS : 1,
	};
	struct device *dev = panel->lcd.dev;
	struct backlight_device *light;

	if (!glows && !panel->backlight_gpio && !panel->lcd.bus->ops->backlight)
		return 0;

	light = devm_backlight_device_register(dev, dev_name(dev), dev, panel,
					       &monolcd_backlight_ops, &properties);
	if (IS_ERR(light))
		return dev_err_probe(dev, PTR_ERR(light), "cannot create the backlight device\n");

	return 0;
}
