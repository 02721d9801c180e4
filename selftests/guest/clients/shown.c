// SPDX-License-Identifier: GPL-2.0-only
#include <sys/mman.h>

#include "shown.h"

struct canvas map_buffer(int card, u32 handle, int width, int height, int pitch)
{
	struct drm_mode_map_dumb map = { .handle = handle };
	void *data;

	must(control(card, DRM_IOCTL_MODE_MAP_DUMB, &map));
	data = mmap(NULL, height * pitch, PROT_READ | PROT_WRITE, MAP_SHARED, card, map.offset);
	require(data != MAP_FAILED, "cannot map a buffer: %m");
	return (struct canvas){ data, DRM_FORMAT_XRGB8888, width, height, pitch };
}

u32 framebuffer_on_show(int card)
{
	struct drm_mode_crtc crtc = { 0 };
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&crtc.crtc_id,
		.count_crtcs = 1,
	};

	must(control(card, DRM_IOCTL_MODE_GETRESOURCES, &resources));
	must(control(card, DRM_IOCTL_MODE_GETCRTC, &crtc));
	return crtc.fb_id;
}

struct canvas map_framebuffer(int card, u32 id)
{
	struct drm_mode_fb_cmd fb = { .fb_id = id };

	must(control(card, DRM_IOCTL_MODE_GETFB, &fb));
	return map_buffer(card, fb.handle, fb.width, fb.height, fb.pitch);
}
