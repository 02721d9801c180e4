// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers a controller with the driver core, once for each of its buses.
 */

#include <linux/module.h>

#include "../core/device.h"

static int monolcd_platform_probe(struct platform_device *pdev)
{
	return monolcd_probe(&pdev->dev, monolcd_parallel_create);
}

static void monolcd_platform_shutdown(struct platform_device *pdev)
{
	monolcd_shutdown(&pdev->dev);
}

static int monolcd_spi_probe(struct spi_device *spi)
{
	return monolcd_probe(&spi->dev, monolcd_spi_create);
}

static void monolcd_spi_shutdown(struct spi_device *spi)
{
	monolcd_shutdown(&spi->dev);
}

static int monolcd_i2c_probe(struct i2c_client *client)
{
	return monolcd_probe(&client->dev, monolcd_i2c_create);
}

static void monolcd_i2c_shutdown(struct i2c_client *client)
{
	monolcd_shutdown(&client->dev);
}

/* Macros, so that code for a bus that is not configured is never even linked. */
#define wants_spi(driver)	(IS_ENABLED(CONFIG_SPI_MASTER) && (driver)->spi_ids)
#define wants_i2c(driver)	(IS_ENABLED(CONFIG_I2C) && (driver)->has_i2c)

/**
 * monolcd_driver_register - register a controller on all its buses
 * @driver: the controller's driver
 * @owner: its module
 *
 * Most drivers use module_monolcd_driver() instead.
 *
 * Return: 0 or a negative error code.
 */
int monolcd_driver_register(struct monolcd_driver *driver, struct module *owner)
{
	const struct device_driver common = {
		.name = driver->name,
		.of_match_table = driver->of_match,
		.dev_groups = monolcd_groups,
		.pm = pm_sleep_ptr(&monolcd_pm_ops),
	};
	int ret;

	driver->parallel.driver = common;
	driver->parallel.probe = monolcd_platform_probe;
	driver->parallel.shutdown = monolcd_platform_shutdown;

	ret = monolcd_platform_register(&driver->parallel, owner);
	if (ret)
		return ret;

	if (wants_spi(driver)) {
		driver->spi.driver = common;
		driver->spi.id_table = driver->spi_ids;
		driver->spi.probe = monolcd_spi_probe;
		driver->spi.shutdown = monolcd_spi_shutdown;

		ret = __spi_register_driver(owner, &driver->spi);
		if (ret)
			goto unregister_parallel;
	}

	if (wants_i2c(driver)) {
		driver->i2c.driver = common;
		driver->i2c.MONOLCD_I2C_PROBE = monolcd_i2c_probe;
		driver->i2c.shutdown = monolcd_i2c_shutdown;

		ret = i2c_register_driver(owner, &driver->i2c);
		if (ret)
			goto unregister_spi;
	}

	return 0;

unregister_spi:
	if (wants_spi(driver))
		spi_unregister_driver(&driver->spi);
unregister_parallel:
	platform_driver_unregister(&driver->parallel);

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_driver_register);

/**
 * monolcd_driver_unregister - undo monolcd_driver_register()
 * @driver: the controller's driver
 * @owner: unused; module_driver() passes both functions the same arguments
 */
void monolcd_driver_unregister(struct monolcd_driver *driver, struct module *owner)
{
	if (wants_i2c(driver))
		i2c_del_driver(&driver->i2c);
	if (wants_spi(driver))
		spi_unregister_driver(&driver->spi);
	platform_driver_unregister(&driver->parallel);
}
EXPORT_SYMBOL_GPL(monolcd_driver_unregister);

MODULE_DESCRIPTION("DRM helper for monochrome LCD controllers");
MODULE_LICENSE("GPL");
