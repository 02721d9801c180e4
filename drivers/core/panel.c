// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the glass equal to the picture: power, flushes, refresh and retries.
 *
 * A commit only changes the picture. A worker sends whatever the picture is
 * when it gets to run, so a slow bus drops frames and always ends on the last.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "device.h"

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

static int send_frame(struct monolcd_device *mdev, bool all)
{
	struct monolcd *lcd = &mdev->lcd;
	const struct monolcd_module *module = lcd->module;

	mutex_lock(&mdev->picture_lock);
	monolcd_orient(mdev->frame, mdev->picture, lcd->width, lcd->height, &mdev->orientation,
		       module->negative == mdev->invert);
	mdev->last_flush = jiffies;
	mutex_unlock(&mdev->picture_lock);

	if (module->controller->flush)
		return module->controller->flush(lcd, mdev->frame, all);

	return monolcd_plan_flush(mdev->plan, mdev->frame, all, &plan_ops, lcd);
}

static int rewrite(struct monolcd_device *mdev)
{
	struct monolcd *lcd = &mdev->lcd;
	const struct monolcd_controller *controller = lcd->module->controller;
	int ret;

	ret = controller->configure(lcd);
	if (ret)
		return ret;

	ret = send_frame(mdev, true);
	if (ret)
		return ret;

	return controller->show(lcd);
}

static int set_backlight(struct monolcd_device *mdev, bool on)
{
	struct monolcd_bus *bus = mdev->lcd.bus;
	int ret;

	gpiod_set_value_cansleep(mdev->backlight_gpio, on);

	ret = on ? backlight_enable(mdev->backlight) : backlight_disable(mdev->backlight);
	if (ret)
		drm_err(&mdev->drm, "cannot switch the backlight: %pe\n", ERR_PTR(ret));

	return bus->ops->backlight ? bus->ops->backlight(bus, on) : 0;
}

static int start(struct monolcd_device *mdev)
{
	struct monolcd *lcd = &mdev->lcd;
	int ret;

	if (mdev->supply && !mdev->powered) {
		ret = regulator_enable(mdev->supply);
		if (ret)
			return ret;
		fsleep(SUPPLY_SETTLE_MS * USEC_PER_MSEC);
	}
	mdev->powered = true;

	ret = lcd->module->controller->reset(lcd);
	if (ret)
		return ret;

	if (mdev->plan)
		monolcd_plan_reset(mdev->plan);

	ret = rewrite(mdev);
	if (ret)
		return ret;

	return set_backlight(mdev, true);
}

/**
 * monolcd_panel_schedule - start the wait for the next retry or refresh
 * @mdev: the panel, with its I/O lock held
 */
void monolcd_panel_schedule(struct monolcd_device *mdev)
{
	unsigned int ms = mdev->retry_ms ?: mdev->refresh_ms;

	lockdep_assert_held(&mdev->io_lock);

	if (mdev->on && ms)
		mod_delayed_work(mdev->queue, &mdev->refresh_work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&mdev->refresh_work);
}

static void note_failure(struct monolcd_device *mdev, int error)
{
	if (__ratelimit(&mdev->complaints))
		dev_err(mdev->lcd.dev, "panel does not answer (%pe), retrying: check %s\n",
			ERR_PTR(error), mdev->powered ? mdev->lcd.bus->advice : "power-supply");

	mdev->retry_ms = clamp(2 * mdev->retry_ms, FIRST_RETRY_MS, LAST_RETRY_MS);
	if (mdev->retry_ms >= RESET_RETRY_MS)
		mdev->started = false;
}

/**
 * monolcd_panel_update - send the picture now, if the panel is on
 * @mdev: the panel, with its I/O lock held
 * @all: rewrite registers and RAM, not only what has changed
 *
 * After a failure nothing is known about the chip, so changes wait for the
 * retry, which rewrites everything.
 */
void monolcd_panel_update(struct monolcd_device *mdev, bool all)
{
	int ret;

	lockdep_assert_held(&mdev->io_lock);

	if (!mdev->on || (mdev->retry_ms && !all))
		return;

	if (!mdev->started)
		ret = start(mdev);
	else if (all)
		ret = rewrite(mdev);
	else
		ret = send_frame(mdev, false);

	if (!ret)
		ret = monolcd_wait(&mdev->lcd, 0);

	if (ret) {
		note_failure(mdev, ret);
	} else {
		mdev->started = true;
		mdev->retry_ms = 0;
	}

	if (ret || all)
		monolcd_panel_schedule(mdev);
}

static void flush_worker(struct work_struct *work)
{
	struct monolcd_device *mdev = container_of(work, struct monolcd_device, flush_work.work);

	mutex_lock(&mdev->io_lock);
	monolcd_panel_update(mdev, false);
	mutex_unlock(&mdev->io_lock);
}

static void refresh_worker(struct work_struct *work)
{
	struct monolcd_device *mdev = container_of(work, struct monolcd_device, refresh_work.work);

	mutex_lock(&mdev->io_lock);
	if (mdev->retry_ms || mdev->refresh_ms)
		monolcd_panel_update(mdev, true);
	mutex_unlock(&mdev->io_lock);
}

/**
 * monolcd_panel_damage - have a changed picture sent
 * @mdev: the panel
 *
 * An idle panel is flushed at once. The glass cannot show more than its frame
 * rate, so a busy one is flushed no more often, to the nearest jiffy.
 */
void monolcd_panel_damage(struct monolcd_device *mdev)
{
	unsigned long period = HZ / drm_mode_vrefresh(&mdev->mode), idle;

	mutex_lock(&mdev->picture_lock);
	idle = jiffies - mdev->last_flush;
	mutex_unlock(&mdev->picture_lock);

	queue_delayed_work(mdev->queue, &mdev->flush_work, idle < period ? period - idle : 0);
}

void monolcd_panel_enable(struct monolcd_device *mdev)
{
	mutex_lock(&mdev->io_lock);
	mdev->on = !mdev->stopped;
	monolcd_panel_update(mdev, true);
	mutex_unlock(&mdev->io_lock);
}

static void power_off(struct monolcd_device *mdev)
{
	struct monolcd *lcd = &mdev->lcd;
	int ret;

	mdev->on = false;
	mdev->started = false;
	mdev->retry_ms = 0;
	monolcd_panel_schedule(mdev);

	if (!mdev->powered)
		return;
	mdev->powered = false;

	/* A panel that does not answer still has its supply cut. */
	ret = set_backlight(mdev, false) ?: lcd->module->controller->sleep(lcd) ?:
	      monolcd_wait(lcd, 0);
	if (ret && __ratelimit(&mdev->complaints))
		dev_err(lcd->dev, "panel did not go to sleep (%pe): check %s\n", ERR_PTR(ret),
			lcd->bus->advice);

	if (mdev->supply || system_state == SYSTEM_POWER_OFF)
		fsleep(lcd->module->controller->discharge_ms * USEC_PER_MSEC);
	if (mdev->supply)
		regulator_disable(mdev->supply);
}

void monolcd_panel_disable(struct monolcd_device *mdev)
{
	mutex_lock(&mdev->io_lock);
	power_off(mdev);
	mutex_unlock(&mdev->io_lock);
}

/**
 * monolcd_panel_stop - switch off for good
 * @mdev: the panel
 *
 * Commits may still come, from open files or from fbcon, but none will reach
 * the hardware.
 */
void monolcd_panel_stop(struct monolcd_device *mdev)
{
	mutex_lock(&mdev->io_lock);
	power_off(mdev);
	mdev->stopped = true;
	mutex_unlock(&mdev->io_lock);
}

static void release_queue(struct drm_device *drm, void *unused)
{
	struct monolcd_device *mdev = to_monolcd_device(drm);

	cancel_delayed_work_sync(&mdev->flush_work);
	cancel_delayed_work_sync(&mdev->refresh_work);
	destroy_workqueue(mdev->queue);
}

static int init_plan(struct monolcd_device *mdev)
{
	struct monolcd *lcd = &mdev->lcd;
	struct monolcd_plan *plan;
	u8 *buffer;

	plan = drmm_kzalloc(&mdev->drm, sizeof(*plan), GFP_KERNEL);
	if (!plan)
		return -ENOMEM;

	plan->ram = &lcd->ram;
	plan->cost = &lcd->cost;
	plan->width = lcd->width;
	plan->height = lcd->height;

	buffer = drmm_kzalloc(&mdev->drm, monolcd_plan_buffer_size(plan), GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	monolcd_plan_init(plan, buffer);
	mdev->plan = plan;

	return 0;
}

int monolcd_panel_init(struct monolcd_device *mdev)
{
	struct drm_device *drm = &mdev->drm;
	struct monolcd *lcd = &mdev->lcd;
	int ret;

	mutex_init(&mdev->io_lock);
	mutex_init(&mdev->picture_lock);
	INIT_DELAYED_WORK(&mdev->flush_work, flush_worker);
	INIT_DELAYED_WORK(&mdev->refresh_work, refresh_worker);
	ratelimit_state_init(&mdev->complaints, 60 * HZ, 2);
	ratelimit_set_flags(&mdev->complaints, RATELIMIT_MSG_ON_RELEASE);

	mdev->frame = drmm_kcalloc(drm, lcd->height, monolcd_stride(lcd->width), GFP_KERNEL);
	if (!mdev->frame)
		return -ENOMEM;

	if (!lcd->module->controller->flush) {
		ret = init_plan(mdev);
		if (ret)
			return ret;
	}

	mdev->queue = alloc_ordered_workqueue("monolcd", 0);
	if (!mdev->queue)
		return -ENOMEM;

	return drmm_add_action_or_reset(drm, release_queue, NULL);
}
