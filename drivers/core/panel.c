// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's life: switching it on and off, flushes, the refresh and retries.
 *
 * Drawing only changes the converted frame and adds to its damage. The flush worker sends the
 * frame as it is when the worker runs, so a slow bus skips frames but always ends on the last.
 *
 * A panel is in one of three states, which change only under io_lock:
 *
 * Off       !on. Nothing is sent. Switching on powers and resets the chip, writes its
 *           registers and all its RAM, and only then switches the light on.
 * Running   on && !retry_ms. The flush worker sends changes. Every refresh_ms, the refresh
 *           worker rewrites registers and RAM, which heals any glitch.
 * Retrying  on && retry_ms. A transfer has failed, so we do not know what the chip holds.
 *           Flushes are skipped. The refresh worker tries to rewrite everything, and doubles
 *           its delay after each failure, until the panel is running again.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "../compat/compat.h"
#include "panel.h"

/* Limits of the delay before a retry. */
#define MIN_RETRY_MS		20
#define MAX_RETRY_MS		2000
/* Once the delay has grown to this, the panel may have lost power, so each retry resets it. */
#define RESET_RETRY_MS		160
#define SUPPLY_SETTLE_MS	10

/* Writes all registers and all RAM, without relying on the RAM copy. */
static int rewrite_chip(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	const struct monolcd_controller *controller = lcd->desc->controller;

	return controller->configure(lcd) ?: monolcd_flush(panel, true) ?: controller->show(lcd);
}

/*
 * Switches the device that the "backlight" property names. Its lock has the same lockdep class
 * as that of the panel's own backlight device, inside which we take io_lock. Switching it under
 * io_lock would reverse that order, so a work item does it with none of our locks held.
 */
static void backlight_worker(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, backlight_work);
	int ret;

	ret = READ_ONCE(panel->light_allowed) ? backlight_enable(panel->backlight) :
						backlight_disable(panel->backlight);
	if (ret)
		dev_err(panel->lcd.dev, "cannot switch the backlight: %pe\n", ERR_PTR(ret));
}

/* Switches the backlight GPIO and the separate backlight device. Neither needs the bus. */
static void allow_light(struct monolcd_panel *panel, bool allowed)
{
	mutex_lock(&panel->light_lock);
	WRITE_ONCE(panel->light_allowed, allowed);
	gpiod_set_value_cansleep(panel->backlight_gpio, allowed && !panel->user_light_off);
	mutex_unlock(&panel->light_lock);

	if (panel->backlight)
		queue_work(system_dfl_wq, &panel->backlight_work);
}

/* Switches a light that is reached over the bus, as on an I2C backpack. */
static int switch_bus_light(struct monolcd_panel *panel, bool on)
{
	struct monolcd_bus *bus = panel->lcd.bus;

	return bus->ops->backlight ?
	       bus->ops->backlight(bus, on && !READ_ONCE(panel->user_light_off)) : 0;
}

/* Powers and resets the chip. The light comes on last, so that it never shows a stale frame. */
static int start_chip(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	int ret;

	if (panel->supply && !panel->powered) {
		ret = regulator_enable(panel->supply);
		if (ret)
			return ret;
		fsleep(SUPPLY_SETTLE_MS * USEC_PER_MSEC);
	}
	panel->powered = true;

	ret = lcd->desc->controller->reset(lcd);
	if (ret)
		return ret;

	if (panel->plan)
		monolcd_plan_reset(panel->plan);

	ret = rewrite_chip(panel);
	if (ret)
		return ret;

	allow_light(panel, true);

	return switch_bus_light(panel, true);
}

/* Restarts the timer for the next retry or refresh. */
void monolcd_panel_schedule_refresh(struct monolcd_panel *panel)
{
	unsigned int ms = panel->retry_ms ?: panel->refresh_ms;

	lockdep_assert_held(&panel->io_lock);

	if (panel->on && ms)
		mod_delayed_work(panel->queue, &panel->refresh_work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&panel->refresh_work);
}

static void handle_failure(struct monolcd_panel *panel, int error)
{
	if (__ratelimit(&panel->error_ratelimit))
		dev_err(panel->lcd.dev, "panel does not answer (%pe), retrying: check %s\n",
			ERR_PTR(error), panel->powered ? panel->lcd.bus->advice : "power-supply");

	panel->health = panel->powered ? MONOLCD_HEALTH_NO_ANSWER : MONOLCD_HEALTH_NO_POWER;
	panel->retry_ms = clamp(2 * panel->retry_ms, MIN_RETRY_MS, MAX_RETRY_MS);
	if (panel->retry_ms >= RESET_RETRY_MS)
		panel->chip_ready = false;
	monolcd_panel_schedule_refresh(panel);
}

/*
 * If the panel is on, sends the changes in the converted frame now, or rewrites all registers and
 * RAM if @all is set. It starts the chip first if that is needed. While the panel is retrying, a
 * call without @all does nothing: the next retry will rewrite everything, including the change.
 */
void monolcd_panel_update(struct monolcd_panel *panel, bool all)
{
	int ret;

	lockdep_assert_held(&panel->io_lock);

	if (!panel->on || (panel->retry_ms && !all))
		return;

	if (!panel->chip_ready)
		ret = start_chip(panel);
	else if (all)
		ret = rewrite_chip(panel);
	else
		ret = monolcd_flush(panel, false);

	if (!ret)
		ret = monolcd_wait(&panel->lcd, 0);

	if (ret) {
		handle_failure(panel, ret);
		return;
	}

	panel->chip_ready = true;
	panel->retry_ms = 0;
	/* Most buses write to a missing chip without an error, so only a ping gives OK. */
	panel->health = MONOLCD_HEALTH_UNKNOWN;
	if (all)
		monolcd_panel_schedule_refresh(panel);
}

/*
 * The last attempt may be long past, as nothing is sent while the panel is off or its picture
 * stands still. So ask the chip now, if the bus can do that and the chip has power.
 */
enum monolcd_health monolcd_panel_health(struct monolcd_panel *panel)
{
	struct monolcd_bus *bus = panel->lcd.bus;
	int ret;

	lockdep_assert_held(&panel->io_lock);

	if (!bus->ops->ping || panel->retry_ms || panel->shut_down ||
	    (panel->supply && !panel->powered))
		return panel->health;

	ret = bus->ops->ping(bus);
	if (ret == -EOPNOTSUPP)
		return panel->health;

	return ret ? MONOLCD_HEALTH_NO_ANSWER : MONOLCD_HEALTH_OK;
}

/*
 * Applies the user's choice from the panel's own backlight device to the backlight GPIO and to a
 * light on the bus. @lit means on whenever the panel shows a frame. The separate device that the
 * "backlight" property names is left alone, because it has its own brightness.
 *
 * The backlight class also calls this whenever any fbdev is blanked, with the console locked. To
 * keep the console from waiting for a slow bus, io_lock is taken only if the light is on the bus
 * and really changes.
 */
void monolcd_panel_set_light(struct monolcd_panel *panel, bool lit)
{
	bool changed;
	int ret = 0;

	mutex_lock(&panel->light_lock);
	changed = lit != !panel->user_light_off;
	WRITE_ONCE(panel->user_light_off, !lit);
	if (changed && panel->light_allowed)
		gpiod_set_value_cansleep(panel->backlight_gpio, lit);
	mutex_unlock(&panel->light_lock);

	if (!changed || !panel->lcd.bus->ops->backlight)
		return;

	mutex_lock(&panel->io_lock);

	/* Switching off needs only power. Switching on waits until the chip shows a frame. */
	if (lit ? panel->chip_ready : panel->powered)
		ret = switch_bus_light(panel, lit);
	if (ret)
		handle_failure(panel, ret);

	mutex_unlock(&panel->io_lock);
}

/*
 * Applies the level of the backlight device to a panel whose dots glow. The backlight class runs
 * one such call at a time, and nothing else changes the brightness, so comparing it needs no lock.
 */
void monolcd_panel_set_brightness(struct monolcd_panel *panel, u32 brightness)
{
	struct monolcd *lcd = &panel->lcd;
	int ret = 0;

	if (brightness == lcd->brightness)
		return;

	mutex_lock(&panel->io_lock);

	lcd->brightness = brightness;
	if (panel->chip_ready && !panel->retry_ms)
		ret = lcd->desc->controller->show(lcd) ?: monolcd_wait(lcd, 0);
	if (ret)
		handle_failure(panel, ret);

	mutex_unlock(&panel->io_lock);
}

static void flush_worker(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, flush_work.work);

	mutex_lock(&panel->io_lock);
	monolcd_panel_update(panel, false);
	mutex_unlock(&panel->io_lock);
}

/*
 * Rewrites the registers and RAM of a running panel, and schedules the next refresh.
 *
 * The period is counted from the start of this refresh, so flushes that interrupt it do not
 * postpone the next one. But the pause is at least half a period: with a period of 100 ms, a
 * refresh that took 30 ms is followed by a pause of 70 ms, and one that took 90 ms by 50 ms.
 */
static void refresh(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	const struct monolcd_controller *controller = lcd->desc->controller;
	unsigned long period = msecs_to_jiffies(panel->refresh_ms), began = jiffies;
	int ret;

	ret = controller->configure(lcd) ?: monolcd_refresh(panel) ?: controller->show(lcd) ?:
	      monolcd_wait(lcd, 0);
	if (ret)
		handle_failure(panel, ret);
	else
		mod_delayed_work(panel->queue, &panel->refresh_work,
				 period - min(jiffies - began, period / 2));
}

static void refresh_worker(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, refresh_work.work);

	mutex_lock(&panel->io_lock);
	if (panel->retry_ms)
		monolcd_panel_update(panel, true);
	else if (panel->chip_ready && panel->refresh_ms)
		refresh(panel);
	mutex_unlock(&panel->io_lock);
}

/*
 * Arranges for a flush after the converted frame has changed. An idle panel is flushed at once.
 * While changes keep coming, flushes are limited to the glass's frame rate, to the nearest jiffy,
 * because the glass could not show more.
 *
 * @may_flush_inline says that the caller may block on the bus, because it is a worker that no
 * client waits for. If the panel is idle, the flush then runs here, which saves a wake-up.
 */
void monolcd_panel_damage(struct monolcd_panel *panel, bool may_flush_inline)
{
	unsigned long delay = monolcd_flush_delay(panel);

	if (may_flush_inline && !delay && mutex_trylock(&panel->io_lock)) {
		monolcd_panel_update(panel, false);
		mutex_unlock(&panel->io_lock);
	} else {
		queue_delayed_work(panel->queue, &panel->flush_work, delay);
	}
}

void monolcd_panel_enable(struct monolcd_panel *panel)
{
	mutex_lock(&panel->io_lock);
	panel->on = !panel->shut_down;
	monolcd_panel_update(panel, true);
	mutex_unlock(&panel->io_lock);

	flush_work(&panel->backlight_work);
}

static void power_off(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	int ret;

	panel->retry_ms = 0;
	monolcd_panel_schedule_refresh(panel);

	if (!panel->powered)
		return;
	panel->powered = false;

	/* An error is only logged, because the supply must be switched off in any case. */
	ret = switch_bus_light(panel, false) ?: lcd->desc->controller->sleep(lcd) ?:
	      monolcd_wait(lcd, 0);
	panel->health = ret ? MONOLCD_HEALTH_NO_ANSWER : MONOLCD_HEALTH_UNKNOWN;
	if (ret && __ratelimit(&panel->error_ratelimit))
		dev_err(lcd->dev, "panel did not go to sleep (%pe): check %s\n", ERR_PTR(ret),
			lcd->bus->advice);

	if (panel->supply || system_state == SYSTEM_POWER_OFF)
		fsleep(lcd->desc->controller->discharge_ms * USEC_PER_MSEC);
	if (panel->supply)
		regulator_disable(panel->supply);
}

void monolcd_panel_disable(struct monolcd_panel *panel)
{
	mutex_lock(&panel->io_lock);
	panel->on = false;
	panel->chip_ready = false;
	if (panel->powered)
		allow_light(panel, false);
	mutex_unlock(&panel->io_lock);

	/* Wait until the light is off, so that nobody sees the glass fade. */
	flush_work(&panel->backlight_work);

	mutex_lock(&panel->io_lock);
	power_off(panel);
	mutex_unlock(&panel->io_lock);
}

/*
 * Sends the converted frame, and then lets go of the panel: from here on it counts as switched off,
 * so nothing more is sent and its light is left alone. No refresh will heal the chip again, so this
 * rewrites everything. If that fails, the chip's drive voltage is unknown, and the panel is left
 * for monolcd_panel_stop() to switch off.
 */
void monolcd_panel_leave_on(struct monolcd_panel *panel)
{
	mutex_lock(&panel->io_lock);

	monolcd_panel_update(panel, true);
	if (panel->on && !panel->retry_ms) {
		panel->shut_down = true;
		panel->on = false;
		panel->chip_ready = false;
		panel->powered = false;
	}

	mutex_unlock(&panel->io_lock);
}

/*
 * Switches the panel off for good, at unbind or shutdown. Open files and fbcon may still draw, but
 * nothing will reach the hardware.
 */
void monolcd_panel_stop(struct monolcd_panel *panel)
{
	mutex_lock(&panel->io_lock);
	panel->shut_down = true;
	mutex_unlock(&panel->io_lock);

	monolcd_panel_disable(panel);
}

static void release_queue(void *data)
{
	struct monolcd_panel *panel = data;

	cancel_delayed_work_sync(&panel->flush_work);
	cancel_delayed_work_sync(&panel->refresh_work);
	cancel_work_sync(&panel->backlight_work);
	destroy_workqueue(panel->queue);
}

int monolcd_panel_init(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	int ret;

	mutex_init(&panel->query_lock);
	mutex_init(&panel->io_lock);
	mutex_init(&panel->frame_lock);
	mutex_init(&panel->light_lock);
	INIT_WORK(&panel->backlight_work, backlight_worker);
	INIT_DELAYED_WORK(&panel->flush_work, flush_worker);
	INIT_DELAYED_WORK(&panel->refresh_work, refresh_worker);
	ratelimit_state_init(&panel->error_ratelimit, 60 * HZ, 2);
	ratelimit_set_flags(&panel->error_ratelimit, RATELIMIT_MSG_ON_RELEASE);

	ret = monolcd_flush_init(panel);
	if (ret)
		return ret;

	panel->queue = alloc_ordered_workqueue("monolcd", 0);
	if (!panel->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(lcd->dev, release_queue, panel);
}
