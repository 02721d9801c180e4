// SPDX-License-Identifier: GPL-2.0-only
/* What all virtual panels have in common: time, violations, supply, reset, busy flag and glass. */
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/sched.h>
#include <linux/sched/clock.h>
#include <linux/string.h>

#include "sim.h"

/* While a posted write may still be on its way, the time since it was made does not count. */
static void pass_time(struct sim_panel *p, u64 ns)
{
	u64 lost = min(ns, p->in_flight_ns);

	if (lost && p->board->bus->age)
		p->board->bus->age(p, lost);
	p->now += ns - lost;
	p->in_flight_ns -= lost;
	if (!p->in_flight_ns)
		p->parallel.edge_in_flight = false;
}

/* Begins a callback from a host: takes the lock, and lets the requested delays pass. */
unsigned long sim_enter(struct sim_panel *p)
	__acquires(&p->lock)
{
	u64 entered = local_clock();
	unsigned long flags;

	spin_lock_irqsave(&p->lock, flags);
	p->entered = entered;
	pass_time(p, sim_clock_access(&p->clock));
	return flags;
}

/* The host takes @ns for the present callback, before that has any effect. */
void sim_charge(struct sim_panel *p, u32 ns)
{
	sim_clock_spend(&p->clock, ns);
	pass_time(p, ns);
}

void sim_leave(struct sim_panel *p, unsigned long flags)
	__releases(&p->lock)
{
	p->stats.sim_ns += local_clock() - p->entered;
	spin_unlock_irqrestore(&p->lock, flags);
}

void sim_wire_time(struct sim_panel *p, u64 ns)
{
	p->now += ns;
	p->stats.bus_ns += ns;
}

/* With the option realtime, sleeps in a way that the clock does not count a second time. */
void sim_sleep_wire_time(struct sim_panel *p, u64 ns)
{
	ktime_t end;

	if (!p->opt.realtime)
		return;

	end = ktime_add_ns(ktime_get(), ns);
	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

void sim_violation(struct sim_panel *p, const char *symbol, const char *fmt, ...)
{
	u64 index = p->stats.violations++;
	va_list args;
	struct va_format text = { .fmt = fmt, .va = &args };

	if (index >= SIM_KEPT_VIOLATIONS)
		return;

	va_start(args, fmt);
	snprintf(p->violations[index], sizeof(p->violations[index]), "%s: %pV", symbol, &text);
	va_end(args);
}

void sim_too_short(struct sim_panel *p, const struct sim_limit *limit, u64 ns)
{
	if (!p->opt.untimed)
		sim_violation(p, limit->symbol, "limit %u ns, seen %llu ns", limit->ns, ns);
}

void sim_undefined_opcode(struct sim_panel *p, u8 opcode)
{
	sim_violation(p, "opcode", "limit the command table, seen 0x%02x", opcode);
}

static bool held_in_reset(const struct sim_panel *p)
{
	return !sim_pin(p, PIN_RST) && !p->chip->reset_selects_bus;
}

/* Counts each time that the glass goes blank. Chips call this after any change of a register. */
void sim_watch_glass(struct sim_panel *p)
{
	bool showing = sim_pin(p, PIN_VDD) && p->chip->showing(p);

	if (p->showing && !showing)
		p->stats.blanks++;
	p->showing = showing;
}

static bool draw_mirrored(struct sim_panel *p, unsigned int y, u8 *row)
{
	const struct sim_glass *glass = &p->glass;
	u8 bonded[SIM_MAX_PITCH] = {};
	unsigned int x;
	bool drawn;

	memset(row, 0, sim_pitch(p));
	if (glass->mirror_y)
		y = glass->height - 1 - y;
	if (glass->swap_halves)
		y = (y + glass->height / 2) % glass->height;
	drawn = sim_pin(p, PIN_VDD) && p->chip->draw_row(p, y, glass->mirror_x ? bonded : row);

	for (x = 0; glass->mirror_x && x < glass->width; x++)
		if (bonded[x / 8] & 0x80 >> x % 8)
			sim_set_dot(row, glass->width - 1 - x);
	return drawn && p->showing;
}

/* Fills in the driven dots of a row. Returns whether they are a picture that the host drew. */
bool sim_draw(struct sim_panel *p, unsigned int y, u8 *row)
{
	u8 column[SIM_MAX_PITCH];
	bool drawn = true;
	unsigned int x;

	if (!p->glass.transposed)
		return draw_mirrored(p, y, row);

	memset(row, 0, sim_pitch(p));
	for (x = 0; x < p->glass.width; x++) {
		drawn &= draw_mirrored(p, x, column);
		if (column[y / 8] & 0x80 >> y % 8)
			sim_set_dot(row, x);
	}
	return drawn;
}

/* A backlight, or an OLED itself */
void sim_light_came_on(struct sim_panel *p)
{
	u8 row[SIM_MAX_PITCH];
	unsigned int y;

	for (y = 0; y < p->glass.height; y++) {
		if (!sim_draw(p, y, row)) {
			p->stats.early_lights++;
			return;
		}
	}
}

static void restart_bus(struct sim_panel *p)
{
	memset(p->busy_until, 0, sizeof(p->busy_until));
	if (p->board->bus->restart)
		p->board->bus->restart(p);
}

void sim_power_up(struct sim_panel *p)
{
	prandom_bytes_state(&p->random, p->state, p->chip->state_size);
	p->powered_at = p->now;
	p->was_reset = false;
	p->chip->power_up(p);
	if (p->chip->reset && (p->opt.rc_reset || held_in_reset(p))) {
		p->was_reset = p->opt.rc_reset;
		p->chip->reset(p);
	}
	restart_bus(p);
	sim_watch_glass(p);
}

static void power_down(struct sim_panel *p)
{
	if (p->chip->power_down)
		p->chip->power_down(p);
	restart_bus(p);
	sim_watch_glass(p);
}

static void reset_changed(struct sim_panel *p)
{
	bool released = sim_pin(p, PIN_RST), first = !p->was_reset;
	u64 blanks = p->stats.blanks;

	if (released) {
		sim_check(p, &p->chip->reset_pulse, p->now - max(p->reset_changed, p->powered_at));
		p->stats.resets++;
		p->was_reset = true;
	}
	p->reset_changed = p->now;
	p->chip->reset(p);
	restart_bus(p);
	sim_watch_glass(p);
	/* Before its first reset a chip may show noise. Hiding that does not count as a blank. */
	if (first)
		p->stats.blanks = blanks;
}

/* The host sets new levels, all at the same instant. @driven says which pins GPIOs drive. */
void sim_set_pins(struct sim_panel *p, u32 pins, u32 driven)
{
	u32 changed = (p->pins ^ pins) | ((p->driven ^ driven) & DATA_PINS);

	p->driven = driven;
	if (!changed)
		return;
	p->pins = pins;

	if (changed & BIT(PIN_VDD)) {
		if (sim_pin(p, PIN_VDD))
			sim_power_up(p);
		else
			power_down(p);
	} else if (changed & BIT(PIN_RST)) {
		if (sim_connected(p))
			reset_changed(p);
	} else if (!p->faults.absent && p->board->bus->pins_changed) {
		p->board->bus->pins_changed(p, changed);
	}

	if (changed & pins & BIT(PIN_BL))
		sim_light_came_on(p);
	if (p->vcd.recording)
		sim_vcd_sample(p, p->now);
}

static bool ready_for_access(struct sim_panel *p)
{
	const struct sim_chip *chip = p->chip;

	if (!sim_pin(p, PIN_VDD)) {
		sim_violation(p, "VDD", "limit no access while the supply is off, seen one");
		return false;
	}
	if (held_in_reset(p)) {
		sim_violation(p, "RST", "limit no access during reset, seen one");
		return false;
	}
	if (chip->needs_reset && !p->was_reset) {
		sim_violation(p, "RST", "limit a hardware reset after power-up, seen none");
		return false;
	}
	if (p->opt.untimed)
		return true;

	sim_check(p, &chip->reset_recovery, p->now - p->reset_changed);
	sim_check(p, &chip->power_up_time, p->now - p->powered_at);
	return p->now - p->reset_changed >= chip->reset_recovery.ns &&
	       p->now - p->powered_at >= chip->power_up_time.ns;
}

/* Returns whether the chip has taken a whole byte. */
bool sim_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value)
{
	if (p->faults.absent || p->faults.stuck || !ready_for_access(p) ||
	    !p->chip->write(p, unit, rs, value))
		return false;

	if (!p->stats.bytes++)
		p->stats.first_byte_ns = ktime_get_ns();
	p->stats.rs_high_bytes += rs;
	if (p->busy_until[unit] > p->now)
		p->stats.busy_ns += p->busy_until[unit] - p->now;
	return true;
}

/* Chips put each data byte into RAM with this. */
void sim_store(struct sim_panel *p, u8 *ram, u8 value)
{
	if (*ram != value && !p->stats.first_change_ns) {
		p->stats.first_change_ns = ktime_get_ns();
		p->stats.bytes_before_change = p->stats.bytes;
	}
	*ram = value;
}

u8 sim_read(struct sim_panel *p, unsigned int unit, bool rs)
{
	p->stats.reads++;
	return ready_for_access(p) ? p->chip->read(p, unit, rs) : sim_random(p, 256);
}

void sim_busy_for(struct sim_panel *p, unsigned int unit, u32 ns)
{
	if (!p->opt.untimed)
		p->busy_until[unit] = p->now + ns;
	p->seen_busy[unit] = false;
}

bool sim_refuse_if_busy(struct sim_panel *p, unsigned int unit)
{
	if (p->now >= p->busy_until[unit])
		return false;

	sim_violation(p, "busy", "limit no access while busy, seen one %llu ns early",
		      p->busy_until[unit] - p->now);
	return true;
}

/*
 * Returns the busy flag. The first poll sees the true state. A host that polls again would go on
 * polling, so time then jumps to the end of the busy period, which spares thousands of polls. It
 * does not on a host with prices, whose polls take time.
 */
bool sim_poll_busy(struct sim_panel *p, unsigned int unit)
{
	bool first = !p->seen_busy[unit];

	if (p->faults.stuck)
		return true;
	if (!first && !p->clock.prices->pi)
		p->now = max(p->now, p->busy_until[unit]);
	p->seen_busy[unit] = true;
	return p->now < p->busy_until[unit] || (first && p->faults.noisy_status);
}
