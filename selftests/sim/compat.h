/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kernels that the simulator runs on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/spi/spi.h>

/* Newer kernels expect gpio_chip.set to return a status. */
#define SIM_GPIO_SET_HAS_STATUS					\
	__same_type(((struct gpio_chip *)NULL)->set,		\
		    (int (*)(struct gpio_chip *, unsigned int, int))NULL)

#define sim_gpio_setter(with_status, without) \
	__builtin_choose_expr(SIM_GPIO_SET_HAS_STATUS, with_status, without)

/* The member is a u8 in older kernels and an array of them in newer ones. */
static inline u8 sim_spi_chip_select(const struct spi_device *spi)
{
	return *(const u8 *)&spi->chip_select;
}

/* The wrapper around this call changed its name. */
static inline struct spi_controller *sim_spi_alloc_host(struct device *dev)
{
	return __devm_spi_alloc_controller(dev, 0, false);
}

#endif
