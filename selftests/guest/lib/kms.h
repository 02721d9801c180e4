/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's DRM card, through libdrm. */
#ifndef GUEST_KMS_H
#define GUEST_KMS_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "board.h"
#include "canvas.h"

#define KMS_MAX_CLIPS	16

struct kms_property {
	u32 object, id;
	char name[DRM_PROP_NAME_LEN];
};

struct kms {
	int fd;
	u32 crtc, plane, mode_blob;
	struct drm_mode_get_connector connector;
	struct drm_mode_modeinfo mode;
	struct kms_property properties[64];
	int property_count;
};

struct buffer {
	struct canvas canvas;
	u32 handle, fb;
	void *map;
	size_t size;
};

struct commit {
	const struct buffer *buffer;	/* NULL disables the plane */
	int x, y;			/* the picture's top left corner in the buffer */
	const struct rect *clips;	/* damage, in the buffer's coordinates */
	int clip_count;			/* 0 means that everything is damaged */
	u32 flags;			/* DRM_MODE_PAGE_FLIP_EVENT, DRM_MODE_ATOMIC_* */
};

/* An atomic request. Start with it zeroed; kms_submit() frees it. */
struct kms_request {
	drmModeAtomicReq *atomic;
	int count;			/* of properties added */
};

/* Opens the card as its master. Closing it hands the panel back to fbdev. */
void kms_open(struct kms *kms, const struct board *board);
void kms_close(struct kms *kms);

void *map_dumb_buffer(int card, u32 handle, size_t size);

/* Creates a black dumb buffer with a framebuffer, and maps it. */
void buffer_create(struct buffer *buffer, struct kms *kms, u32 format, int width, int height);

/* The same with @padding bytes after each row and @offset bytes before the first. */
void buffer_create_padded(struct buffer *buffer, struct kms *kms, u32 format,
			  int width, int height, int padding, int offset);
void buffer_destroy(struct buffer *buffer, struct kms *kms);

/*
 * The steps of an atomic commit, for tests that need more control than kms_commit() gives.
 * If the kernel refuses a blob, as it does on an unplugged card, the blob's ID is 0.
 */
u32 kms_create_blob(struct kms *kms, const void *data, size_t length);
void kms_destroy_blob(struct kms *kms, u32 blob);
void kms_add_plane(struct kms_request *request, const struct kms *kms,
		   const struct drm_mode_set_plane *plane, u32 damage_blob);
void kms_add_mode(struct kms_request *request, const struct kms *kms, u32 mode_blob, bool active);
int kms_submit(struct kms_request *request, struct kms *kms, u32 flags);

/* An atomic commit of the plane alone. */
int kms_commit(struct kms *kms, const struct commit *commit);

/* A blocking commit that shows @buffer from its top left corner, with full damage. */
void kms_show(struct kms *kms, const struct buffer *buffer);

/* An atomic modeset that switches the CRTC on or off and leaves the plane alone. */
int kms_set_active(struct kms *kms, bool active);

int kms_dirty(struct kms *kms, const struct buffer *buffer, const struct rect *clips, int count);

/* Waits for the next flip or vblank event. */
struct drm_event_vblank kms_wait_event(struct kms *kms);

#endif
