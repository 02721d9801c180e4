// SPDX-License-Identifier: GPL-2.0-only
/*
 * Carries changes from the shadow to the plane.
 */

#include <linux/console.h>

#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>

#include "internal.h"

#define OVERDUE_MS	100
/* More than any one scroll or redraw of the console covers. */
#define FLOOD_SCREENS	4

static struct monolcd_device *owner_of(struct monolcd_fbdev *fbdev)
{
	return container_of(fbdev, struct monolcd_device, fbdev);
}

/* Copies what is on show of @rect, which then says where that is in the framebuffer. */
static bool widen(struct monolcd_fbdev *fbdev, struct drm_rect *rect)
{
	const struct monolcd_layout *layout = &fbdev->layout;
	unsigned int pitch = fbdev->buffer->fb->pitches[0], x, count, rows;
	const u8 *row;
	void *to;

	lockdep_assert_held(&fbdev->lock);

	if (!drm_rect_intersect(rect, &layout->view))
		return false;

	/* Whole bytes of the picture are cheaper than parts. */
	drm_rect_translate(rect, -layout->view.x1, -layout->view.y1);
	rect->x1 = round_down(rect->x1, 8);
	rect->x2 = min(round_up(rect->x2, 8), drm_rect_width(&layout->view));

	x = layout->view.x1 + rect->x1;
	count = drm_rect_width(rect);
	rows = drm_rect_height(rect);
	row = fbdev->shadow + (layout->view.y1 + rect->y1) * layout->pitch;
	to = fbdev->map.vaddr + rect->y1 * pitch + rect->x1 * sizeof(u32);

	/* Rows that follow each other without a gap on both sides are one long row. */
	if (count * sizeof(u32) == pitch && count * layout->depth->bpp == 8 * layout->pitch) {
		count *= rows;
		rows = 1;
	}

	for (; rows; rows--, row += layout->pitch, to += pitch)
		layout->depth->widen(to, row, x, count);

	return true;
}

static void show(struct monolcd_fbdev *fbdev, const struct drm_rect *rect, bool patient)
{
	monolcd_plane_damage(owner_of(fbdev), fbdev->buffer->fb, &fbdev->map, rect, patient);
}

/* The pixels that a range of bytes holds: whole rows, unless it lies within one. */
static struct drm_rect pixels_of(const struct monolcd_layout *layout, size_t start, size_t end)
{
	struct drm_rect rect = {
		.y1 = start / layout->pitch,
		.x2 = layout->screen.x2,
		.y2 = DIV_ROUND_UP(end, layout->pitch),
	};

	if (drm_rect_height(&rect) == 1) {
		rect.x1 = (start - rect.y1 * layout->pitch) * 8 / layout->depth->bpp;
		rect.x2 = DIV_ROUND_UP((end - rect.y1 * layout->pitch) * 8, layout->depth->bpp);
	}

	return rect;
}

/* The worker goes on to drive the bus, so it must not hold up a processor's other work. */
static void start_worker(struct monolcd_fbdev *fbdev)
{
	queue_work(system_dfl_wq, &fbdev->work);
}

enum hrtimer_restart monolcd_fbdev_timeout(struct hrtimer *timer)
{
	start_worker(container_of(timer, struct monolcd_fbdev, timer));

	return HRTIMER_NORESTART;
}

static void wait_until_overdue(struct monolcd_fbdev *fbdev)
{
	queue_delayed_work(system_dfl_wq, &fbdev->overdue_work, msecs_to_jiffies(OVERDUE_MS));
}

/*
 * fbcon scrolls by redrawing. A half-scrolled picture would tear, and cost most
 * of a frame twice, so what it has drawn is copied under its lock.
 */
static void copy_drawn(struct monolcd_fbdev *fbdev, struct drm_rect *changed)
{
	wait_until_overdue(fbdev);
	console_lock();
	mutex_lock(&fbdev->lock);

	if (widen(fbdev, &fbdev->drawn))
		monolcd_rect_add(changed, &fbdev->drawn);
	fbdev->drawn = (struct drm_rect) {};
	fbdev->console_next = ktime_add_ns(ktime_get(), fbdev->frame_ns);
	WRITE_ONCE(fbdev->console_drew, MONOLCD_DREW_NOTHING);
	WRITE_ONCE(fbdev->console_pixels, 0);

	mutex_unlock(&fbdev->lock);
	console_unlock();
	cancel_delayed_work_sync(&fbdev->overdue_work);
}

static void copy_written(struct monolcd_fbdev *fbdev, struct drm_rect *changed)
{
	struct drm_rect rect;
	size_t start, end;

	if (!monolcd_fbdev_take_written(fbdev, &start, &end))
		return;

	mutex_lock(&fbdev->lock);
	rect = pixels_of(&fbdev->layout, start, end);
	if (widen(fbdev, &rect))
		monolcd_rect_add(changed, &rect);
	mutex_unlock(&fbdev->lock);
}

/* While the console draws nothing here, programs do not wait for it. */
void monolcd_fbdev_worker(struct work_struct *work)
{
	struct monolcd_fbdev *fbdev = container_of(work, struct monolcd_fbdev, work);
	struct drm_rect changed = {};

	if (drm_dev_is_unplugged(&owner_of(fbdev)->drm))
		return;

	if (READ_ONCE(fbdev->console_drew))
		copy_drawn(fbdev, &changed);
	copy_written(fbdev, &changed);

	if (drm_rect_visible(&changed))
		show(fbdev, &changed, true);
}

/*
 * In a flood of messages, printk() hands the console's lock from one processor
 * to the next, past all who sleep on it. Then the screen is copied without that
 * lock. Such a frame may be torn, but the worker's own follows in the end.
 */
void monolcd_fbdev_overdue_worker(struct work_struct *work)
{
	struct monolcd_fbdev *fbdev = container_of(work, struct monolcd_fbdev, overdue_work.work);
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	struct drm_rect changed = {}, view;

	copy_written(fbdev, &changed);

	if (READ_ONCE(fbdev->console_pixels) >= FLOOD_SCREENS * fb->width * fb->height) {
		mutex_lock(&fbdev->lock);
		view = fbdev->layout.view;
		if (widen(fbdev, &view))
			monolcd_rect_add(&changed, &view);
		mutex_unlock(&fbdev->lock);
	}

	if (drm_rect_visible(&changed))
		show(fbdev, &changed, false);
	wait_until_overdue(fbdev);
}

/**
 * monolcd_fbdev_set_layout - read the shadow in another way, or elsewhere
 * @fbdev: the fbdev, with the console locked
 * @layout: the way
 *
 * The new view is taken before this returns, so a program that has panned may
 * at once draw where it likes.
 */
void monolcd_fbdev_set_layout(struct monolcd_fbdev *fbdev, const struct monolcd_layout *layout)
{
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	struct drm_rect rect = layout->view, all = DRM_RECT_INIT(0, 0, fb->width, fb->height);
	bool garbled = layout->depth != fbdev->layout.depth || layout->pitch != fbdev->layout.pitch;
	bool changed = garbled || !drm_rect_equals(&layout->view, &fbdev->layout.view);

	mutex_lock(&fbdev->lock);

	fbdev->layout = *layout;
	if (garbled)
		memset(fbdev->shadow, 0, fbdev->size);
	if (changed) {
		if (drm_rect_width(&rect) < fb->width || drm_rect_height(&rect) < fb->height)
			memset(fbdev->map.vaddr, 0, fb->height * fb->pitches[0]);
		widen(fbdev, &rect);
	}

	mutex_unlock(&fbdev->lock);

	if (changed)
		show(fbdev, &all, false);
}

ssize_t monolcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *pos)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	loff_t start = *pos;
	ssize_t ret;

	/* fb_sys_write() would cut the position short on a 32-bit machine. */
	if (start < 0 || start > fbdev->size)
		return -EFBIG;

	/* Even one that fails may have changed bytes. */
	ret = fb_sys_write(info, buf, count, pos);
	count = min_t(size_t, count, fbdev->size - start);
	if (count) {
		monolcd_fbdev_written(fbdev, start, start + count);
		start_worker(fbdev);
	}

	return ret;
}
