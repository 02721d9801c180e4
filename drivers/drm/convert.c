// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the damaged pixels of the framebuffer on the plane, and updates the converted frame and
 * its damage. This file finds and reads the pixels; picture/ decides which dots are bright.
 */

#include <linux/iosys-map.h>
#include <linux/vmalloc.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_managed.h>

#include "../picture/auto.h"
#include "device.h"

/* If the heights of a commit's clips add up to this many pictures, convert one whole picture. */
#define MAX_DAMAGE_HEIGHTS	2

struct monolcd_converter {
	struct monolcd_auto automatic;
	/* An aligned, cached copy of the row that is being converted. */
	__le64 line[];
};

/* There is only black behind the plane, so premultiplied alpha changes nothing. */
static const struct format {
	u32 fourcc;
	unsigned int bpp;
	void (*widen)(__le32 *to, const u8 *row, unsigned int x, unsigned int count);
} formats[MONOLCD_NUM_FORMATS] = {
	{ DRM_FORMAT_XRGB8888,	32 },
	{ DRM_FORMAT_ARGB8888,	32 },
	{ DRM_FORMAT_RGB565,	16,	monolcd_widen_rgb565 },
	{ DRM_FORMAT_R8,	8,	monolcd_widen_r8 },
	{ DRM_FORMAT_R1,	1 },
};

/* The DRM core lets no other format reach the plane. */
static const struct format *format_of(const struct drm_framebuffer *fb)
{
	const struct format *format = &formats[ARRAY_SIZE(formats) - 1];

	while (format > formats && format->fourcc != fb->format->format)
		format--;

	return format;
}

/* The part of the framebuffer that the panel shows. Its size never comes from the client. */
static struct drm_rect source_rect(const struct monolcd_device *mdev,
				   const struct drm_plane_state *state)
{
	struct drm_rect all = DRM_RECT_INIT(0, 0, state->fb->width, state->fb->height);
	struct drm_rect source = DRM_RECT_INIT(state->src.x1 >> 16, state->src.y1 >> 16,
					       mdev->mode.hdisplay, mdev->mode.vdisplay);

	drm_rect_intersect(&source, &all);

	return source;
}

static void sync_source(const struct drm_framebuffer *fb, const struct drm_rect *source)
{
	unsigned int bpp = format_of(fb)->bpp;
	size_t start = source->x1 * bpp / 8, end = DIV_ROUND_UP(source->x2 * bpp, 8);

	monolcd_gem_sync(fb->obj[0], fb->offsets[0] + source->y1 * fb->pitches[0] + start,
			 end - start, fb->pitches[0], drm_rect_height(source));
}

/* Whether the pixels can be read in place. An imported buffer may be uncached. */
static bool is_cached_xrgb8888(const struct drm_framebuffer *fb)
{
	return fb->format->cpp[0] == sizeof(u32) && !fb->obj[0]->import_attach;
}

/*
 * Converts @clip, which is relative to @source. The functions of picture/ read aligned groups
 * of eight pixels. If the buffer does not allow that, each row is first copied to an aligned
 * line. The copy works for any pitch and any kind of mapping, and reads uncached memory in
 * bursts.
 */
static void convert_rows(struct monolcd_device *mdev, const struct drm_framebuffer *fb,
			 const struct iosys_map *map, const struct drm_rect *source,
			 const struct drm_rect *clip)
{
	const struct format *format = format_of(fb);
	unsigned int stride = monolcd_stride(mdev->panel.width), pitch = fb->pitches[0];
	size_t left_edge = source->x1 * format->bpp / 8;
	size_t start = (source->x1 + clip->x1) * format->bpp / 8 - left_edge;
	size_t end = DIV_ROUND_UP((source->x1 + clip->x2) * format->bpp, 8) - left_edge;
	size_t offset = (size_t)(source->y1 + clip->y1) * pitch + left_edge;
	bool in_place = is_cached_xrgb8888(fb) && source->x1 + round_up(clip->x2, 8) <= fb->width &&
			IS_ALIGNED((uintptr_t)map->vaddr | left_edge | pitch, sizeof(__le64));
	struct monolcd_span span = {
		.row = mdev->panel.converted + clip->y1 * stride,
		.line = mdev->converter->line,
		.x1 = clip->x1,
		.x2 = clip->x2,
		.y = clip->y1,
		.shift = source->x1 % 8,
		.conversion = mdev->panel.conversion,
	};

	if (!drm_rect_visible(clip))
		return;

	for (; span.y < clip->y2; span.y++, span.row += stride, offset += pitch) {
		if (in_place)
			span.line = map->vaddr + offset;
		else
			iosys_map_memcpy_from((u8 *)span.line + start, map, offset + start,
					      end - start);
		if (format->widen)
			format->widen((__le32 *)span.line + span.x1, (u8 *)span.line, span.x1,
				      span.x2 - span.x1);

		if (format->bpp == 1)
			monolcd_pack_r1(&span);
		else if (span.conversion == MONOLCD_CONVERT_AUTO)
			monolcd_auto_put(&mdev->converter->automatic, &span);
		else
			monolcd_pack_xrgb8888(&span);
	}
}

/* Converts the part of @clip that fills whole bytes. Returns false if the caller must do it. */
static bool convert_with_neon(struct monolcd_device *mdev, const struct drm_framebuffer *fb,
			      const struct iosys_map *map, const struct drm_rect *source,
			      const struct drm_rect *clip)
{
	size_t stride = monolcd_stride(mdev->panel.width), pitch = fb->pitches[0];
	int first = DIV_ROUND_UP(clip->x1, 8), bytes = clip->x2 / 8 - first;
	unsigned int conversion = mdev->panel.conversion;

	if (conversion != MONOLCD_CONVERT_MAX && conversion != MONOLCD_CONVERT_AUTO)
		return false;

	return bytes > 0 && is_cached_xrgb8888(fb) && !mdev->converter->automatic.has_colour &&
	       monolcd_neon_pack(mdev->panel.converted + clip->y1 * stride + first, stride,
				 map->vaddr + (source->y1 + clip->y1) * pitch +
				 (source->x1 + 8 * first) * sizeof(u32),
				 pitch, bytes, drm_rect_height(clip),
				 conversion == MONOLCD_CONVERT_MAX);
}

/*
 * Converts the part of @clip that lies within @source, and returns its number of rows. The
 * caller must call monolcd_auto_finish() afterwards.
 */
static unsigned int convert(struct monolcd_device *mdev, const struct drm_framebuffer *fb,
			    const struct iosys_map *map, const struct drm_rect *source,
			    struct drm_rect clip)
{
	struct monolcd_auto *automatic = &mdev->converter->automatic;

	/* These pixels bypass the automatic conversion, so drop its colour copy and redo all. */
	if (automatic->has_colour &&
	    (mdev->panel.conversion != MONOLCD_CONVERT_AUTO || format_of(fb)->bpp == 1)) {
		automatic->has_colour = false;
		clip = *source;
	}

	if (!drm_rect_intersect(&clip, source))
		return 0;

	drm_rect_translate(&clip, -source->x1, -source->y1);

	/* Once there are colours, the automatic conversion reports what has really changed. */
	if (!automatic->has_colour)
		monolcd_rect_add(&mdev->panel.damage, &clip);

	if (convert_with_neon(mdev, fb, map, source, &clip)) {
		struct drm_rect left = clip;

		left.x2 = round_up(clip.x1, 8);
		convert_rows(mdev, fb, map, source, &left);
		clip.x1 = round_down(clip.x2, 8);
	}
	convert_rows(mdev, fb, map, source, &clip);

	return drm_rect_height(&clip);
}

/* Returns false if there are so many clips that converting the whole picture is cheaper. */
static bool convert_clips(struct monolcd_device *mdev, struct drm_plane_state *old_state,
			  struct drm_plane_state *state, const struct iosys_map *map,
			  const struct drm_rect *source)
{
	unsigned int budget = MAX_DAMAGE_HEIGHTS * mdev->mode.vdisplay, rows = 0;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (drm_plane_get_damage_clips_count(state) > budget)
		return false;

	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		if (rows >= budget)
			return false;
		rows += convert(mdev, state->fb, map, source, clip);
	}

	return true;
}

/* Converts what a commit has changed. The new @state is visible and mapped. Needs frame_lock. */
void monolcd_convert_damage(struct monolcd_device *mdev, struct drm_plane_state *old_state,
			    struct drm_plane_state *state)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	struct drm_rect source = source_rect(mdev, state);

	if (!drm_rect_visible(&source))
		return;

	sync_source(state->fb, &source);

	/* If the plane was invisible, the frame is black, so all has changed despite the clips. */
	if (!old_state->visible || !convert_clips(mdev, old_state, state, map, &source))
		convert(mdev, state->fb, map, &source, source);
	monolcd_auto_finish(&mdev->converter->automatic, &mdev->panel.damage);
}

/* Converts a part of the framebuffer on the plane. Needs the plane's lock and frame_lock. */
void monolcd_convert_clip(struct monolcd_device *mdev, const struct iosys_map *map,
			  const struct drm_rect *clip)
{
	const struct drm_plane_state *state = mdev->plane.state;
	struct drm_rect source = source_rect(mdev, state);

	convert(mdev, state->fb, map, &source, *clip);
	monolcd_auto_finish(&mdev->converter->automatic, &mdev->panel.damage);
}

/* Makes the converted frame black, for a plane that shows nothing. Needs frame_lock. */
void monolcd_convert_nothing(struct monolcd_device *mdev)
{
	memset(mdev->panel.converted, 0, monolcd_converted_size(&mdev->panel));
	mdev->panel.damage = DRM_RECT_INIT(0, 0, mdev->panel.width, mdev->panel.height);
	mdev->converter->automatic.has_colour = false;
}

static void free_buffer(struct drm_device *drm, void *buffer)
{
	vfree(buffer);
}

/* Allocates the memory for every kind of conversion now, so that no commit has to. */
int monolcd_convert_init(struct monolcd_device *mdev)
{
	struct monolcd_panel *panel = &mdev->panel;
	struct monolcd_converter *converter;
	unsigned int pairs = round_up(panel->width, 8) / 2;
	void *buffer;

	converter = drmm_kzalloc(&mdev->drm, struct_size(converter, line, pairs), GFP_KERNEL);
	if (!converter)
		return -ENOMEM;

	buffer = __vmalloc(monolcd_auto_buffer_size(panel->width, panel->height),
			   GFP_KERNEL | __GFP_NOWARN);
	if (!buffer)
		return -ENOMEM;

	monolcd_auto_init(&converter->automatic, panel->converted, panel->width, panel->height,
			  buffer);
	mdev->converter = converter;

	return drmm_add_action_or_reset(&mdev->drm, free_buffer, buffer);
}

/* Lists the formats that can be converted. */
void monolcd_convert_formats(u32 fourccs[MONOLCD_NUM_FORMATS])
{
	int i;

	for (i = 0; i < MONOLCD_NUM_FORMATS; i++)
		fourccs[i] = formats[i].fourcc;
}
