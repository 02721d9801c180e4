// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's platform driver. Each "monolcd,sim" node gets a panel and its own hosts. */
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "sim.h"

/* Virtual time starts late, so that a time stamp of 0 means long ago. */
#define EPOCH_NS	(10ULL * NSEC_PER_SEC)

static struct dentry *debugfs_root;

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

static int add_host(struct sim_panel *p, const char *name,
		    int (*add)(struct sim_panel *p, struct fwnode_handle *node))
{
	struct fwnode_handle *node = device_get_named_child_node(p->dev, name);
	int ret;

	if (!node)
		return dev_err_probe(p->dev, -EINVAL, "the child node %s is missing\n", name);

	ret = devm_add_action_or_reset(p->dev, put_node, node);
	return ret ?: add(p, node);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const char *board = "";
	struct sim_panel *p;
	int ret;

	p = devm_kzalloc(dev, sizeof(*p), GFP_KERNEL);
	if (!p)
		return -ENOMEM;
	p->dev = dev;
	spin_lock_init(&p->lock);

	device_property_read_string(dev, "board", &board);
	p->board = sim_find_board(board);
	if (!p->board)
		return dev_err_probe(dev, -EINVAL, "no board '%s': scripts/vm --help lists them\n",
				     board);
	p->chip = p->board->chip;
	p->label = board;
	device_property_read_string(dev, "label", &p->label);

	ret = sim_parse_options(p);
	if (ret)
		return ret;

	p->state = devm_kzalloc(dev, p->chip->state_size, GFP_KERNEL);
	if (!p->state)
		return -ENOMEM;

	prandom_seed_state(&p->random, p->opt.seed);
	p->pins = p->straps;
	sim_power_up(p);
	p->now = EPOCH_NS;
	p->stats.started = EPOCH_NS;
	p->clock.timed = !p->opt.untimed;

	return sim_clock_start(dev, &p->clock) ?:
	       devm_add_action(dev, sim_vcd_free, p) ?:
	       sim_debugfs_add(p, debugfs_root) ?:
	       add_host(p, "gpio", sim_gpio_add) ?:
	       add_host(p, "spi", sim_spi_add) ?:
	       add_host(p, "i2c", sim_i2c_add);
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "monolcd,sim" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.driver = {
		.name = "monolcd-sim",
		.of_match_table = sim_of_match,
		.suppress_bind_attrs = true,
	},
};

static int __init sim_init(void)
{
	int ret;

	debugfs_root = debugfs_create_dir("monolcd-sim", NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret)
		debugfs_remove(debugfs_root);
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(debugfs_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Virtual monochrome LCD modules on virtual GPIO, SPI and I2C hosts");
MODULE_LICENSE("GPL");
