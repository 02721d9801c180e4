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

#include "panel.h"

#define FIRST_RETRY_MS		20
#define LAST_RETRY_MS		2000
/* A panel that fails for this long may have been unplugged, and gets a reset. */
#define RESET_RETRY_MS		160
#define SUPPLY_SETTLE_MS	10

static int write_run(void *context, const struct monolcd_run *run)
{
	struct monolcd *lcd = context;

	return lcd->module->controller->write(lcd, run);
}

static int set_origin(void *context, unsigned int origin)
{
	struct monolcd *lcd = context;

	return lcd->module->controller->scroll(lcd, origin);
}

static const struct monolcd_plan_ops plan_ops = {
	.write = write_run,
	.scroll = set_origin,
};

static int send_frame(struct monolcd_panel *panel, bool all)
{
	struct monolcd *lcd = &panel->lcd;
	const struct monolcd_module *module = lcd->module;
	struct monolcd_orientation orientation = monolcd_panel_orientation(panel);

	mutex_lock(&panel->picture_lock);
	monolcd_orient(panel->frame, panel->picture, lcd->width, lcd->height, &orientation,
		       module->negative == panel->invert);
	panel->last_flush = jiffies;
	mutex_unlock(&panel->picture_lock);

	if (module->controller->flush)
		return module->controller->flush(lcd, panel->frame, all);

	return monolcd_plan_flush(panel->plan, panel->frame, all, &plan_ops, lcd);
}

static int rewrite(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	const struct monolcd_controller *controller = lcd->module->controller;
	int ret;

	ret = controller->configure(lcd);
	if (ret)
		return ret;

	ret = send_frame(panel, true);
	if (ret)
		return ret;

	return controller->show(lcd);
}

static int switch_own_light(struct monolcd_panel *panel, bool on)
{
	struct monolcd_bus *bus = panel->lcd.bus;

	gpiod_set_value_cansleep(panel->backlight_gpio, on);

	return bus->ops->backlight ? bus->ops->backlight(bus, on) : 0;
}

static int set_backlight(struct monolcd_panel *panel, bool on)
{
	int ret = on ? backlight_enable(panel->backlight) : backlight_disable(panel->backlight);

	if (ret)
		dev_err(panel->lcd.dev, "cannot switch the backlight: %pe\n", ERR_PTR(ret));

	return switch_own_light(panel, on && !panel->unlit);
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

	ret = lcd->module->controller->reset(lcd);
	if (ret)
		return ret;

	if (panel->plan)
		monolcd_plan_reset(panel->plan);

	ret = rewrite(panel);
	if (ret)
		return ret;

	return set_backlight(panel, true);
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
		ret = send_frame(panel, false);

	if (!ret)
		ret = monolcd_wait(&panel->lcd, 0);

	if (ret) {
		note_failure(panel, ret);
	} else {
		panel->started = true;
		panel->retry_ms = 0;
	}

	if (ret || all)
		monolcd_panel_schedule(panel);
}

/**
 * monolcd_panel_choose_light - say whether a panel that is on should be lit
 * @panel: the panel
 * @lit: it should
 *
 * This is for the backlight line and for a light on the bus. The device in the
 * "backlight" property keeps a choice of its own.
 */
void monolcd_panel_choose_light(struct monolcd_panel *panel, bool lit)
{
	int ret = 0;

	mutex_lock(&panel->io_lock);

	/* A panel that does not answer can be darkened, but is lit only with a picture. */
	if (panel->unlit == lit && (lit ? panel->started : panel->powered))
		ret = switch_own_light(panel, lit);
	panel->unlit = !lit;

	if (ret) {
		note_failure(panel, ret);
		monolcd_panel_schedule(panel);
	}

	mutex_unlock(&panel->io_lock);
}

static void flush_worker(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, flush_work.work);

	mutex_lock(&panel->io_lock);
	monolcd_panel_update(panel, false);
	mutex_unlock(&panel->io_lock);
}

static void refresh_worker(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, refresh_work.work);

	mutex_lock(&panel->io_lock);
	if (panel->retry_ms || panel->refresh_ms)
		monolcd_panel_update(panel, true);
	mutex_unlock(&panel->io_lock);
}

/**
 * monolcd_panel_damage - have a changed picture sent
 * @panel: the panel
 *
 * An idle panel is flushed at once. The glass cannot show more than its frame
 * rate, so a busy one is flushed no more often, to the nearest jiffy.
 */
void monolcd_panel_damage(struct monolcd_panel *panel)
{
	unsigned long period = HZ / panel->lcd.module->frame_rate, idle;

	mutex_lock(&panel->picture_lock);
	idle = jiffies - panel->last_flush;
	mutex_unlock(&panel->picture_lock);

	queue_delayed_work(panel->queue, &panel->flush_work, idle < period ? period - idle : 0);
}

void monolcd_panel_enable(struct monolcd_panel *panel)
{
	mutex_lock(&panel->io_lock);
	panel->on = !panel->stopped;
	monolcd_panel_update(panel, true);
	mutex_unlock(&panel->io_lock);
}

static void power_off(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	int ret;

	panel->on = false;
	panel->started = false;
	panel->retry_ms = 0;
	monolcd_panel_schedule(panel);

	if (!panel->powered)
		return;
	panel->powered = false;

	/* A panel that does not answer still has its supply cut. */
	ret = set_backlight(panel, false) ?: lcd->module->controller->sleep(lcd) ?:
	      monolcd_wait(lcd, 0);
	if (ret && __ratelimit(&panel->complaints))
		dev_err(lcd->dev, "panel did not go to sleep (%pe): check %s\n", ERR_PTR(ret),
			lcd->bus->advice);

	if (panel->supply || system_state == SYSTEM_POWER_OFF)
		fsleep(lcd->module->controller->discharge_ms * USEC_PER_MSEC);
	if (panel->supply)
		regulator_disable(panel->supply);
}

void monolcd_panel_disable(struct monolcd_panel *panel)
{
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
	power_off(panel);
	panel->stopped = true;
	mutex_unlock(&panel->io_lock);
}

static void release_queue(void *data)
{
	struct monolcd_panel *panel = data;

	cancel_delayed_work_sync(&panel->flush_work);
	cancel_delayed_work_sync(&panel->refresh_work);
	destroy_workqueue(panel->queue);
}

static int init_plan(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	struct monolcd_plan *plan;
	u8 *buffer;

	plan = devm_kzalloc(lcd->dev, sizeof(*plan), GFP_KERNEL);
	if (!plan)
		return -ENOMEM;

	plan->ram = &lcd->ram;
	plan->cost = &lcd->cost;
	plan->width = lcd->width;
	plan->height = lcd->height;

	buffer = devm_kzalloc(lcd->dev, monolcd_plan_buffer_size(plan), GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	monolcd_plan_init(plan, buffer);
	panel->plan = plan;

	return 0;
}

int monolcd_panel_init(struct monolcd_panel *panel)
{
	struct monolcd *lcd = &panel->lcd;
	int ret;

	mutex_init(&panel->io_lock);
	mutex_init(&panel->picture_lock);
	INIT_DELAYED_WORK(&panel->flush_work, flush_worker);
	INIT_DELAYED_WORK(&panel->refresh_work, refresh_worker);
	ratelimit_state_init(&panel->complaints, 60 * HZ, 2);
	ratelimit_set_flags(&panel->complaints, RATELIMIT_MSG_ON_RELEASE);

	panel->picture = devm_kzalloc(lcd->dev, monolcd_picture_size(panel), GFP_KERNEL);
	panel->frame = devm_kcalloc(lcd->dev, lcd->height, monolcd_stride(lcd->width), GFP_KERNEL);
	if (!panel->picture || !panel->frame)
		return -ENOMEM;

	if (!lcd->module->controller->flush) {
		ret = init_plan(panel);
		if (ret)
			return ret;
	}

	panel->queue = alloc_ordered_workqueue("monolcd", 0);
	if (!panel->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(lcd->dev, release_queue, panel);
}
