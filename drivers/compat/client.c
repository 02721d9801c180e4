// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers a driver's own fbdev with drm_fb_helper; see client.h.
 */

#include <linux/slab.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_print.h>

/* The header moved in 6.14. */
#if defined(HAVE_CLIENTS_SETUP_H)
#include <drm/clients/drm_client_setup.h>
#elif defined(HAVE_CLIENT_SUSPEND)
#include <drm/drm_client_setup.h>
#endif

#include "client.h"

/* Map the drm_fb_helper interface of 6.3 and later onto that of 6.1. */
#ifdef HAVE_FB_HELPER_FBDEV
#define helper_info(helper)			((helper)->fbdev)
#define drm_fb_helper_alloc_info		drm_fb_helper_alloc_fbi
#define drm_fb_helper_unregister_info		drm_fb_helper_unregister_fbi
#define drm_fb_helper_initial_config(helper)	drm_fb_helper_initial_config(helper, 32)
#define prepare_helper				drm_fb_helper_prepare

static void drm_fb_helper_unprepare(struct drm_fb_helper *helper)
{
}
#else
#define helper_info(helper)			((helper)->info)
#define prepare_helper(drm, helper, funcs)	drm_fb_helper_prepare(drm, helper, 32, funcs)
#endif

/* Returns the fbdev that the probe is to fill in, or an error. drm_fb_helper_fini() frees it. */
struct fb_info *monolcd_client_info(struct drm_fb_helper *helper)
{
#ifdef HAVE_FB_HELPER_ALLOC
	return drm_fb_helper_alloc_info(helper);
#else
	return helper_info(helper);
#endif
}

/* Frees the client and its helper, after drm_fb_helper_fini(). */
void monolcd_client_release(struct drm_fb_helper *helper)
{
	drm_client_release(&helper->client);
#ifndef HAVE_CLIENT_FREE
	drm_fb_helper_unprepare(helper);
	kfree(helper);
#endif
}

#ifdef HAVE_CLIENT_SUSPEND

void monolcd_client_setup(struct drm_device *drm, monolcd_fbdev_probe_t probe)
{
	drm_client_setup_with_fourcc(drm, DRM_FORMAT_XRGB8888);
}

#else

/* @helper must be the first member, because monolcd_client_release() frees it. */
struct client {
	struct drm_fb_helper helper;
	struct drm_fb_helper_funcs funcs;
};

static void client_unregister(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);

	/*
	 * A registered fbdev releases the helper in its fb_destroy, after its last user has
	 * gone.
	 */
	if (helper_info(helper)) {
		drm_fb_helper_unregister_info(helper);
	} else {
		drm_fb_helper_fini(helper);
		monolcd_client_release(helper);
	}
}

#ifdef HAVE_RESTORE_FORCE
static int client_restore(struct drm_client_dev *client, bool force)
{
	drm_fb_helper_restore_fbdev_mode_unlocked(drm_fb_helper_from_client(client), force);

	return 0;
}
#else
static int client_restore(struct drm_client_dev *client)
{
	drm_fb_helper_lastclose(client->dev);

	return 0;
}
#endif

static int client_hotplug(struct drm_client_dev *client)
{
	return drm_fb_helper_hotplug_event(drm_fb_helper_from_client(client));
}

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = client_unregister,
	.restore = client_restore,
	.hotplug = client_hotplug,
};

void monolcd_client_setup(struct drm_device *drm, monolcd_fbdev_probe_t probe)
{
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL);
	struct drm_fb_helper *helper;
	int ret;

	if (!client)
		return;

	helper = &client->helper;
	client->funcs.fb_probe = probe;
	prepare_helper(drm, helper, &client->funcs);

	ret = drm_client_init(drm, &helper->client, "fbdev", &client_funcs);
	if (ret) {
		kfree(client);
		goto warn;
	}

	ret = drm_fb_helper_init(drm, helper) ?: drm_fb_helper_initial_config(helper);
	if (!ret) {
		drm_client_register(&helper->client);
		return;
	}

	/* If the probe succeeded and only registration failed, fb_destroy undoes everything. */
	if (helper->fb) {
		helper_info(helper)->fbops->fb_destroy(helper_info(helper));
	} else {
		drm_fb_helper_fini(helper);
		monolcd_client_release(helper);
	}
warn:
	drm_warn(drm, "cannot create the fbdev: %pe\n", ERR_PTR(ret));
}

#endif
