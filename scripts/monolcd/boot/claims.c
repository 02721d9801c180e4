// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has which pin, chip select, address or name at boot.
 */
#include "bus.h"
#include "claims.h"
#include "overlay/inspect.h"

/* The group of pins that an overlay may have meant for whichever bus it sits on. */
#define SOME_BUS	""
#define PWM_BLOCK	"the PWM block"

struct claim {
	struct claim *next;
	const char *thing;
	const char *job;
	const char *remedy;	/* what the user can do about this claim, or NULL */
	const char *bus;	/* if it is a bus's own, and so shared by all on that bus */
	const struct step *step;
};

struct ledger {
	const struct boot *boot;
	const struct step *step;
	struct claim **link;
};

static struct claim *claim(struct ledger *ledger, const char *thing, const char *job,
			   const char *remedy)
{
	struct claim *new = allocate(sizeof(*new));

	*new = (struct claim){ NULL, thing, job, remedy, NULL, ledger->step };
	*ledger->link = new;
	ledger->link = &new->next;
	return new;
}

static void claim_bus(struct ledger *ledger, const char *name)
{
	for (const struct bus_pin *pin = bus_pins(ledger->boot, name); pin->signal; pin++)
		if (pin->gpio >= 0)
			claim(ledger, format("GPIO %d", pin->gpio),
			      format("%s of %s", pin->signal, name), pin->remedy)->bus = name;
}

/* The ST7920's datasheet forbids a clock while the chip is not selected. */
static void claim_clock(struct ledger *ledger, const char *bus, const char *job)
{
	if (streq(job, "st7920-spi"))
		claim(ledger, bus, "an ST7920 (which must be alone on its bus)",
		      "choose another bus, as with spi1-0, or wire the ST7920 in parallel");
	else
		claim(ledger, bus, job, NULL)->bus = bus;
}

static void claim_device(struct ledger *ledger, const char *bus, int reg, const char *job)
{
	bool ours = overlays_is_ours(ledger->step->name);

	if (skip_prefix(bus, "spi")) {
		claim_clock(ledger, bus, job);
		claim(ledger, format("chip select %d of %s", reg, bus), job,
		      ours ? "choose another chip select, as with spi0-1" : NULL);
	} else if (strstr(bus, "i2c")) {
		claim(ledger, format("address 0x%02x of %s", reg, bus), job,
		      ours ? "strap another address, and give it as addr=" : NULL);
	}
}

static void claim_pin(struct ledger *ledger, const struct use *use)
{
	const struct step *step = ledger->step;
	const char *thing = format("GPIO %d", use->number), *job;

	if (overlays_is_ours(step->name)) {
		job = format("%s-gpio", inspect_line(step->overlay, use));
		claim(ledger, thing, job, format("give %s= a free pin", job));
	} else if (use->kind == USE_MUX || streq(use->name, "cs-gpios")) {
		claim(ledger, thing, step->name, NULL)->bus = SOME_BUS;
	} else {
		claim(ledger, thing, step->name, NULL);
	}
}

static void claim_overlay(struct ledger *ledger, const struct overlay *overlay)
{
	const char *name = ledger->step->name;
	bool ours = overlays_is_ours(name);

	if (ours && streq(inspect_parent(overlay), "/"))
		claim(ledger, format("the name %s", inspect_name(overlay)), name,
		      "give another node-name=");

	for (const struct use *use = inspect_uses(overlay); use; use = use->next) {
		if (use->kind == USE_DEVICE) {
			claim_device(ledger, bus_name(use->name), use->number, name);
			/* This chip takes its data at the next address. */
			if (streq(name, "uc1601-i2c"))
				claim_device(ledger, bus_name(use->name), use->number + 1, name);
		} else if (use->kind != USE_TARGET) {
			claim_pin(ledger, use);
		} else if (streq(use->name, "pwm")) {
			claim(ledger, PWM_BLOCK, ours ? "backlight-pwm" : name,
			      ours ? "switch the light by backlight-gpio= instead" : NULL);
		} else {
			claim_bus(ledger, bus_name(use->name));
		}
	}
}

static void claim_switches(struct ledger *ledger)
{
	const struct model *model = ledger->boot->model;
	const char *const switches[][2] = {
		{ "spi", "spi0" },
		{ "i2c i2c1 i2c_arm", "i2c1" },
		{ "i2c0 i2c_vc", "i2c0" },
		{ "i2s", "i2s" },
		{ model->generation == PI5 ? "uart0 uart0_console" : "enable_uart", "serial0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		ledger->step = boot_turns_on(ledger->boot, switches[i][0]);
		if (ledger->step)
			claim_bus(ledger, switches[i][1]);
	}

	ledger->step = boot_turns_on(ledger->boot, "audio");
	if (ledger->step && model->has_jack)
		claim(ledger, PWM_BLOCK, "the headphone socket",
		      "make that audio=off, which silences the socket");
}

static const struct claim *list_claims(const struct boot *boot)
{
	struct claim *first = NULL;
	struct ledger ledger = { boot, NULL, &first };

	for (ledger.step = boot->steps; ledger.step; ledger.step = ledger.step->next) {
		const char *bus = bus_loaded_by(boot, ledger.step);

		if (bus)
			claim_bus(&ledger, bus);
		else if (ledger.step->overlay)
			claim_overlay(&ledger, ledger.step->overlay);
	}
	claim_switches(&ledger);
	return first;
}

static bool clash(const struct claim *ours, const struct claim *other)
{
	if (ours == other || !streq(ours->thing, other->thing))
		return false;
	return !ours->bus || !other->bus ||
	       !(streq(other->bus, SOME_BUS) || streq(ours->bus, other->bus));
}

static const char *explain(const struct claim *ours, const struct claim *other)
{
	const char *remedy = ours->remedy ?: "choose another bus";
	const char *where = "", *more = other->remedy;

	if (other->step != ours->step)
		where = format(" in %s", other->step->place);
	if (other->step != ours->step && overlays_is_ours(other->step->name) &&
	    (!other->bus || streq(other->thing, other->bus)))
		more = format("if that panel is gone, run \"monolcd disable %s\"",
			      other->step->name);
	else if (other->step != ours->step && !more)
		more = "take that line out if nothing needs it";

	return format("%s cannot serve both %s and %s%s;\n  %s%s%s", ours->thing, ours->job,
		      other->job, where, remedy, more ? ",\n  or " : "", more ?: "");
}

const char *claims_check(const struct boot *boot, const struct step *entry, const char **warning)
{
	const struct claim *all = list_claims(boot);

	for (const struct claim *ours = all; ours; ours = ours->next) {
		for (const struct claim *other = all; other; other = other->next) {
			/* Of a line and its own bus, it is the line that can move. */
			if (ours->step != entry || !clash(ours, other) ||
			    (ours->bus && other->step == entry))
				continue;
			if (skip_prefix(entry->condition, other->step->condition))
				return explain(ours, other);
			*warning = format("where %s holds too, %s", other->step->condition,
					  explain(ours, other));
		}
	}
	return NULL;
}
