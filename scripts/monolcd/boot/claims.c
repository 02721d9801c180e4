// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds conflicts in config.txt. Each step of a boot claims resources: pins, chip selects, I2C
 * addresses and node names. Two claims on one resource clash, unless both come from sharing a bus.
 */
#include <fnmatch.h>

#include "bus.h"
#include "claims.h"
#include "device.h"
#include "overlay/inspect.h"

/*
 * Another overlay's pin groups and chip selects may be meant for the bus that it sits on. They
 * count as part of any bus, so that they clash only with pins that a panel takes as GPIOs.
 */
#define SOME_BUS	""
#define PWM_BLOCK	"the PWM block"

struct claim {
	struct claim *next;
	const char *resource;	/* such as "GPIO 24"; claims are compared by this text */
	const char *purpose;
	const char *remedy;	/* what the user can do about this claim, or NULL */
	const char *bus;	/* set if all devices on this bus may share the resource */
	const struct step *step;
};

struct claim_list {
	const struct boot *boot;
	const struct step *step;	/* the step that makes the next claims */
	struct claim **link;
};

static struct claim *claim(struct claim_list *list, const char *resource, const char *purpose,
			   const char *remedy)
{
	struct claim *new = allocate(sizeof(*new));

	*new = (struct claim){ NULL, resource, purpose, remedy, NULL, list->step };
	*list->link = new;
	list->link = &new->next;
	return new;
}

static void claim_bus(struct claim_list *list, const char *name)
{
	for (const struct bus_pin *pin = bus_pins(list->boot, name); pin->signal; pin++)
		if (pin->gpio >= 0)
			claim(list, format("GPIO %d", pin->gpio),
			      format("%s of %s", pin->signal, name), pin->remedy)->bus = name;
}

/* An ST7920 cannot share its bus: its datasheet forbids a clock while it is not selected. */
static void claim_clock(struct claim_list *list, const char *bus, const char *purpose)
{
	if (streq(purpose, "st7920-spi"))
		claim(list, bus, "an ST7920 (which must be alone on its bus)",
		      "choose another bus, as with spi1-0, or wire the ST7920 in parallel");
	else
		claim(list, bus, purpose, NULL)->bus = bus;
}

static void claim_device(struct claim_list *list, const char *bus, int reg, const char *purpose)
{
	bool ours = overlays_is_ours(list->step->name);

	if (skip_prefix(bus, "spi")) {
		claim_clock(list, bus, purpose);
		claim(list, format("chip select %d of %s", reg, bus), purpose,
		      ours ? "choose another chip select, as with spi0-1" : NULL);
	} else if (strstr(bus, "i2c")) {
		claim(list, format("address 0x%02x of %s", reg, bus), purpose,
		      ours ? "strap another address, and give it as addr=" : NULL);
	}
}

static void claim_pin(struct claim_list *list, const struct use *use)
{
	const struct step *step = list->step;
	const char *resource = format("GPIO %d", use->number), *purpose;

	if (overlays_is_ours(step->name)) {
		purpose = format("%s-gpio", inspect_line(step->overlay, use));
		claim(list, resource, purpose, format("give %s= a free pin", purpose));
	} else if (use->kind == USE_MUX || streq(use->name, "cs-gpios")) {
		claim(list, resource, step->name, NULL)->bus = SOME_BUS;
	} else {
		claim(list, resource, step->name, NULL);
	}
}

static void claim_overlay(struct claim_list *list, const struct overlay *overlay)
{
	const char *name = list->step->name;
	bool ours = overlays_is_ours(name);

	if (ours && streq(inspect_parent(overlay), "/"))
		claim(list, format("the name %s", inspect_name(overlay)), name,
		      "give another node-name=");

	for (const struct use *use = inspect_uses(overlay); use; use = use->next) {
		if (use->kind == USE_DEVICE) {
			claim_device(list, bus_name(use->name), use->number, name);
			/* This chip takes its data at the next address. */
			if (streq(name, "uc1601-i2c"))
				claim_device(list, bus_name(use->name), use->number + 1, name);
		} else if (use->kind != USE_TARGET) {
			claim_pin(list, use);
		} else if (streq(use->name, "pwm")) {
			claim(list, PWM_BLOCK, ours ? "backlight-pwm" : name,
			      ours ? "switch the light by backlight-gpio= instead" : NULL);
		} else {
			claim_bus(list, bus_name(use->name));
		}
	}
}

/* Claim what options and base parameters such as dtparam=spi=on turn on. */
static void claim_switches(struct claim_list *list)
{
	const struct pi_model *model = list->boot->model;
	const char *const switches[][2] = {
		{ "spi", "spi0" },
		{ "i2c i2c1 i2c_arm", "i2c1" },
		{ "i2c0 i2c_vc", "i2c0" },
		{ "i2s", "i2s" },
		{ model->generation == PI5 ? "uart0 uart0_console" : "enable_uart", "serial0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		list->step = boot_turns_on(list->boot, switches[i][0]);
		if (list->step)
			claim_bus(list, switches[i][1]);
	}

	list->step = boot_turns_on(list->boot, "audio");
	if (list->step && model->has_jack)
		claim(list, PWM_BLOCK, "the headphone socket",
		      "make that audio=off, which silences the socket");
}

static const struct claim *list_claims(const struct boot *boot)
{
	struct claim *first = NULL;
	struct claim_list list = { boot, NULL, &first };

	for (list.step = boot->steps; list.step; list.step = list.step->next) {
		const char *bus = bus_loaded_by(boot, list.step);

		if (bus)
			claim_bus(&list, bus);
		else if (list.step->overlay)
			claim_overlay(&list, list.step->overlay);
	}
	claim_switches(&list);
	return first;
}

static bool clash(const struct claim *ours, const struct claim *other)
{
	if (ours == other || !streq(ours->resource, other->resource))
		return false;
	return !ours->bus || !other->bus ||
	       !(streq(other->bus, SOME_BUS) || streq(ours->bus, other->bus));
}

/* The words for "monolcd disable" that remove @entry, and no other panel. */
static const char *disable_words(const struct boot *boot, const struct step *entry)
{
	for (const struct step *step = boot->steps; step; step = step->next)
		if (step != entry && step->kind == STEP_OVERLAY && streq(step->name, entry->name))
			return format("%s --panel %s", entry->name, device_name(boot, entry));
	return entry->name;
}

bool claims_is_kernel_oled(const struct step *step)
{
	return step->kind == STEP_OVERLAY &&
	       !fnmatch("@(ssd130[69]|sh110[67])*", step->name, FNM_EXTMATCH);
}

/* Its parameters on dtparam lines must go too, or they would fall to the overlay before it. */
static const char *explain_kernel_oled(const struct claim *ours, const struct step *rival)
{
	const char *lines = "";

	for (struct step *step = rival->next; step && step->kind != STEP_OVERLAY; step = step->next)
		if (step->taken && step->line != rival->line)
			lines = format("%s,\n  and %s out of %s", lines, step->name, step->place);
	return format("%s\n  gives %s to the kernel's own OLED driver.\n"
		      "  If that is the same module, take that line out%s.\n"
		      "  If it is a second one, %s", rival->place, ours->resource, lines,
		      ours->remedy ?: "choose another bus");
}

static const char *explain(const struct boot *boot, const struct claim *ours,
			   const struct claim *other)
{
	const char *remedy = ours->remedy ?: "choose another bus";
	const char *where = "", *more = other->remedy;

	if (claims_is_kernel_oled(other->step) && overlays_glows(ours->step->name))
		return explain_kernel_oled(ours, other->step);
	if (other->step != ours->step)
		where = format(" in %s", other->step->place);
	if (other->step != ours->step && overlays_is_ours(other->step->name) &&
	    (!other->bus || streq(other->resource, other->bus)))
		more = format("if that panel is gone, run \"monolcd disable %s\"",
			      disable_words(boot, other->step));
	else if (other->step != ours->step && !more)
		more = "take that line out if nothing needs it";

	return format("%s cannot serve both %s and %s%s;\n  %s%s%s", ours->resource, ours->purpose,
		      other->purpose, where, remedy, more ? ",\n  or " : "", more ?: "");
}

const char *claims_check(const struct boot *boot, const struct step *entry, const char **warning)
{
	const struct claim *all = list_claims(boot);

	for (const struct step *step = boot->steps; step; step = step->next)
		if (claims_is_kernel_oled(step) && !step->overlay && overlays_glows(entry->name))
			*warning = format("%s is for the kernel's own OLED driver,\n  %s\n  %s",
					  step->place,
					  "but its overlay is missing or a value is bad.",
					  "If that is the same module, take that line out.");

	for (const struct claim *ours = all; ours; ours = ours->next) {
		for (const struct claim *other = all; other; other = other->next) {
			/* If a panel's GPIO clashes with its own bus, report it for the GPIO. */
			if (ours->step != entry || !clash(ours, other) ||
			    (ours->bus && other->step == entry))
				continue;
			if (skip_prefix(entry->condition, other->step->condition))
				return explain(boot, ours, other);
			*warning = format("where %s holds too, %s", other->step->condition,
					  explain(boot, ours, other));
		}
	}
	return NULL;
}
