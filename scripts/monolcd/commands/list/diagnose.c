// SPDX-License-Identifier: GPL-2.0-only
/*
 * Why a panel is missing. A framebuffer needs a line in config.txt, a device tree node, a device,
 * a kernel module and a successful probe, in that order. This finds the step that failed.
 */
#include <sys/utsname.h>
#include <syslog.h>

#include "boot/claims.h"
#include "diagnose.h"
#include "file.h"
#include "overlay/overlays.h"
#include "overlay/specs.h"

#define MAX_ERRORS	3
#define MAX_PROPERTY	4096
#define MAX_MODULES_DEP	(16 * 1024 * 1024)

static bool mentions(const char *line, const char *device)
{
	for (const char *at = line; (at = strstr(at, device)); at++)
		if (at > line && at[-1] == ' ' && strchr(": ", at[strlen(device)]))
			return true;
	return false;
}

bool print_kernel_errors(const char *device)
{
	const char *last[MAX_ERRORS];
	char *log = read_kernel_log();
	int count = 0;

	if (!log)
		return false;

	/* Each line starts with "<PRIORITY>". */
	for (char *line = strtok(log, "\n"); line; line = strtok(NULL, "\n"))
		if (atoi(line + 1) <= LOG_WARNING && mentions(line, device))
			last[count++ % MAX_ERRORS] = line + strlen("<0>");

	for (int i = count > MAX_ERRORS ? count - MAX_ERRORS : 0; i < count; i++)
		printf("  %-12s%s\n", "kernel", last[i % MAX_ERRORS]);
	return true;
}

static void explain_module(const char *driver)
{
	struct utsname kernel;
	const char *modules;

	uname(&kernel);
	modules = read_file(format("/lib/modules/%s/modules.dep", kernel.release),
			    MAX_MODULES_DEP, NULL);
	if (modules && (strstr(modules, format("/%s.ko", driver)) ||
			strstr(modules, format("\n%s.ko", driver))))
		printf("the module %s is not loaded\n"
		       "  \"sudo modprobe %s\" loads it, or says why it cannot.\n", driver, driver);
	else
		printf("the module %s is not built for this kernel, %s\n"
		       "  Run \"sudo make install\" in monolcd's source, which says what it lacks.\n",
		       driver, kernel.release);
}

static void explain_probe(const char *device)
{
	char *deferred = read_file("/sys/kernel/debug/devices_deferred", MAX_PROPERTY, NULL);
	const char *reason = NULL;

	while (deferred && !reason)
		reason = skip_prefix(strsep(&deferred, "\n"), format("%s\t", device));

	if (reason)
		printf("the driver is waiting for another device\n  %s\n", reason);
	else
		printf("probe failed, or the driver was unbound\n");
	if (!print_kernel_errors(device))
		printf("  \"sudo monolcd list\" shows the kernel's reason.\n");
}

/* The sysfs directory of the device that was made from @node, or NULL. */
static const char *device_of(const char *node)
{
	for (char **device = find_paths("/sys/bus/*/devices/*"); *device; device++) {
		const char *link = format("%s/of_node", *device);

		if (exists(link) && streq(resolve(link) ?: "", node))
			return *device;
	}
	return NULL;
}

/* The driver of a device that has the same address on the same bus as @node, or NULL. */
static const char *rival_of(const char *node)
{
	int reg = read_cell(format("%s/reg", node), -1);

	for (char **other = find_paths(format("%s/../*/", node)); *other; other++) {
		const char *device = read_cell(format("%s/reg", *other), -2) == reg ?
				     device_of(resolve(*other) ?: "") : NULL;

		if (device)
			return resolve_name(format("%s/driver", device));
	}
	return NULL;
}

static void explain_node(const char *node, const char *driver)
{
	const char *device = device_of(node);

	printf("%s: ", basename(device ?: node));
	if (!device && rival_of(node))
		printf("the driver %s has this panel's address or chip select\n"
		       "  If it drives the same module, take its overlay out of config.txt.\n",
		       rival_of(node));
	else if (!device)
		printf("its bus made no device for this %s\n"
		       "  Enable that bus, and see that no other overlay has the same chip select or\n"
		       "  address. \"sudo dmesg\" may name the clash.\n", driver);
	else if (exists(format("%s/driver", device)))
		printf("the driver is bound, but there is no framebuffer\n"
		       "  The kernel needs CONFIG_DRM_FBDEV_EMULATION, and it must not be turned off.\n");
	else if (!exists(format("/sys/bus/platform/drivers/%s", driver)))
		explain_module(driver);
	else
		explain_probe(basename(device));
}

static const char *driver_of(const char *node)
{
	const char *driver = NULL, *names;
	size_t size = 0;

	names = read_file(format("%s/compatible", node), MAX_PROPERTY, &size);
	for (size_t at = 0; at < size && !driver; at += strlen(names + at) + 1)
		driver = spec_driver(names + at);
	return driver;
}

static int diagnose_tree(const char *node, const struct panel *working)
{
	const char *driver = driver_of(node);
	int count = 0;

	if (!driver) {
		for (char **child = find_paths(format("%s/*/", node)); *child; child++)
			count += diagnose_tree(resolve(*child) ?: *child, working);
		return count;
	}

	if (!skip_prefix(read_attribute(node, "status") ?: "okay", "ok"))
		return 0;
	for (; working; working = working->next)
		if (streq(resolve(format("%s/of_node", working->sysfs)) ?: "", node))
			return 0;
	explain_node(node, driver);
	return 1;
}

/* If a bus already has a pin, the kernel says only EBUSY or EINVAL. Find the pin in config.txt. */
static void explain_clashes(const char *path)
{
	const struct boot *boot;
	const char *warning;

	fflush(stdout);
	boot = boots_read(config_read(path), NULL);
	for (const struct step *step = boot->steps; step; step = step->next) {
		const char *clash = step->overlay && overlays_is_ours(step->name) ?
				    claims_check(boot, step, &warning) : NULL;

		if (clash)
			printf("In %s,\n  %s.\n", step->place, clash);
	}
}

int diagnose_nodes(const struct panel *working)
{
	int count = diagnose_tree("/sys/firmware/devicetree/base", working);

	if (count && config_find())
		explain_clashes(config_find());
	return count;
}

static bool explain_overlay(const struct config *config, const char *name)
{
	const char *path = config->path, *missing;
	const struct line *line = config_search(config, name) ?:
				  config_search_includes(config, name, &path);

	if (!line)
		return false;

	printf("  Line %d of %s names %s", line->number, path, name);
	missing = boot_misses(boots_read(config, NULL), name);
	if (missing)
		printf(", but\n  %s.\n", missing);
	else if (line->filter)
		printf(", but only under %s.\n  If this Pi passes that filter, reboot.\n",
		       line_trimmed(line->filter));
	else
		printf(".\n  Reboot. If you have, see the firmware's log: sudo vclog --msg\n");
	return true;
}

void diagnose_config(void)
{
	const char *path = config_find();
	const struct config *config;
	bool named = false;

	printf("No panel: no monolcd overlay is loaded\n");
	if (!path) {
		printf("  There is no Raspberry Pi config.txt here.\n"
		       "  On other boards, add the panel to the device tree.\n");
		return;
	}

	fflush(stdout);
	config = config_read(path);
	for (const char *const *name = overlay_names; *name; name++)
		named |= explain_overlay(config, *name);
	if (named)
		return;

	printf("  %s names none. Run \"sudo monolcd enable NAME\" and reboot.\n", path);
	for (const struct step *step = boots_read(config, NULL)->steps; step; step = step->next)
		if (claims_is_kernel_oled(step))
			printf("  For an OLED, first take out %s,\n  %s\n", step->place,
			       "which is for the kernel's own driver.");
}
