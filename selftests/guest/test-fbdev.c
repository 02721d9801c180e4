// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN without a console. Run this first after boot: all but one of the
 * boards have then seen neither a console nor a client's modeset.
 */
#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/scene.h"

#define FB_MAJOR	29

static struct canvas picture_for(const struct fbdev *fbdev)
{
	return canvas_alloc_as(fbdev->canvas.format, fbdev->canvas.width, fbdev->canvas.height);
}

static void write_pictures(struct fbdev *fbdev, const struct board *board, int changes)
{
	struct canvas picture = picture_for(fbdev);
	struct rect all = canvas_area(&picture);

	paint_all(board, &picture, 0, 0);
	fbdev_write(fbdev, &picture, all);
	glass_expect(board, &picture, 0, 0);

	while (changes--) {
		fbdev_write(fbdev, &picture, paint(board, &picture, 0, 0, random_rect(all, 20)));
		glass_expect(board, &picture, 0, 0);
	}
}

static void write_reaches_the_glass(struct board *board)
{
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	require(!strcmp(fbdev.fix.id, "monolcddrmfb"), "the id is %s", fbdev.fix.id);
	require(fbdev.canvas.width == board->width && fbdev.canvas.height == board->height &&
		(int)fbdev.var.xres == board->width && (int)fbdev.var.yres == board->height,
		"%s is %ux%u", board->name, fbdev.var.xres, fbdev.var.yres);
	write_pictures(&fbdev, board, rounds(3));
}

/* dd writes like this: at 128 columns, its block of 512 bytes is one row. */
static void a_write_of_one_row_at_a_time_reaches_the_glass(struct board *board)
{
	struct canvas picture;
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	picture = picture_for(&fbdev);
	paint_all(board, &picture, 0, 0);
	for (int y = 0; y < board->height; y++)
		fbdev_write(&fbdev, &picture, (struct rect){ 0, y, board->width, 1 });
	glass_expect(board, &picture, 0, 0);
}

static bool is_spi(const struct board *board)
{
	return board->bus == BUS_SPI;
}

/* Ends on black, which is cheap for the tests that follow to return to. */
static void a_store_through_mmap_reaches_the_glass(struct board *board)
{
	struct fbdev fbdev;
	struct canvas *canvas = &fbdev.canvas;

	fbdev_open(&fbdev, board);
	paint_all(board, canvas, 0, 0);
	glass_expect(board, canvas, 0, 0);

	/* The same pages again: they must have been write-protected anew. */
	paint(board, canvas, 0, 0, random_rect(canvas_area(canvas), 20));
	glass_expect(board, canvas, 0, 0);
	canvas_fill(canvas, canvas_area(canvas), BLACK);
	glass_expect(board, canvas, 0, 0);
}

static void one_pixel_through_mmap_costs_at_most_4_bytes(struct board *board)
{
	struct fbdev fbdev;
	struct canvas *canvas = &fbdev.canvas;
	long long bytes;

	fbdev_open(&fbdev, board);
	canvas_fill(canvas, canvas_area(canvas), BLACK);
	glass_expect(board, canvas, 0, 0);
	board_wait_quiet(board);
	board_clear_stats(board);

	canvas_fill(canvas, random_rect(canvas_area(canvas), 1), WHITE);
	glass_expect(board, canvas, 0, 0);
	board_wait_quiet(board);
	bytes = board_stat(board, "bytes");
	require(bytes <= 4, "%s: one pixel took %lld bytes", board->name, bytes);
}

/* Depth, visual, grayscale, then offset and length of red, green and blue. */
static const char *describe(const struct fbdev *fbdev)
{
	const struct fb_var_screeninfo *var = &fbdev->var;

	return format("%u %s %u %u/%u %u/%u %u/%u", var->bits_per_pixel,
		      fbdev->fix.visual == FB_VISUAL_MONO10 ? "mono10" :
		      fbdev->fix.visual == FB_VISUAL_TRUECOLOR ? "true" : "other", var->grayscale,
		      var->red.offset, var->red.length, var->green.offset, var->green.length,
		      var->blue.offset, var->blue.length);
}

static void each_depth_is_exact_through_write_and_mmap(struct board *board)
{
	static const char *const layouts[] = {
		[32] = "32 true 0 16/8 8/8 0/8",
		[16] = "16 true 0 11/5 5/6 0/5",
		[8] = "8 true 1 0/8 0/8 0/8",
		[1] = "1 mono10 0 0/1 0/1 0/1",
	};
	static u8 copy[4 * GLASS_MAX_WIDTH * GLASS_MAX_HEIGHT + 1];
	int width = board->width, height = board->height;
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	for (size_t i = 0; i < ARRAY_SIZE(fbdev_depths); i++) {
		int depth = fbdev_depths[i], pitch = (width * depth + 7) / 8;
		ssize_t size;

		fbdev_set(&fbdev, width, height, width, height, depth);
		require(!strcmp(describe(&fbdev), layouts[depth]) && fbdev.canvas.pitch == pitch,
			"depth %d is '%s', with a pitch of %d", depth, describe(&fbdev),
			fbdev.canvas.pitch);
		write_pictures(&fbdev, board, 1);

		paint(board, &fbdev.canvas, 0, 0, random_rect(canvas_area(&fbdev.canvas), 20));
		glass_expect(board, &fbdev.canvas, 0, 0);
		size = depth == 32 ? roundup(pitch * height, getpagesize()) : pitch * height;
		require(pread(fbdev.fd, copy, sizeof(copy), 0) == size &&
			(ssize_t)fbdev.fix.smem_len == size &&
			!memcmp(copy, fbdev.canvas.data, size),
			"the device is not just the picture at depth %d", depth);
	}
	fbdev_reset(&fbdev, board);
}

#define ASK(field, value) \
	{ #field " " #value, offsetof(struct fb_var_screeninfo, field), value }

static void what_cannot_be_met_fails_and_changes_nothing(struct board *board)
{
	static const struct {
		const char *name;
		size_t offset;
		u32 value;
	} requests[] = {
		ASK(bits_per_pixel, 0), ASK(bits_per_pixel, 4), ASK(bits_per_pixel, 15),
		ASK(bits_per_pixel, 24), ASK(xres, 129), ASK(yres, 65), ASK(yres_virtual, 129),
		ASK(xres_virtual, 0x2000000), ASK(xoffset, 1), ASK(yoffset, 1),
		ASK(blue.offset, 16), ASK(green.length, 7), ASK(transp.length, 8),
		ASK(grayscale, 2), ASK(nonstd, 1), ASK(rotate, FB_ROTATE_UD),
		ASK(vmode, FB_VMODE_INTERLACED), ASK(activate, FB_ACTIVATE_NXTOPEN),
	};
	struct fb_var_screeninfo before, var;
	struct canvas picture;
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	fbdev_set(&fbdev, 128, 64, 128, 64, 32);
	picture = picture_for(&fbdev);
	paint_all(board, &picture, 0, 0);
	fbdev_write(&fbdev, &picture, canvas_area(&picture));

	before = fbdev.var;
	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		var = before;
		memcpy((u8 *)&var + requests[i].offset, &requests[i].value, sizeof(u32));
		require(fbdev_put(&fbdev, var) == -EINVAL, "%s is not refused", requests[i].name);
	}
	require(fbdev_pan(&fbdev, 0, 1) == -EINVAL, "the screen pans beyond its end");

	must(control(fbdev.fd, FBIOGET_VSCREENINFO, &var));
	require(!memcmp(&var, &before, sizeof(var)), "a refused request has changed the mode");
	glass_expect(board, &picture, 0, 0);
	fbdev_reset(&fbdev, board);
}

static void a_second_buffer_shows_when_panned_to_and_no_sooner(struct board *board)
{
	int width = board->width, height = board->height;
	struct fbdev fbdev;
	struct canvas *canvas = &fbdev.canvas;

	fbdev_open(&fbdev, board);
	fbdev_set(&fbdev, width, height, width, 2 * height, 32);
	paint_all(board, canvas, 0, 0);
	glass_expect(board, canvas, 0, 0);

	for (int back = height, round = 0; round < 2; round++, back = height - back) {
		board_wait_quiet(board);
		board_clear_stats(board);
		paint_all(board, canvas, 0, back);
		board_require_silence(board, 100);
		must(fbdev_pan(&fbdev, 0, back));
		glass_expect(board, canvas, 0, back);

		paint(board, canvas, 0, back, (struct rect){ 1, back + 1, 5, 5 });
		glass_expect(board, canvas, 0, back);
	}

	/* Sideways too, and by less than a byte. */
	fbdev_set(&fbdev, width, height, width + 11, height + 5, 1);
	paint_all(board, canvas, 11, 3);
	must(fbdev_pan(&fbdev, 11, 3));
	glass_expect(board, canvas, 11, 3);

	/* As fbset does, which hands back the offsets that it read. */
	must(control(fbdev.fd, FBIOGET_VSCREENINFO, &fbdev.var));
	fbdev.var.xres_virtual = width;
	fbdev.var.yres_virtual = height;
	must(fbdev_put(&fbdev, fbdev.var));
	write_pictures(&fbdev, board, 0);
	fbdev_reset(&fbdev, board);
}

static void a_smaller_screen_is_in_the_corner_on_black(struct board *board)
{
	struct canvas want = canvas_alloc(board->width, board->height);
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	write_pictures(&fbdev, board, 0);
	fbdev_set(&fbdev, 21, 10, 21, 10, 16);
	memset(fbdev.canvas.data, 0xff, getpagesize());
	canvas_fill(&want, canvas_area(&fbdev.canvas), WHITE);
	glass_expect(board, &want, 0, 0);
	fbdev_reset(&fbdev, board);
}

/* A container has a second node for the device, in a /dev of its own. */
static void stores_through_two_device_nodes_reach_the_glass(struct board *board)
{
	const char *node = "/dev/fb-again";
	struct canvas views[2];
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	require(!mknod(node, S_IFCHR | 0600, makedev(FB_MAJOR, fbdev.index)), "no second node: %m");
	views[0] = fbdev.canvas;
	views[1] = fbdev.canvas;
	views[1].data = mmap(NULL, fbdev.fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			     open(node, O_RDWR), 0);
	require(!unlink(node) && views[1].data != MAP_FAILED, "cannot map the second node: %m");

	for (int round = 0; round < 4; round++) {
		paint_all(board, &views[round % 2], 0, 0);
		glass_expect(board, &views[round % 2], 0, 0);
	}
}

static void a_drm_master_hides_what_is_drawn_until_it_leaves(struct board *board)
{
	struct scene scene;
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	scene_open(&scene, board);
	board_wait_quiet(board);
	board_clear_stats(board);

	fbdev_set(&fbdev, board->width, board->height, board->width, 2 * board->height, 16);
	must(fbdev_pan(&fbdev, 0, board->height));
	paint_all(board, &fbdev.canvas, 0, board->height);
	board_require_silence(board, 100);

	scene_close(&scene);
	glass_expect(board, &fbdev.canvas, 0, board->height);
	fbdev_reset(&fbdev, board);
}

static void the_framebuffer_returns_while_another_has_the_card_open(struct board *board)
{
	struct scene scene, next;
	struct fbdev fbdev;
	int bystander;

	fbdev_open(&fbdev, board);
	paint_all(board, &fbdev.canvas, 0, 0);
	scene_open(&scene, board);
	bystander = board_open_node(board, "drm/card*", "/dev/dri");
	scene_close(&scene);
	glass_expect(board, &fbdev.canvas, 0, 0);

	/* Neither dropping master nor closing the old master's file changes the picture. */
	scene_open(&scene, board);
	board_wait_quiet(board);
	board_clear_stats(board);
	must(drmDropMaster(scene.kms.fd));
	close(bystander);
	board_require_silence(board, 100);
	scene_open(&next, board);
	board_wait_quiet(board);
	board_clear_stats(board);
	scene_close(&scene);
	board_require_silence(board, 100);
	scene_expect(&next);
}

static const struct test_case cases[] = {
	CASE(write_reaches_the_glass),
	CASE(a_write_of_one_row_at_a_time_reaches_the_glass, .applies = is_spi),
	CASE(each_depth_is_exact_through_write_and_mmap, .applies = stands_for_its_chip),
	CASE(a_second_buffer_shows_when_panned_to_and_no_sooner, .applies = stands_for_its_chip),
	CASE(what_cannot_be_met_fails_and_changes_nothing, .applies = stands_for_all),
	CASE(a_smaller_screen_is_in_the_corner_on_black, .applies = stands_for_all),
	CASE(stores_through_two_device_nodes_reach_the_glass, .applies = stands_for_all),
	CASE(a_drm_master_hides_what_is_drawn_until_it_leaves, .applies = stands_for_all),
	CASE(the_framebuffer_returns_while_another_has_the_card_open, .applies = stands_for_all),
	CASE(a_store_through_mmap_reaches_the_glass),
	CASE(one_pixel_through_mmap_costs_at_most_4_bytes, .applies = is_page_chip),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
