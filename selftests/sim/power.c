// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets a test live through a suspend or a shutdown, and report what it saw.
 *
 * The guest's files come over virtio 9p, which does not survive a suspend, so
 * loading this module exempts the PCI devices from one. Writing a
 * device's name to the parameter "shutdown" calls that device's shutdown hook.
 */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

static struct device *find_device(const char *name)
{
	return bus_find_device_by_name(&spi_bus_type, NULL, name) ?:
	       bus_find_device_by_name(&i2c_bus_type, NULL, name) ?:
	       bus_find_device_by_name(&platform_bus_type, NULL, name);
}

static int shut_down(const char *name, const struct kernel_param *param)
{
	struct device *dev = find_device(name);

	if (!dev)
		return -ENODEV;

	device_lock(dev);
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else if (dev->driver && dev->driver->shutdown)
		dev->driver->shutdown(dev);
	device_unlock(dev);
	put_device(dev);
	return 0;
}

static const struct kernel_param_ops shutdown_ops = { .set = shut_down };
module_param_cb(shutdown, &shutdown_ops, NULL, 0200);
MODULE_PARM_DESC(shutdown, "Name of an SPI, I2C or platform device to shut down");

static int __init power_init(void)
{
	struct pci_dev *pci = NULL;

	for_each_pci_dev(pci)
		dev_pm_syscore_device(&pci->dev, true);
	return 0;
}
module_init(power_init);

MODULE_DESCRIPTION("Suspend and shutdown for the monolcd tests");
MODULE_LICENSE("GPL");
