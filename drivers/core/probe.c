// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's life as a device: probe, removal, suspend and shutdown.
 */

#include <linux/backlight.h>
#include <linux/dma-mapping.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper.h>

#include "device.h"

#define DEFAULT_REFRESH_MS	10000
#define MAX_SIZE_MM		1000

static int get_power(struct monolcd_device *mdev)
{
	struct device *dev = mdev->lcd.dev;

	mdev->supply = devm_regulator_get_optional(dev, "power");
	if (mdev->supply == ERR_PTR(-ENODEV) && !device_property_present(dev, "power-supply"))
		mdev->supply = NULL;
	if (IS_ERR(mdev->supply))
		return dev_err_probe(dev, PTR_ERR(mdev->supply), "cannot get power-supply\n");

	mdev->backlight = devm_of_find_backlight(dev);
	if (!mdev->backlight && device_property_present(dev, "backlight"))
		mdev->backlight = ERR_PTR(-ENODEV);
	if (IS_ERR(mdev->backlight))
		return dev_err_probe(dev, PTR_ERR(mdev->backlight), "cannot get backlight\n");

	mdev->backlight_gpio = monolcd_get_gpio(dev, "backlight", GPIOD_OUT_LOW);

	return PTR_ERR_OR_ZERO(mdev->backlight_gpio);
}

static int probe_controller(struct monolcd *lcd)
{
	const struct monolcd_controller *controller = lcd->module->controller;
	struct monolcd_bus *bus = lcd->bus;
	unsigned int chips;
	int ret;

	lcd->priv = devm_kzalloc(lcd->dev, controller->priv_size, GFP_KERNEL);
	if (!lcd->priv)
		return -ENOMEM;

	lcd->width = lcd->module->width;
	lcd->height = lcd->module->height;
	lcd->cost = (struct monolcd_cost) {
		.byte = bus->byte_ns,
		.seek = bus->transfer_ns,
		.run = bus->transfer_ns,
		.scroll = bus->transfer_ns + bus->chips * bus->byte_ns,
	};

	ret = controller->probe(lcd);
	if (ret)
		return ret;

	chips = monolcd_ram_chips(&lcd->ram, lcd->width);
	if (bus->chips != chips)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "enable-gpios has %u lines, but this panel needs %u\n",
				     bus->chips, chips);

	return 0;
}

static int read_settings(struct monolcd_device *mdev)
{
	struct monolcd *lcd = &mdev->lcd;
	struct device *dev = lcd->dev;
	int ret;

	mdev->invert = lcd->module->invert;
	mdev->refresh_ms = DEFAULT_REFRESH_MS;

	ret = monolcd_read_u32(dev, "invert", 0, 1, &mdev->invert) ?:
	      monolcd_read_u32(dev, "refresh-ms", 0, MONOLCD_MAX_REFRESH_MS, &mdev->refresh_ms) ?:
	      monolcd_read_choice(dev, "conversion", monolcd_conversion_names,
				  MONOLCD_NUM_CONVERSIONS, &mdev->conversion);
	if (ret)
		return ret;

	if (!monolcd_refresh_valid(mdev->refresh_ms))
		return dev_err_probe(dev, -EINVAL, "refresh-ms must be 0 or at least %u\n",
				     MONOLCD_MIN_REFRESH_MS);

	if (lcd->max_contrast)
		return monolcd_read_u32(dev, "contrast", 0, lcd->max_contrast, &lcd->contrast);

	return monolcd_refuse(dev, "contrast", "a potentiometer sets this panel's voltage");
}

static int read_mode(struct monolcd_device *mdev)
{
	const struct monolcd_module *module = mdev->lcd.module;
	u32 width_mm = module->width_mm, height_mm = module->height_mm;
	u32 width = mdev->lcd.width, height = mdev->lcd.height, rotation = 0;
	struct device *dev = mdev->lcd.dev;
	bool flip_x, flip_y;
	int ret;

	/* Glass of another size is taken to have the module's dot pitch. */
	width_mm = DIV_ROUND_CLOSEST(width_mm * width, module->width);
	height_mm = DIV_ROUND_CLOSEST(height_mm * height, module->height);

	ret = monolcd_read_u32(dev, "width-mm", 0, MAX_SIZE_MM, &width_mm) ?:
	      monolcd_read_u32(dev, "height-mm", 0, MAX_SIZE_MM, &height_mm) ?:
	      monolcd_read_u32(dev, "rotation", 0, 270, &rotation) ?:
	      monolcd_read_flag(dev, "flip-horizontal", &flip_x) ?:
	      monolcd_read_flag(dev, "flip-vertical", &flip_y);
	if (ret)
		return ret;

	if (rotation % 90)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	mdev->orientation = monolcd_orientation(rotation, flip_x, flip_y);
	mdev->orientation.mirror_x ^= module->mirror_x;
	mdev->orientation.mirror_y ^= module->mirror_y;

	if (mdev->orientation.transpose) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	mdev->mode = (struct drm_display_mode) {
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm)
	};
	mdev->mode.clock = DIV_ROUND_CLOSEST(width * height * module->frame_rate, 1000);

	return 0;
}

/**
 * monolcd_shutdown - switch a panel off, and keep it off
 * @dev: its device
 */
void monolcd_shutdown(struct device *dev)
{
	struct monolcd_device *mdev = dev_get_drvdata(dev);

	drm_atomic_helper_shutdown(&mdev->drm);
	monolcd_panel_stop(mdev);
}

static void monolcd_remove(void *data)
{
	struct monolcd_device *mdev = data;

	drm_dev_unplug(&mdev->drm);
	monolcd_shutdown(mdev->lcd.dev);
}

/**
 * monolcd_probe - make a DRM device of a panel
 * @dev: the panel's device
 * @create_bus: claims its bus
 *
 * Everything is device-managed, so there is nothing to call on removal.
 *
 * Return: 0 or a negative error code.
 */
int monolcd_probe(struct device *dev, struct monolcd_bus *(*create_bus)(struct monolcd *lcd))
{
	struct monolcd_device *mdev;
	struct monolcd *lcd;
	int ret;

	mdev = monolcd_kms_alloc(dev);
	if (IS_ERR(mdev))
		return PTR_ERR(mdev);
	dev_set_drvdata(dev, mdev);

	lcd = &mdev->lcd;
	lcd->dev = dev;
	lcd->module = device_get_match_data(dev);
	if (!lcd->module)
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

	ret = get_power(mdev) ?: probe_controller(lcd) ?: read_settings(mdev) ?: read_mode(mdev);
	if (ret)
		return ret;

	/* Importing a dma-buf maps it for this device, though only the CPU reads it. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return dev_err_probe(dev, ret, "cannot set the DMA mask\n");

	ret = monolcd_panel_init(mdev) ?: monolcd_kms_init(mdev) ?: drm_dev_register(&mdev->drm, 0);
	if (ret) {
		/* drm_dev_register() can fail with this set, which makes the cleanup warn. */
		mdev->drm.registered = false;
		return dev_err_probe(dev, ret, "cannot create the DRM device\n");
	}

	ret = devm_add_action_or_reset(dev, monolcd_remove, mdev);
	if (ret)
		return ret;

	return monolcd_fbdev_start(&mdev->drm);
}

static int monolcd_suspend(struct device *dev)
{
	struct monolcd_device *mdev = dev_get_drvdata(dev);

	return drm_mode_config_helper_suspend(&mdev->drm);
}

static int monolcd_resume(struct device *dev)
{
	struct monolcd_device *mdev = dev_get_drvdata(dev);

	return drm_mode_config_helper_resume(&mdev->drm);
}

DEFINE_SIMPLE_DEV_PM_OPS(monolcd_pm_ops, monolcd_suspend, monolcd_resume);
