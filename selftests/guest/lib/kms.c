// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"
#include "util.h"

static void learn_properties(struct kms *kms, u32 object)
{
	u64 values[KMS_MAX_PROPERTIES];
	u32 ids[KMS_MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
		.count_props = KMS_MAX_PROPERTIES,
		.obj_id = object,
	};

	must(control(kms->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list));
	require(list.count_props <= KMS_MAX_PROPERTIES &&
		kms->property_count + list.count_props <= ARRAY_SIZE(kms->properties),
		"object %u has too many properties", object);
	for (u32 i = 0; i < list.count_props; i++) {
		struct kms_property *known = &kms->properties[kms->property_count++];
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		must(control(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &property));
		known->object = object;
		known->id = ids[i];
		memcpy(known->name, property.name, sizeof(known->name));
	}
}

static void find_objects(struct kms *kms)
{
	struct drm_mode_card_res card = {
		.crtc_id_ptr = (uintptr_t)&kms->crtc,
		.connector_id_ptr = (uintptr_t)&kms->connector.connector_id,
		.count_crtcs = 1,
		.count_connectors = 1,
	};
	struct drm_mode_get_plane_res planes = {
		.plane_id_ptr = (uintptr_t)&kms->plane,
		.count_planes = 1,
	};

	must(control(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &card));
	must(control(kms->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes));
	require(card.count_crtcs == 1 && card.count_connectors == 1 && planes.count_planes == 1,
		"want one CRTC, connector and plane, have %u, %u and %u",
		card.count_crtcs, card.count_connectors, planes.count_planes);

	kms->connector.modes_ptr = (uintptr_t)&kms->mode;
	kms->connector.count_modes = 1;
	must(control(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &kms->connector));
	require(kms->connector.count_modes == 1, "want one mode, have %u",
		kms->connector.count_modes);
}

u32 kms_create_blob(struct kms *kms, const void *data, size_t length)
{
	struct drm_mode_create_blob blob = { .data = (uintptr_t)data, .length = length };

	/* On a card that is gone this yields no blob, and the commit reports the error. */
	control(kms->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob);
	return blob.blob_id;
}

void kms_destroy_blob(struct kms *kms, u32 blob)
{
	if (blob)
		control(kms->fd, DRM_IOCTL_MODE_DESTROYPROPBLOB, &blob);
}

void kms_open(struct kms *kms, const struct board *board)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };

	memset(kms, 0, sizeof(*kms));
	kms->fd = board_open_node(board, "drm/card*", "/dev/dri");
	must(control(kms->fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic));
	find_objects(kms);
	learn_properties(kms, kms->crtc);
	learn_properties(kms, kms->plane);
	learn_properties(kms, kms->connector.connector_id);
	kms->mode_blob = kms_create_blob(kms, &kms->mode, sizeof(kms->mode));
}

void kms_close(struct kms *kms)
{
	close(kms->fd);
}

void buffer_create_padded(struct buffer *buffer, struct kms *kms, u32 format,
			  int width, int height, int padding, int offset)
{
	int pitch = canvas_row_bytes(format, width) + padding;
	struct drm_mode_create_dumb dumb = {
		.width = pitch,
		.height = height + (offset + pitch - 1) / pitch,
		.bpp = 8,
	};
	struct drm_mode_fb_cmd2 fb = {
		.width = width,
		.height = height,
		.pixel_format = format,
		.pitches = { pitch },
		.offsets = { offset },
	};
	struct drm_mode_map_dumb map = { 0 };

	must(control(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	fb.handles[0] = dumb.handle;
	must(control(kms->fd, DRM_IOCTL_MODE_ADDFB2, &fb));
	map.handle = dumb.handle;
	must(control(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));

	buffer->handle = dumb.handle;
	buffer->fb = fb.fb_id;
	buffer->size = dumb.size;
	buffer->map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			   map.offset);
	require(buffer->map != MAP_FAILED, "cannot map a dumb buffer: %m");
	buffer->canvas = (struct canvas){
		.data = (u8 *)buffer->map + offset,
		.format = format,
		.width = width,
		.height = height,
		.pitch = pitch,
	};
}

void buffer_create(struct buffer *buffer, struct kms *kms, u32 format, int width, int height)
{
	buffer_create_padded(buffer, kms, format, width, height, 0, 0);
}

void buffer_destroy(struct buffer *buffer, struct kms *kms)
{
	struct drm_mode_destroy_dumb dumb = { .handle = buffer->handle };

	munmap(buffer->map, buffer->size);
	must(control(kms->fd, DRM_IOCTL_MODE_RMFB, &buffer->fb));
	must(control(kms->fd, DRM_IOCTL_MODE_DESTROY_DUMB, &dumb));
}

static void add(struct kms_request *request, const struct kms *kms, u32 object,
		const char *name, u64 value)
{
	for (int i = 0; i < kms->property_count; i++) {
		const struct kms_property *property = &kms->properties[i];

		if (property->object != object || strcmp(property->name, name))
			continue;
		request->objects[request->count] = object;
		request->counts[request->count] = 1;
		request->ids[request->count] = property->id;
		request->values[request->count++] = value;
		return;
	}
	die("object %u has no property %s", object, name);
}

int kms_submit(const struct kms_request *request, struct kms *kms, u32 flags)
{
	struct drm_mode_atomic atomic = {
		.flags = flags,
		.count_objs = request->count,
		.objs_ptr = (uintptr_t)request->objects,
		.count_props_ptr = (uintptr_t)request->counts,
		.props_ptr = (uintptr_t)request->ids,
		.prop_values_ptr = (uintptr_t)request->values,
	};

	return control(kms->fd, DRM_IOCTL_MODE_ATOMIC, &atomic);
}

void kms_add_plane(struct kms_request *request, const struct kms *kms,
		   const struct drm_mode_set_plane *plane, u32 damage_blob)
{
	add(request, kms, kms->plane, "FB_ID", plane->fb_id);
	add(request, kms, kms->plane, "CRTC_ID", plane->fb_id ? kms->crtc : 0);
	add(request, kms, kms->plane, "SRC_X", plane->src_x);
	add(request, kms, kms->plane, "SRC_Y", plane->src_y);
	add(request, kms, kms->plane, "SRC_W", plane->src_w);
	add(request, kms, kms->plane, "SRC_H", plane->src_h);
	add(request, kms, kms->plane, "CRTC_X", plane->crtc_x);
	add(request, kms, kms->plane, "CRTC_Y", plane->crtc_y);
	add(request, kms, kms->plane, "CRTC_W", plane->crtc_w);
	add(request, kms, kms->plane, "CRTC_H", plane->crtc_h);
	add(request, kms, kms->plane, "FB_DAMAGE_CLIPS", damage_blob);
}

void kms_add_mode(struct kms_request *request, const struct kms *kms, u32 mode_blob, bool active)
{
	add(request, kms, kms->connector.connector_id, "CRTC_ID", mode_blob ? kms->crtc : 0);
	add(request, kms, kms->crtc, "MODE_ID", mode_blob);
	add(request, kms, kms->crtc, "ACTIVE", active);
}

static u32 create_damage(struct kms *kms, const struct rect *clips, int count)
{
	struct drm_mode_rect *rects = calloc(count, sizeof(*rects));
	u32 blob;

	require(rects, "no memory for %d clips", count);
	for (int i = 0; i < count; i++)
		rects[i] = (struct drm_mode_rect){
			clips[i].x, clips[i].y,
			clips[i].x + clips[i].width, clips[i].y + clips[i].height,
		};
	blob = count ? kms_create_blob(kms, rects, count * sizeof(*rects)) : 0;
	free(rects);
	return blob;
}

int kms_commit(struct kms *kms, const struct commit *commit)
{
	u32 damage = create_damage(kms, commit->clips, commit->clip_count);
	struct kms_request request = { .count = 0 };
	int ret;

	kms_add_plane(&request, kms, &(struct drm_mode_set_plane){
		.fb_id = commit->buffer ? commit->buffer->fb : 0,
		.src_x = commit->x << 16,
		.src_y = commit->y << 16,
		.src_w = kms->mode.hdisplay << 16,
		.src_h = kms->mode.vdisplay << 16,
		.crtc_w = kms->mode.hdisplay,
		.crtc_h = kms->mode.vdisplay,
	}, damage);
	ret = kms_submit(&request, kms, commit->flags);
	kms_destroy_blob(kms, damage);
	return ret;
}

void kms_show(struct kms *kms, const struct buffer *buffer)
{
	must(kms_commit(kms, &(struct commit){ .buffer = buffer }));
}

int kms_set_active(struct kms *kms, bool active)
{
	struct kms_request request = { .count = 0 };

	kms_add_mode(&request, kms, kms->mode_blob, active);
	return kms_submit(&request, kms, DRM_MODE_ATOMIC_ALLOW_MODESET);
}

int kms_dirty(struct kms *kms, const struct buffer *buffer, const struct rect *clips, int count)
{
	struct drm_clip_rect rects[KMS_MAX_CLIPS];
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer->fb,
		.num_clips = count,
		.clips_ptr = count ? (uintptr_t)rects : 0,
	};

	require(count <= KMS_MAX_CLIPS, "%d clips are too many", count);
	for (int i = 0; i < count; i++)
		rects[i] = (struct drm_clip_rect){
			clips[i].x, clips[i].y,
			clips[i].x + clips[i].width, clips[i].y + clips[i].height,
		};
	return control(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

struct drm_event_vblank kms_wait_event(struct kms *kms)
{
	struct pollfd card = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_vblank event;

	require(poll(&card, 1, patience_ms()) == 1, "no DRM event arrives");
	require(read(kms->fd, &event, sizeof(event)) == sizeof(event),
		"cannot read a DRM event: %m");
	return event;
}
