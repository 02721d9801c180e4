// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "fbdev.h"
#include "util.h"

const int fbdev_depths[] = { 16, 8, 1, 32 };

static void read_state(struct fbdev *fbdev)
{
	static const u32 formats[] = {
		[1] = FORMAT_MONO,
		[8] = DRM_FORMAT_R8,
		[16] = DRM_FORMAT_RGB565,
		[32] = DRM_FORMAT_XRGB8888,
	};

	if (fbdev->canvas.data)
		munmap(fbdev->canvas.data, fbdev->fix.smem_len);
	must(control(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix));
	must(control(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->var));
	fbdev->canvas.format = formats[fbdev->var.bits_per_pixel];
	fbdev->canvas.width = fbdev->var.xres_virtual;
	fbdev->canvas.height = fbdev->var.yres_virtual;
	fbdev->canvas.pitch = fbdev->fix.line_length;
	fbdev->canvas.data = mmap(NULL, fbdev->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
				  fbdev->fd, 0);
	require(fbdev->canvas.data != MAP_FAILED, "cannot map /dev/fb%d: %m", fbdev->index);
}

void fbdev_open(struct fbdev *fbdev, const struct board *board)
{
	u32 depth = board_number(board, "fb-depth", 32);
	struct stat node;

	*fbdev = (struct fbdev){ .fd = board_open_node(board, "graphics/fb*", "/dev") };
	require(!fstat(fbdev->fd, &node), "cannot stat the framebuffer of %s: %m", board->name);
	fbdev->index = minor(node.st_rdev);
	read_state(fbdev);
	require(fbdev->var.bits_per_pixel == depth, "%s has %u bits per pixel, want %u",
		board->name, fbdev->var.bits_per_pixel, depth);
}

void fbdev_close(struct fbdev *fbdev)
{
	munmap(fbdev->canvas.data, fbdev->fix.smem_len);
	close(fbdev->fd);
}

int fbdev_put(struct fbdev *fbdev, struct fb_var_screeninfo var)
{
	int ret = control(fbdev->fd, FBIOPUT_VSCREENINFO, &var);

	if (!ret)
		read_state(fbdev);
	return ret;
}

void fbdev_set(struct fbdev *fbdev, int width, int height, int columns, int rows, int depth)
{
	struct fb_var_screeninfo var = fbdev->var;

	var.xres = width;
	var.yres = height;
	var.xres_virtual = columns;
	var.yres_virtual = rows;
	var.xoffset = 0;
	var.yoffset = 0;
	var.bits_per_pixel = depth;
	must(fbdev_put(fbdev, var));
}

void fbdev_reset(struct fbdev *fbdev, const struct board *board)
{
	read_state(fbdev);
	fbdev_set(fbdev, board->width, board->height, board->width, board->height,
		  board_number(board, "fb-depth", 32));
}

int fbdev_pan(struct fbdev *fbdev, int x, int y)
{
	return control(fbdev->fd, FBIOPAN_DISPLAY,
		       &(struct fb_var_screeninfo){ .xoffset = x, .yoffset = y });
}

void fbdev_write(struct fbdev *fbdev, const struct canvas *canvas, struct rect area)
{
	int pitch = fbdev->canvas.pitch, left = area.x * canvas_bpp(canvas->format) / 8;
	int length = canvas_row_bytes(canvas->format, area.x + area.width) - left;
	int rows = length == pitch && canvas->pitch == pitch ? area.height : 1;

	for (int y = area.y; y < area.y + area.height; y += rows)
		require(pwrite(fbdev->fd, canvas->data + y * canvas->pitch + left, rows * length,
			       y * pitch + left) == rows * length,
			"cannot write row %d of /dev/fb%d: %m", y, fbdev->index);
}

int fbdev_blank(struct fbdev *fbdev, bool blank)
{
	uintptr_t level = blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK;

	return control(fbdev->fd, FBIOBLANK, (void *)level);
}

void console_mute(bool mute)
{
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY);
	uintptr_t mode = mute ? KD_GRAPHICS : KD_TEXT;

	require(tty >= 0, "cannot open /dev/tty0: %m");
	must(control(tty, KDSETMODE, (void *)mode));
	close(tty);
}

void fbdev_map_console(struct fbdev *fbdev, int vt)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = fbdev->index };

	must(control(fbdev->fd, FBIOPUT_CON2FBMAP, &map));
}
