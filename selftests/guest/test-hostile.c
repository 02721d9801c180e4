// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random requests to a panel's card and fbdev harm nothing. Each request starts out valid, and
 * a few of its values are then replaced, so that many get past the kernel's checks.
 *
 * The judge is the kernel's heap checking or KASAN, and afterwards the panel must
 * show a picture as ever. REQUESTS=N sets the length of each case.
 */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/scene.h"

#define BUFFERS		4
#define MOST_CLIPS	300
#define TAINT_BAD_PAGE	0x20

struct fuzzer {
	struct board *board;
	struct kms kms;
	struct fbdev fbdev;
	struct drm_mode_fb_cmd2 fbs[BUFFERS];
};

/* A kind of request. It returns 0 or a negative errno. */
struct move {
	const char *name;
	int (*make)(struct fuzzer *f);
};

static bool one_in(unsigned int n)
{
	return !random_below(n);
}

/* Mostly @good. Otherwise something near it, twice as large, at the edge of a type, or anything. */
static u32 twist(u32 good)
{
	static const u32 edges[] = {
		0, 1, 4095, 4096, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff, 0x80000000, ~0U,
	};

	switch (random_below(48)) {
	case 0:
		return good + random_below(17) - 8;
	case 1:
		return random_below(2 * good + 300);
	case 2:
		return good ^ 1U << random_below(32);
	case 3:
		return one_in(2) ? edges[random_below(ARRAY_SIZE(edges))] : random_u32();
	default:
		return good;
	}
}

static void twist_words(void *data, size_t size)
{
	u32 *words = data;

	for (size_t i = 0; i < size / sizeof(*words); i++)
		if (one_in(3))
			words[i] = twist(words[i]);
}

static struct drm_mode_modeinfo some_mode(const struct fuzzer *f)
{
	struct drm_mode_modeinfo mode = f->kms.mode;

	if (one_in(2))
		return mode;

	mode.clock = twist(mode.clock);
	mode.hdisplay = twist(mode.hdisplay);
	mode.htotal = twist(mode.htotal + random_below(50));
	mode.vdisplay = twist(mode.vdisplay);
	mode.vtotal = twist(mode.vtotal + random_below(50));
	mode.vscan = twist(mode.vscan);
	/* Bits 14 to 18 are a number, the stereo layout; the others stand alone. */
	mode.flags = twist(one_in(2) ? random_below(4) << 14 : 1U << random_below(23));
	return mode;
}

static const struct drm_mode_fb_cmd2 *some_fb(const struct fuzzer *f)
{
	return &f->fbs[random_below(BUFFERS)];
}

/* The buffer ends with the last pixel, so that reading on would hit the guard page. */
static int replace_fb(struct fuzzer *f, struct drm_mode_fb_cmd2 *slot)
{
	u32 format = card_formats[random_below(ARRAY_SIZE(card_formats))];
	u32 width = f->board->width + (one_in(2) ? 0 : random_below(40));
	u32 height = f->board->height * (1 + random_below(3)) + (one_in(2) ? 0 : random_below(60));
	u32 pitch = canvas_row_bytes(format, width) + (one_in(2) ? 0 : random_below(20));
	struct drm_mode_create_dumb dumb = { .width = pitch, .height = height, .bpp = 8 };
	struct drm_mode_fb_cmd2 fb = {
		.width = twist(width),
		.height = twist(height),
		.pixel_format = twist(format),
		.flags = twist(0),
		.pitches = { twist(pitch) },
	};
	void *data;
	int ret;

	must(control(f->kms.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	data = map_dumb_buffer(f->kms.fd, dumb.handle, dumb.size);
	memset(data, random_u32() | 0x80, dumb.size);
	munmap(data, dumb.size);

	fb.handles[0] = dumb.handle;
	fb.offsets[0] = twist(one_in(2) ? 0 : dumb.size - height * pitch);
	ret = control(f->kms.fd, DRM_IOCTL_MODE_ADDFB2, &fb);
	must(control(f->kms.fd, DRM_IOCTL_MODE_DESTROY_DUMB, &dumb.handle));
	if (ret)
		return ret;

	if (slot->fb_id)
		must(control(f->kms.fd, DRM_IOCTL_MODE_RMFB, &slot->fb_id));
	*slot = fb;
	return 0;
}

static int add_fb(struct fuzzer *f)
{
	return replace_fb(f, &f->fbs[random_below(BUFFERS)]);
}

static int set_mode(struct fuzzer *f, const struct drm_mode_modeinfo *mode, u32 fb, u32 x, u32 y)
{
	return control(f->kms.fd, DRM_IOCTL_MODE_SETCRTC, &(struct drm_mode_crtc){
		.set_connectors_ptr = (uintptr_t)&f->kms.connector.connector_id,
		.count_connectors = 1,
		.crtc_id = f->kms.crtc,
		.fb_id = fb,
		.x = x,
		.y = y,
		.mode_valid = 1,
		.mode = *mode,
	});
}

static u32 some_origin(u32 size, u32 shown)
{
	return one_in(2) || size <= shown ? 0 : random_below(size - shown + 1);
}

static int set_crtc(struct fuzzer *f)
{
	const struct drm_mode_fb_cmd2 *fb = some_fb(f);
	struct drm_mode_modeinfo mode = some_mode(f);

	return set_mode(f, &mode, twist(fb->fb_id), twist(some_origin(fb->width, mode.hdisplay)),
			twist(some_origin(fb->height, mode.vdisplay)));
}

/* The plane may start left of the panel and above it, and reach beyond, at fractions of a pixel. */
static struct drm_mode_set_plane some_plane(const struct fuzzer *f)
{
	const struct drm_mode_fb_cmd2 *fb = some_fb(f);
	u32 width = f->board->width + some_origin(fb->width, f->board->width);
	u32 height = f->board->height + some_origin(fb->height, f->board->height);

	return (struct drm_mode_set_plane){
		.plane_id = f->kms.plane,
		.crtc_id = f->kms.crtc,
		.fb_id = twist(fb->fb_id),
		.crtc_x = twist(-some_origin(width, f->board->width)),
		.crtc_y = twist(-some_origin(height, f->board->height)),
		.crtc_w = twist(width),
		.crtc_h = twist(height),
		.src_x = twist(some_origin(fb->width << 16, width << 16)),
		.src_y = twist(some_origin(fb->height << 16, height << 16)),
		.src_w = twist(width << 16),
		.src_h = twist(height << 16),
	};
}

static int set_plane(struct fuzzer *f)
{
	struct drm_mode_set_plane plane = some_plane(f);

	return control(f->kms.fd, DRM_IOCTL_MODE_SETPLANE, &plane);
}

/* Well-formed clips, which may reach beyond the panel. Only the first may be twisted. */
static int some_clips(const struct fuzzer *f, struct drm_mode_rect clips[MOST_CLIPS])
{
	int count = random_below(one_in(4) ? MOST_CLIPS : 4), reach = one_in(4) ? 2 : 1;
	struct rect bounds = { 0, 0, reach * f->board->width, reach * f->board->height };

	for (int i = 0; i < MOST_CLIPS && i <= count; i++) {
		struct rect clip = random_rect(bounds, bounds.width);

		clips[i] = (struct drm_mode_rect){
			clip.x, clip.y, clip.x + clip.width, clip.y + clip.height,
		};
	}
	twist_words(clips, sizeof(*clips));
	return count;
}

static int dirty_fb(struct fuzzer *f)
{
	struct drm_mode_rect rects[MOST_CLIPS];
	struct drm_clip_rect clips[MOST_CLIPS];
	int count = some_clips(f, rects);

	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_clip_rect){
			rects[i].x1, rects[i].y1, rects[i].x2, rects[i].y2,
		};
	return control(f->kms.fd, DRM_IOCTL_MODE_DIRTYFB, &(struct drm_mode_fb_dirty_cmd){
		.fb_id = some_fb(f)->fb_id,
		.flags = twist(0),
		.num_clips = count,
		.clips_ptr = count ? (uintptr_t)clips : 0,
	});
}

static int page_flip(struct fuzzer *f)
{
	return control(f->kms.fd, DRM_IOCTL_MODE_PAGE_FLIP, &(struct drm_mode_crtc_page_flip){
		.crtc_id = f->kms.crtc,
		.fb_id = some_fb(f)->fb_id,
		.flags = twist(0),
	});
}

static int atomic(struct fuzzer *f)
{
	struct drm_mode_set_plane plane = some_plane(f);
	struct drm_mode_modeinfo mode = some_mode(f);
	struct drm_mode_rect clips[MOST_CLIPS];
	struct kms_request request = { .count = 0 };
	struct kms *kms = &f->kms;
	u32 blobs[] = {
		kms_create_blob(kms, clips, some_clips(f, clips) * sizeof(*clips) - one_in(50)),
		one_in(3) ? kms_create_blob(kms, &mode, sizeof(mode)) : 0,
	};
	u32 flags = DRM_MODE_ATOMIC_ALLOW_MODESET | (one_in(4) ? DRM_MODE_ATOMIC_NONBLOCK : 0);
	int ret;

	kms_add_plane(&request, kms, &plane, blobs[0]);
	if (blobs[1])
		kms_add_mode(&request, kms, blobs[1], !one_in(8));
	ret = kms_submit(&request, kms, twist(flags));
	for (size_t i = 0; i < ARRAY_SIZE(blobs); i++)
		kms_destroy_blob(kms, blobs[i]);
	return ret;
}

static int put_var(struct fuzzer *f)
{
	u32 memory = roundup(2 * 4 * f->board->width * f->board->height, getpagesize());
	struct fb_var_screeninfo var = {
		.xres = f->board->width - some_origin(f->board->width, 8),
		.yres = f->board->height - some_origin(f->board->height, 8),
		.bits_per_pixel = fbdev_depths[random_below(ARRAY_SIZE(fbdev_depths))],
	};

	/* Up to the last row that memory holds. */
	var.xres_virtual = var.xres + some_origin(40, 0);
	var.yres_virtual = memory / howmany(var.xres_virtual * var.bits_per_pixel, 8);
	var.yres_virtual = one_in(2) ? MIN(var.yres_virtual, 4096) : var.yres;
	twist_words(&var, sizeof(var));
	var.activate = twist(one_in(2) ? FB_ACTIVATE_FORCE : FB_ACTIVATE_NOW);
	return fbdev_put(&f->fbdev, var);
}

static int pan(struct fuzzer *f)
{
	const struct fb_var_screeninfo *now = &f->fbdev.var;
	struct fb_var_screeninfo var = {
		.xoffset = twist(some_origin(now->xres_virtual, now->xres)),
		.yoffset = twist(one_in(2) ? now->yres_virtual - now->yres : 0),
		.vmode = twist(0),
	};

	return control(f->fbdev.fd, FBIOPAN_DISPLAY, &var);
}

static int put_cmap(struct fuzzer *f)
{
	static __u16 levels[256];

	levels[random_below(16)] = random_u32();
	return control(f->fbdev.fd, FBIOPUTCMAP, &(struct fb_cmap){
		twist(0), twist(16) % ARRAY_SIZE(levels), levels, levels, levels, NULL,
	});
}

static int blank(struct fuzzer *f)
{
	uintptr_t level = twist(one_in(8) ? random_below(6) : FB_BLANK_UNBLANK);

	return control(f->fbdev.fd, FBIOBLANK, (void *)level);
}

/* Up to the end of the device, and further. */
static int read_or_write(struct fuzzer *f)
{
	static u8 data[1 << 18];
	size_t size = f->fbdev.fix.smem_len, length = twist(random_below(one_in(2) ? size : 64));
	off_t offset = twist(one_in(4) ? size - random_below(64) : random_below(size));

	length = MIN(length, sizeof(data));
	memset(data, random_u32(), length);
	if (one_in(4))
		return pread(f->fbdev.fd, data, length, offset) < 0 ? -errno : 0;
	return pwrite(f->fbdev.fd, data, length, offset) < 0 ? -errno : 0;
}

static int store(struct fuzzer *f)
{
	f->fbdev.canvas.data[random_below(f->fbdev.fix.smem_len)] = random_u32();
	return one_in(2) && fsync(f->fbdev.fd) ? -errno : 0;
}

/* On the board that has the console, in whatever geometry it finds. */
static int type(struct fuzzer *f)
{
	const char *text = format("\033[%u;%uH\033[3%u;4%umsome text\033[K\n\033[L",
				  random_below(20), random_below(40), random_below(8),
				  random_below(8));
	int ret;

	if (f->fbdev.index)
		return 0;

	console_mute(false);
	ret = write_file("/dev/tty1", text);
	console_mute(true);
	return ret;
}

static void play(struct fuzzer *f, const struct move *moves, size_t count)
{
	const char *length = getenv("REQUESTS");
	int requests = length && *length ? strtol(length, NULL, 0) : 600;
	int accepted[16] = { 0 };

	for (int i = 0; i < requests; i++) {
		int kind = random_below(count);

		accepted[kind] += !moves[kind].make(f);
	}

	printf("# %s: of %d requests, accepted", f->board->name, requests);
	for (size_t i = 0; i < count; i++)
		printf(" %s %d", moves[i].name, accepted[i]);
	printf("\n");
	for (size_t i = 0; i < count; i++)
		require(accepted[i], "no %s reached the driver", moves[i].name);
}

/* Red zones are otherwise looked at only when an object is freed. */
static void require_unharmed(struct board *board)
{
	struct scene scene;
	char taints[32];
	glob_t caches;

	/* The debug kernel has KASAN in their place. */
	if (!file_exists("/sys/kernel/debug/kmemleak")) {
		require(!glob("/sys/kernel/slab/kmalloc-*/validate", 0, NULL, &caches),
			"nothing checks the heap");
		for (size_t i = 0; i < caches.gl_pathc; i++)
			require(!write_file(caches.gl_pathv[i], "1"), "%s needs slub_debug",
				caches.gl_pathv[i]);
	}
	read_file("/proc/sys/kernel/tainted", taints, sizeof(taints));
	require(!(strtol(taints, NULL, 10) & TAINT_BAD_PAGE), "the kernel's heap is damaged");

	scene_open(&scene, board);
}

static void take_card(struct fuzzer *f, struct board *board)
{
	*f = (struct fuzzer){ .board = board };
	kms_open(&f->kms, board);
	for (int i = 0; i < BUFFERS; i++)
		require(eventually(!replace_fb(f, &f->fbs[i])), "no framebuffer is accepted");
}

#define MOVE(function)	{ #function, function }

static void random_kms_requests_do_no_harm(struct board *board)
{
	static const struct move moves[] = {
		MOVE(add_fb), MOVE(set_crtc), MOVE(set_plane), MOVE(dirty_fb), MOVE(page_flip),
		MOVE(atomic),
	};
	struct fuzzer f;

	take_card(&f, board);
	play(&f, moves, ARRAY_SIZE(moves));
	kms_close(&f.kms);
	require_unharmed(board);
}

static void random_fbdev_requests_do_no_harm(struct board *board)
{
	static const struct move moves[] = {
		MOVE(put_var), MOVE(pan), MOVE(put_cmap), MOVE(blank), MOVE(read_or_write),
		MOVE(store), MOVE(type),
	};
	struct fuzzer f = { .board = board };

	fbdev_open(&f.fbdev, board);
	play(&f, moves, ARRAY_SIZE(moves));
	fbdev_reset(&f.fbdev, board);
	must(fbdev_blank(&f.fbdev, false));
	fbdev_close(&f.fbdev);
	require_unharmed(board);
}

static void only_flat_progressive_modes_are_accepted(struct board *board)
{
	static const u32 refused[] = {
		DRM_MODE_FLAG_3D_FRAME_PACKING, DRM_MODE_FLAG_3D_TOP_AND_BOTTOM,
		DRM_MODE_FLAG_INTERLACE, DRM_MODE_FLAG_DBLSCAN,
	};
	struct fuzzer f = { .board = board };
	struct drm_mode_modeinfo mode;
	struct buffer buffer;

	kms_open(&f.kms, board);
	buffer_create(&buffer, &f.kms, DRM_FORMAT_R1, board->width, 3 * board->height);
	mode = f.kms.mode;
	for (size_t i = 0; i < ARRAY_SIZE(refused); i++) {
		mode.flags = refused[i];
		require(set_mode(&f, &mode, buffer.fb, 0, 0) == -EINVAL,
			"a mode with the flags %#x is not refused", mode.flags);
	}
	mode.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC;
	must(set_mode(&f, &mode, buffer.fb, 0, 0));
}

static const struct test_case cases[] = {
	CASE(random_kms_requests_do_no_harm),
	CASE(random_fbdev_requests_do_no_harm),
	CASE(only_flat_progressive_modes_are_accepted),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
