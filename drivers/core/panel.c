// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the glass equal to the picture: power, flushes, refresh and retries.
 *
 * Drawing only changes the picture. A worker sends whatever the picture is
 * when it gets to run, so a slow bus drops frames and always ends on the last.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "../compat/compat.h"
#include "panel.h"

#define FIRST_RETRY_MS		20
#define LAST_RETRY_MS		2000
/* A panel that fails for this long may have been unplugged, and gets a reset. */
#define RESET_RETRY_MS		160
#define SUPPLY_SETTLE_MS	10

static int rewrite(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	const struct monolcd_controller *controller = lcd->desc->controller;

	return controller->configure(lcd) ?: monolcd_flush(panel, true) ?: controller->show(lcd);
}

/*
 * The device in the "backlight" property has a lock of the same class as the
 * panel's own light, which takes the I/O lock under it. So that device is
 * switched from here, where none of our locks is held.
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

/* Switches the lights that are not on the bus. */
static void allow_light(struct monolcd_panel *panel, bool allowed)
{
	mutex_lock(&panel->light_lock);
	WRITE_ONCE(panel->light_allowed, allowed);
	gpiod_set_value_cansleep(panel->backlight_gpio, allowed && !panel->unlit);
	mutex_unlock(&panel->light_lock);

	if (panel->backlight)
		queue_work(system_dfl_wq, &panel->backlight_work);
}

static int switch_bus_light(struct monolcd_panel *panel, bool on)
{
	struct monolcd_bus *bus = panel->lcd.bus;

	return bus->ops->backlight ? bus->ops->backlight(bus, on && !READ_ONCE(panel->unlit)) : 0;
}

static int start(struct monolcd_panel *panel)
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

	ret = rewrite(panel);
	if (ret)
		return ret;

	allow_light(panel, true);

	return switch_bus_light(panel, true);
}

/**
 * monolcd_panel_schedule - start the wait for the next retry or refresh
 * @panel: the panel, with its I/O lock held
 */
void monolcd_panel_schedule(struct monolcd_panel *panel)
{
	unsigned int ms = panel->retry_ms ?: panel->refresh_ms;

	lockdep_assert_held(&panel->io_lock);

	if (panel->on && ms)
		mod_delayed_work(panel->queue, &panel->refresh_work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&panel->refresh_work);
}

static void note_failure(struct monolcd_panel *panel, int error)
{
	if (__ratelimit(&panel->complaints))
		dev_err(panel->lcd.dev, "panel does not answer (%pe), retrying: check %s\n",
			ERR_PTR(error), panel->powered ? panel->lcd.bus->advice : "power-supply");

	panel->retry_ms = clamp(2 * panel->retry_ms, FIRST_RETRY_MS, LAST_RETRY_MS);
	if (panel->retry_ms >= RESET_RETRY_MS)
		panel->started = false;
	monolcd_panel_schedule(panel);
}

/**
 * monolcd_panel_update - send the picture now, if the panel is on
 * @panel: the panel, with its I/O lock held
 * @all: rewrite registers and RAM, not only what has changed
 *
 * After a failure nothing is known about the chip, so changes wait for the
 * retry, which rewrites everything.
 */
void monolcd_panel_update(struct monolcd_panel *panel, bool all)
{
	int ret;

	lockdep_assert_held(&panel->io_lock);

	if (!panel->on || (panel->retry_ms && !all))
		return;

	if (!panel->started)
		ret = start(panel);
	else if (all)
		ret = rewrite(panel);
	else
		ret = monolcd_flush(panel, false);

	if (!ret)
		ret = monolcd_wait(&panel->lcd, 0);

	if (ret) {
		note_failure(panel, ret);
		return;
	}

	panel->started = true;
	panel->retry_ms = 0;
	if (all)
		monolcd_panel_schedule(panel);
}

/**
 * monolcd_panel_choose_light - say whether a panel that is on should be lit
 * @panel: the panel
 * @lit: it should
 *
 * This is for the backlight line and for a light on the bus. The device in the
 * "backlight" property keeps a choice of its own.
 *
 * The backlight class also calls this whenever any fbdev is blanked, with the
 * console locked. So only a change to a light on the bus waits for the bus.
 */
void monolcd_panel_choose_light(struct monolcd_panel *panel, bool lit)
{
	bool changed;
	int ret = 0;

	mutex_lock(&panel->light_lock);
	changed = panel->unlit == lit;
	WRITE_ONCE(panel->unlit, !lit);
	if (changed && panel->light_allowed)
		gpiod_set_value_cansleep(panel->backlight_gpio, lit);
	mutex_unlock(&panel->light_lock);

	if (!changed || !panel->lcd.bus->ops->backlight)
		return;

	mutex_lock(&panel->io_lock);

	/* A panel that does not answer can be darkened, but is lit only with a picture. */
	if (lit ? panel->started : panel->powered)
		ret = switch_bus_light(panel, lit);
	if (ret)
		note_failure(panel, ret);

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
 * The period runs from one start to the next, which makes up for the changes
 * that go first. A very slow bus still rests for half of it.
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
		note_failure(panel, ret);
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
	else if (panel->started && panel->refresh_ms)
		refresh(panel);
	mutex_unlock(&panel->io_lock);
}

/**
 * monolcd_panel_damage - have the damage of the picture sent
 * @panel: the panel
 * @patient: the caller is a worker that holds nobody up, and may do that itself
 *
 * An idle panel is flushed at once. The glass cannot show more than its frame
 * rate, so a busy one is flushed no more often, to the nearest jiffy.
 */
void monolcd_panel_damage(struct monolcd_panel *panel, bool patient)
{
	unsigned long delay = monolcd_panel_pace(panel);

	if (patient && !delay && mutex_trylock(&panel->io_lock)) {
		monolcd_panel_update(panel, false);
		mutex_unlock(&panel->io_lock);
	} else {
		queue_delayed_work(panel->queue, &panel->flush_work, delay);
	}
}

void monolcd_panel_enable(struct monolcd_panel *panel)
{
	mutex_lock(&panel->io_lock);
	panel->on = !panel->stopped;
	monolcd_panel_update(panel, true);
	mutex_unlock(&panel->io_lock);

	flush_work(&panel->backlight_work);
}

static void power_off(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	int ret;

	panel->retry_ms = 0;
	monolcd_panel_schedule(panel);

	if (!panel->powered)
		return;
	panel->powered = false;

	/* A panel that does not answer still has its supply cut. */
	ret = switch_bus_light(panel, false) ?: lcd->desc->controller->sleep(lcd) ?:
	      monolcd_wait(lcd, 0);
	if (ret && __ratelimit(&panel->complaints))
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
	panel->started = false;
	if (panel->powered)
		allow_light(panel, false);
	mutex_unlock(&panel->io_lock);

	/* The light goes out before the picture. */
	flush_work(&panel->backlight_work);

	mutex_lock(&panel->io_lock);
	power_off(panel);
	mutex_unlock(&panel->io_lock);
}

/**
 * monolcd_panel_stop - switch off for good
 * @panel: the panel
 *
 * Open files and fbcon may still draw, but nothing will reach the hardware.
 */
void monolcd_panel_stop(struct monolcd_panel *panel)
{
	mutex_lock(&panel->io_lock);
	panel->stopped = true;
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

	mutex_init(&panel->io_lock);
	mutex_init(&panel->picture_lock);
	mutex_init(&panel->light_lock);
	INIT_WORK(&panel->backlight_work, backlight_worker);
	INIT_DELAYED_WORK(&panel->flush_work, flush_worker);
	INIT_DELAYED_WORK(&panel->refresh_work, refresh_worker);
	ratelimit_state_init(&panel->complaints, 60 * HZ, 2);
	ratelimit_set_flags(&panel->complaints, RATELIMIT_MSG_ON_RELEASE);

	ret = monolcd_flush_init(panel);
	if (ret)
		return ret;

	panel->queue = alloc_ordered_workqueue("monolcd", 0);
	if (!panel->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(lcd->dev, release_queue, panel);
}
