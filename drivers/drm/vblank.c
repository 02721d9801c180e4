// SPDX-License-Identifier: GPL-2.0-only
/*
 * Emulates vblank with a timer, since none of the chips signals its scan. Compositors draw
 * their next picture when a flip event arrives, so they would spin if those events were not
 * paced. A vblank occurs at every multiple of the frame period on the monotonic clock.
 *
 * The kernel's own timer, from 6.19 on, runs at the rate of the mode that the
 * client asked for, which may be any. This one runs at that of the glass.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "device.h"

static u32 period_ns(const struct monolcd_device *mdev)
{
	const struct drm_display_mode *mode = &mdev->mode;

	return div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
}

static ktime_t last_vblank(const struct monolcd_device *mdev)
{
	ktime_t now = ktime_get();
	u32 since;

	div_u64_rem(ktime_to_ns(now), period_ns(mdev), &since);

	return ktime_sub_ns(now, since);
}

static void start_timer(struct monolcd_device *mdev)
{
	hrtimer_start(&mdev->vblank_timer, ktime_add_ns(last_vblank(mdev), period_ns(mdev)),
		      HRTIMER_MODE_ABS);
}

/* Rearms with hrtimer_start(), not HRTIMER_RESTART, as monolcd_vblank_enable() may race with it. */
static enum hrtimer_restart vblank_tick(struct hrtimer *timer)
{
	struct monolcd_device *mdev = container_of(timer, struct monolcd_device, vblank_timer);

	drm_crtc_handle_vblank(&mdev->crtc);
	monolcd_crc_report(mdev);

	if (READ_ONCE(mdev->vblank_wanted))
		start_timer(mdev);

	return HRTIMER_NORESTART;
}

int monolcd_vblank_enable(struct drm_crtc *crtc)
{
	struct monolcd_device *mdev = to_monolcd_device(crtc->dev);

	WRITE_ONCE(mdev->vblank_wanted, true);
	start_timer(mdev);

	return 0;
}

/* Cancelling could deadlock, as the caller holds a lock that the tick takes. Let it expire. */
void monolcd_vblank_disable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_monolcd_device(crtc->dev)->vblank_wanted, false);
}

bool monolcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = last_vblank(to_monolcd_device(crtc->dev));
	*max_error = 0;

	return true;
}

void monolcd_vblank_off(struct monolcd_device *mdev)
{
	drm_crtc_vblank_off(&mdev->crtc);
	hrtimer_cancel(&mdev->vblank_timer);
}

/*
 * Completes a commit. Page flips, and commits for which userspace wants an event or a fence,
 * complete at the next vblank. All others complete now. That matters most for DirtyFB, which
 * blocks the whole X server until it has completed.
 */
void monolcd_vblank_send_event(struct drm_crtc_state *state, bool flipped)
{
	struct drm_pending_vblank_event *event = state->event;
	struct drm_crtc *crtc = state->crtc;
	bool paced;

	if (!event)
		return;
	state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);

	paced = flipped || event->base.file_priv || event->base.fence;
	if (paced && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);

	spin_unlock_irq(&crtc->dev->event_lock);
}

/* A commit that raced with unbinding can leave the CRTC on, and the timer running. */
static void release_timer(struct drm_device *drm, void *unused)
{
	monolcd_vblank_off(to_monolcd_device(drm));
}

int monolcd_vblank_init(struct monolcd_device *mdev)
{
	hrtimer_setup(&mdev->vblank_timer, vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* The count follows from the clock, so the timer can stop whenever nobody waits. */
	mdev->drm.vblank_disable_immediate = true;

	return drm_vblank_init(&mdev->drm, 1) ?:
	       drmm_add_action_or_reset(&mdev->drm, release_timer, NULL);
}
