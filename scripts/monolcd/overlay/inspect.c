// SPDX-License-Identifier: GPL-2.0-only
/*
 * What an overlay will put into the device tree, read from the overlay alone.
 */
#include <libfdt.h>
#include <sys/param.h>

#include "inspect.h"
#include "util.h"

#define MAX_PATH	256
#define BODY		"__overlay__"

struct walk {
	const void *fdt;
	struct use **link;
};

static int cell_at(const fdt32_t *cells, int size, int index, int usual)
{
	return cells && index < size / (int)sizeof(*cells) ? (int)fdt32_ld(cells + index) : usual;
}

/* The label of the Pi's tree that cell @index of a property refers to, or NULL. */
static const char *label_at(const void *fdt, int node, const char *name, int index)
{
	int fixups = fdt_path_offset(fdt, "/__fixups__"), fixup, size;
	const char *location, *label, *list;
	char path[MAX_PATH];

	if (fdt_get_path(fdt, node, path, sizeof(path)))
		return NULL;
	location = format("%s:%s:%zu", path, name, index * sizeof(fdt32_t));
	fdt_for_each_property_offset(fixup, fdt, fixups) {
		list = fdt_getprop_by_offset(fdt, fixup, &label, &size);
		if (list && fdt_stringlist_contains(list, size, location))
			return label;
	}
	return NULL;
}

/* The Pi's overlays with a choice of I2C buses target the body of the fragment that has the bus. */
static const char *target_of(const void *fdt, int fragment)
{
	int size;
	const fdt32_t *cells = fdt_getprop(fdt, fragment, "target", &size);
	int node = fdt_node_offset_by_phandle(fdt, cell_at(cells, size, 0, 0));

	if (streq(fdt_get_name(fdt, node, NULL) ?: "", BODY))
		fragment = fdt_parent_offset(fdt, node);
	return label_at(fdt, fragment, "target", 0) ?:
	       fdt_stringlist_get(fdt, fragment, "target-path", 0, NULL) ?: "";
}

/* A fragment may target a node of its own overlay, and so replace a property. */
static const void *property_of(const void *fdt, int node, const char *name, int *size)
{
	int phandle = fdt_get_phandle(fdt, node), fragment;

	fdt_for_each_subnode(fragment, fdt, 0) {
		const fdt32_t *target = fdt_getprop(fdt, fragment, "target", size);
		int body = fdt_subnode_offset(fdt, fragment, BODY);

		if (cell_at(target, *size, 0, -1) == phandle && fdt_getprop(fdt, body, name, NULL))
			node = body;
	}
	return fdt_getprop(fdt, node, name, size);
}

static int cell_of(const void *fdt, int node, const char *name, int index, int usual)
{
	int size;
	const fdt32_t *cells = property_of(fdt, node, name, &size);

	return cell_at(cells, size, index, usual);
}

static bool is_off(const void *fdt, int node)
{
	int size;
	const char *status = property_of(fdt, node, "status", &size);

	return status && !has_word("okay ok on true yes y 1", format("%.*s", size, status));
}

static void add_use(struct walk *walk, struct use like)
{
	struct use *use = allocate(sizeof(*use));

	*use = like;
	*walk->link = use;
	walk->link = &use->next;
}

/* Overlays define groups of pins to choose from. Only those that pinctrl-0 names count. */
static void add_group(struct walk *walk, int phandle)
{
	int node = fdt_node_offset_by_phandle(walk->fdt, phandle), gpio;

	for (int i = 0; (gpio = cell_of(walk->fdt, node, "brcm,pins", i, -1)) >= 0; i++)
		add_use(walk, (struct use){ .kind = USE_MUX, .number = gpio });
}

static void add_pins(struct walk *walk, int node)
{
	const void *fdt = walk->fdt;
	int property, child, size, other;
	const char *name;

	if (is_off(fdt, node))
		return;

	fdt_for_each_property_offset(property, fdt, node) {
		const fdt32_t *cells = fdt_getprop_by_offset(fdt, property, &name, &size);

		if (!cells || cells != property_of(fdt, node, name, &other))
			continue;
		for (int i = 0; i < size / (int)sizeof(*cells); i++) {
			int next = cell_at(cells, size, i + 1, -1);

			if (streq(name, "pinctrl-0"))
				add_group(walk, cell_at(cells, size, i, 0));
			else if (strstr(name, "gpio") &&
				 streq(label_at(fdt, node, name, i) ?: "", "gpio"))
				add_use(walk, (struct use){ NULL, USE_GPIO, name, next, i / 3 });
		}
	}
	fdt_for_each_subnode(child, fdt, node)
		add_pins(walk, child);
}

const struct use *inspect_uses(const struct overlay *overlay)
{
	const void *fdt = overlay->fdt;
	struct use *first = NULL;
	struct walk walk = { fdt, &first };
	int fragment, child;

	fdt_for_each_subnode(fragment, fdt, 0) {
		int body = fdt_subnode_offset(fdt, fragment, BODY);
		const char *target = target_of(fdt, fragment);

		if (body < 0 || is_off(fdt, body))
			continue;
		fdt_for_each_subnode(child, fdt, body) {
			int reg = cell_of(fdt, child, "reg", 0, -1);

			if (*target && reg >= 0 && !is_off(fdt, child) &&
			    fdt_node_check_compatible(fdt, child, "spidev"))
				add_use(&walk, (struct use){ NULL, USE_DEVICE, target, reg });
		}
		if (fdt_getprop(fdt, body, "status", NULL))
			add_use(&walk, (struct use){ NULL, USE_TARGET, target });
		add_pins(&walk, body);
	}
	return first;
}

static int panel_of(const struct overlay *overlay)
{
	return fdt_first_subnode(overlay->fdt, fdt_path_offset(overlay->fdt, "/fragment@0/" BODY));
}

const char *inspect_parent(const struct overlay *overlay)
{
	return target_of(overlay->fdt, fdt_path_offset(overlay->fdt, "/fragment@0"));
}

const char *inspect_name(const struct overlay *overlay)
{
	return format("%s", fdt_get_name(overlay->fdt, panel_of(overlay), NULL) ?: "");
}

int inspect_size(const struct overlay *overlay, const char *name)
{
	int size;

	return property_of(overlay->fdt, panel_of(overlay), name, &size) ? size : -1;
}

int inspect_cell(const struct overlay *overlay, const char *name, int index, int usual)
{
	return cell_of(overlay->fdt, panel_of(overlay), name, index, usual);
}

int inspect_selects(const struct overlay *overlay)
{
	int size = MAX(inspect_size(overlay, "enable-gpios"), inspect_size(overlay, "cs-gpios"));

	return MAX(size / GPIO_SIZE, 1);
}

bool inspect_is(const struct overlay *overlay, const char *compatible)
{
	int size;
	const char *list = property_of(overlay->fdt, panel_of(overlay), "compatible", &size);

	return list && fdt_stringlist_contains(list, size, compatible);
}

const char *inspect_compatible(const struct overlay *overlay)
{
	int size;
	const char *list = property_of(overlay->fdt, panel_of(overlay), "compatible", &size);

	return format("%.*s", list ? size : 0, list ?: "");
}

const char *inspect_model(const struct overlay *overlay)
{
	const char *first = inspect_compatible(overlay);

	return strchr(first, ',') ? strchr(first, ',') + 1 : first;
}

const char *inspect_line(const struct overlay *overlay, const struct use *use)
{
	int lines = inspect_size(overlay, "data-gpios") / GPIO_SIZE;

	if (use->kind == USE_MUX)
		return "backlight-pwm";
	if (streq(use->name, "data-gpios"))
		return format("d%d", use->index + 8 - lines);
	return format("%.*s%s", (int)strcspn(use->name, "-"), use->name,
		      use->index ? format("%d", use->index + 1) : "");
}

bool inspect_pwm(const struct overlay *overlay, int *gpio, int *channel)
{
	int phandle = inspect_cell(overlay, "backlight", 0, 0);
	int node = fdt_node_offset_by_phandle(overlay->fdt, phandle);

	*channel = cell_of(overlay->fdt, node, "pwms", 1, -1);
	for (const struct use *use = inspect_uses(overlay); use; use = use->next) {
		*gpio = use->number;
		if (use->kind == USE_MUX)
			return true;
	}
	return false;
}
