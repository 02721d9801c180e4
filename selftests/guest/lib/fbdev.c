// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "fbdev.h"
#include "util.h"

void fbdev_open(struct fbdev *fbdev, const struct board *board)
{
	struct stat node;
	void *map;

	fbdev->fd = board_open_node(board, "graphics/fb*", "/dev");
	require(!fstat(fbdev->fd, &node), "cannot stat the framebuffer of %s: %m", board->name);
	fbdev->index = minor(node.st_rdev);
	must(control(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix));
	must(control(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->var));
	require(fbdev->var.bits_per_pixel == 32, "%s has %u bits per pixel, want 32",
		board->name, fbdev->var.bits_per_pixel);

	map = mmap(NULL, fbdev->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fbdev->fd, 0);
	require(map != MAP_FAILED, "cannot map the framebuffer of %s: %m", board->name);
	fbdev->canvas = (struct canvas){
		.data = map,
		.format = DRM_FORMAT_XRGB8888,
		.width = fbdev->var.xres,
		.height = fbdev->var.yres,
		.pitch = fbdev->fix.line_length,
	};
}

void fbdev_close(struct fbdev *fbdev)
{
	munmap(fbdev->canvas.data, fbdev->fix.smem_len);
	close(fbdev->fd);
}

void fbdev_write(struct fbdev *fbdev, const struct canvas *canvas, struct rect area)
{
	int pitch = fbdev->canvas.pitch, length = 4 * area.width;
	int rows = length == pitch && canvas->pitch == pitch ? area.height : 1;

	for (int y = area.y; y < area.y + area.height; y += rows)
		require(pwrite(fbdev->fd, canvas->data + y * canvas->pitch + 4 * area.x,
			       rows * length, y * pitch + 4 * area.x) == rows * length,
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
