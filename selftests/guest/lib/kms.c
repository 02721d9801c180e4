// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include "kms.h"
#include "util.h"

/* Look the IDs up now, because some tests commit after the card is unplugged. */
static void learn_properties(struct kms *kms, u32 object)
{
	drmModeObjectProperties *list =
		drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);

	require(list && kms->property_count + list->count_props <= ARRAY_SIZE(kms->properties),
		"cannot list the properties of object %u", object);
	for (u32 i = 0; i < list->count_props; i++) {
		struct kms_property *known = &kms->properties[kms->property_count++];
		drmModePropertyRes *property = drmModeGetProperty(kms->fd, list->props[i]);

		require(property, "cannot read property %u: %m", list->props[i]);
		*known = (struct kms_property){ .object = object, .id = property->prop_id };
		memcpy(known->name, property->name, sizeof(known->name));
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(list);
}

static void find_objects(struct kms *kms)
{
	drmModeRes *card = drmModeGetResources(kms->fd);
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);
	drmModeConnector *connector;

	require(card && planes && card->count_crtcs == 1 && card->count_connectors == 1 &&
		planes->count_planes == 1, "want one CRTC, one connector and one plane");
	connector = drmModeGetConnectorCurrent(kms->fd, card->connectors[0]);
	require(connector && connector->count_modes == 1, "want one mode");

	kms->crtc = card->crtcs[0];
	kms->plane = planes->planes[0];
	kms->connector = (struct drm_mode_get_connector){
		.connector_id = connector->connector_id,
		.connector_type = connector->connector_type,
		.connection = connector->connection,
		.mm_width = connector->mmWidth,
		.mm_height = connector->mmHeight,
	};
	memcpy(&kms->mode, connector->modes, sizeof(kms->mode));
}

u32 kms_create_blob(struct kms *kms, const void *data, size_t length)
{
	u32 blob;

	return drmModeCreatePropertyBlob(kms->fd, data, length, &blob) ? 0 : blob;
}

void kms_destroy_blob(struct kms *kms, u32 blob)
{
	if (blob)
		drmModeDestroyPropertyBlob(kms->fd, blob);
}

void kms_open(struct kms *kms, const struct board *board)
{
	*kms = (struct kms){ .fd = board_open_node(board, "drm/card*", "/dev/dri") };
	require(!drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1), "the card is not atomic: %m");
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

void *map_dumb_buffer(int card, u32 handle, size_t size)
{
	uint64_t offset;
	void *map;

	must(drmModeMapDumbBuffer(card, handle, &offset));
	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, card, offset);
	require(map != MAP_FAILED, "cannot map a dumb buffer: %m");
	return map;
}

void buffer_create_padded(struct buffer *buffer, struct kms *kms, u32 format,
			  int width, int height, int padding, int offset)
{
	int pitch = canvas_row_bytes(format, width) + padding;
	u32 handles[4] = {}, pitches[4] = { pitch }, offsets[4] = { offset }, dumb_pitch;
	uint64_t size;

	must(drmModeCreateDumbBuffer(kms->fd, pitch, height + howmany(offset, pitch), 8, 0,
				     &buffer->handle, &dumb_pitch, &size));
	handles[0] = buffer->handle;
	must(drmModeAddFB2(kms->fd, width, height, format, handles, pitches, offsets,
			   &buffer->fb, 0));
	buffer->size = size;
	buffer->map = map_dumb_buffer(kms->fd, buffer->handle, size);
	buffer->canvas = (struct canvas){ buffer->map + offset, format, width, height, pitch };
}

void buffer_create(struct buffer *buffer, struct kms *kms, u32 format, int width, int height)
{
	buffer_create_padded(buffer, kms, format, width, height, 0, 0);
}

void buffer_destroy(struct buffer *buffer, struct kms *kms)
{
	munmap(buffer->map, buffer->size);
	must(drmModeRmFB(kms->fd, buffer->fb));
	must(drmModeDestroyDumbBuffer(kms->fd, buffer->handle));
}

static void add(struct kms_request *request, const struct kms *kms, u32 object,
		const char *name, u64 value)
{
	const struct kms_property *property = kms->properties;

	while (property->object != object || strcmp(property->name, name))
		require(++property < kms->properties + kms->property_count,
			"object %u has no property %s", object, name);
	if (!request->count++)
		request->atomic = drmModeAtomicAlloc();
	must(drmModeAtomicAddProperty(request->atomic, object, property->id, value));
}

int kms_submit(struct kms_request *request, struct kms *kms, u32 flags)
{
	int ret = drmModeAtomicCommit(kms->fd, request->atomic, flags, NULL);

	drmModeAtomicFree(request->atomic);
	return ret;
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
	struct drm_mode_rect rects[count];

	for (int i = 0; i < count; i++)
		rects[i] = (struct drm_mode_rect){
			clips[i].x, clips[i].y,
			clips[i].x + clips[i].width, clips[i].y + clips[i].height,
		};
	return kms_create_blob(kms, rects, sizeof(rects));
}

int kms_commit(struct kms *kms, const struct commit *commit)
{
	u32 damage = commit->clip_count ? create_damage(kms, commit->clips, commit->clip_count) : 0;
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

	require(count <= KMS_MAX_CLIPS, "%d clips are too many", count);
	for (int i = 0; i < count; i++)
		rects[i] = (struct drm_clip_rect){
			clips[i].x, clips[i].y,
			clips[i].x + clips[i].width, clips[i].y + clips[i].height,
		};
	return drmModeDirtyFB(kms->fd, buffer->fb, count ? rects : NULL, count);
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
