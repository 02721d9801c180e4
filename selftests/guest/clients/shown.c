// SPDX-License-Identifier: GPL-2.0-only
#include "shown.h"

u32 framebuffer_on_show(int card)
{
	drmModeRes *resources = drmModeGetResources(card);
	drmModeCrtc *crtc = resources ? drmModeGetCrtc(card, resources->crtcs[0]) : NULL;

	require(crtc, "cannot read the CRTC: %m");
	return crtc->buffer_id;
}

struct canvas map_framebuffer(int card, u32 id)
{
	drmModeFB *fb = drmModeGetFB(card, id);

	require(fb, "cannot read framebuffer %u: %m", id);
	return (struct canvas){
		map_dumb_buffer(card, fb->handle, fb->height * fb->pitch),
		DRM_FORMAT_XRGB8888, fb->width, fb->height, fb->pitch,
	};
}
