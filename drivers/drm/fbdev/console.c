// SPDX-License-Identifier: GPL-2.0-only
/*
 * The drawing functions that fbcon calls. They draw only black and white into the shadow.
 *
 * If text and background were converted separately, most pairs of colours would get the same
 * tone. Here both colours are known, so the background becomes black or white by its luma, and
 * the glyph becomes the opposite. At every depth, a white pixel has all its bits set.
 */

#include <linux/string.h>

#include "internal.h"

#define CONSOLE_COLOURS	16
/* Masks off the bit of a console colour that makes it bold. */
#define HUE		7
/* Red, blue and magenta lie below this, and green, brown, cyan and grey above. */
#define LIGHT_LUMA	96
/* A glyph and the cursor beside it, in a font of 8x16. */
#define ECHO_PIXELS	256
/* How long a copy waits for more drawing; see start_timer(). */
#define ECHO_DELAY_NS	(250 * NSEC_PER_USEC)
#define MORE_DELAY_NS	(4 * NSEC_PER_MSEC)

/* Only records which console colours are light. No depth has a real palette. */
int monolcd_fbdev_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	u16 light = READ_ONCE(fbdev->light_colours);
	unsigned int i;

	if (cmap->len > CONSOLE_COLOURS || cmap->start > CONSOLE_COLOURS - cmap->len)
		return -EINVAL;

	for (i = 0; i < cmap->len; i++) {
		u32 luma = (77 * cmap->red[i] + 150 * cmap->green[i] + 29 * cmap->blue[i]) >> 16;

		light &= ~BIT(cmap->start + i);
		light |= (luma >= LIGHT_LUMA) << (cmap->start + i);
	}
	WRITE_ONCE(fbdev->light_colours, light);

	return 0;
}

static bool is_light(const struct monolcd_fbdev *fbdev, u32 colour)
{
	return READ_ONCE(fbdev->light_colours) & BIT(colour % CONSOLE_COLOURS);
}

/*
 * Black text on a colour is taken for reverse video. It must stand out from the screen even if
 * that colour is a dark red or blue, so it gets the opposite of the screen's background.
 */
static bool has_light_background(const struct monolcd_fbdev *fbdev, u32 fg, u32 bg)
{
	return !(fg & HUE) && bg & HUE ? !is_light(fbdev, 0) : is_light(fbdev, bg);
}

/*
 * Schedules the copy of what the console draws. The echo of a key waits only long enough for
 * the cursor to follow. Anything larger waits longer, so that a screen drawn in several writes
 * arrives whole.
 *
 * Starting a timer wakes no task, so it is safe wherever printk() may be called. The exception
 * is a panic, in which a stopped CPU may hold the timer's lock.
 */
static void start_timer(struct monolcd_fbdev *fbdev)
{
	bool echo = drm_rect_width(&fbdev->drawn) * drm_rect_height(&fbdev->drawn) <= ECHO_PIXELS;
	enum monolcd_console_drew drew = echo ? MONOLCD_DREW_ECHO : MONOLCD_DREW_MORE;
	ktime_t when;

	if (drew == fbdev->console_drew || oops_in_progress)
		return;

	WRITE_ONCE(fbdev->console_drew, drew);
	when = ktime_add_ns(ktime_get(), echo ? ECHO_DELAY_NS : MORE_DELAY_NS);
	hrtimer_start(&fbdev->timer, max(when, fbdev->console_next), HRTIMER_MODE_ABS);
}

/* Cuts an area down to the screen, and tells whether anything is left. */
static bool clip(const struct monolcd_fbdev *fbdev, u32 x, u32 y, u32 *width, u32 *height)
{
	const struct drm_rect *screen = &fbdev->layout.screen;

	if (x >= screen->x2 || y >= screen->y2 || !*width || !*height)
		return false;

	*width = min_t(u32, *width, screen->x2 - x);
	*height = min_t(u32, *height, screen->y2 - y);

	return true;
}

/* Clips an area and schedules its copy, which waits for the console lock that the caller holds. */
static bool begin_drawing(struct monolcd_fbdev *fbdev, u32 x, u32 y, u32 *width, u32 *height)
{
	if (!clip(fbdev, x, y, width, height))
		return false;

	monolcd_rect_add(&fbdev->drawn, &DRM_RECT_INIT(x, y, *width, *height));
	WRITE_ONCE(fbdev->console_pixels, fbdev->console_pixels + *width * *height);
	start_timer(fbdev);

	return true;
}

static void put_pixel(void *row, unsigned int bpp, unsigned int x, bool white)
{
	u8 *byte = row + x * bpp / 8;

	if (bpp == 32)
		((u32 *)row)[x] = -white;
	else if (bpp == 16)
		((u16 *)row)[x] = -white;
	else if (bpp == 8)
		*byte = -white;
	else
		*byte = (*byte & ~BIT(x % 8)) | white << x % 8;
}

static void paint(struct monolcd_fbdev *fbdev, u32 left, u32 top, u32 width, u32 height, bool white)
{
	unsigned int bpp = fbdev->layout.depth->bpp, x, y;

	for (y = top; y < top + height; y++) {
		u8 *row = fbdev->shadow + y * fbdev->layout.pitch;

		if (bpp > 1)
			memset(row + left * bpp / 8, -white, width * bpp / 8);
		else
			for (x = left; x < left + width; x++)
				put_pixel(row, 1, x, white);
	}
}

void monolcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *fill)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	u32 width = fill->width, height = fill->height;

	if (begin_drawing(fbdev, fill->dx, fill->dy, &width, &height))
		paint(fbdev, fill->dx, fill->dy, width, height, is_light(fbdev, fill->color));
}

#define W	(~0U)

/* Four pixels of 32 bits for each nibble. */
static const struct quad {
	u32 pixels[4];
} quads[16] = {
	{ { 0, 0, 0, 0 } }, { { 0, 0, 0, W } }, { { 0, 0, W, 0 } }, { { 0, 0, W, W } },
	{ { 0, W, 0, 0 } }, { { 0, W, 0, W } }, { { 0, W, W, 0 } }, { { 0, W, W, W } },
	{ { W, 0, 0, 0 } }, { { W, 0, 0, W } }, { { W, 0, W, 0 } }, { { W, 0, W, W } },
	{ { W, W, 0, 0 } }, { { W, W, 0, W } }, { { W, W, W, 0 } }, { { W, W, W, W } },
};

static void put_bits_32(struct quad *to, unsigned int width, const u8 *bits, u8 toggle)
{
	const u8 *end = bits + width / 8;
	const u32 *rest;
	u8 byte;

	for (; bits < end; to += 2) {
		byte = *bits++ ^ toggle;
		to[0] = quads[byte >> 4];
		to[1] = quads[byte & 15];
	}

	if (!(width % 8))
		return;

	byte = *bits ^ toggle;
	if (width & 4) {
		*to++ = quads[byte >> 4];
		byte <<= 4;
	}

	rest = quads[byte >> 4].pixels;
	if (width % 4 > 0)
		to->pixels[0] = rest[0];
	if (width % 4 > 1)
		to->pixels[1] = rest[1];
	if (width % 4 > 2)
		to->pixels[2] = rest[2];
}

/* A pixel is white if its bit, after @toggle, is set. */
static void put_bits(void *row, unsigned int bpp, unsigned int x, unsigned int width,
		     const u8 *bits, u8 toggle)
{
	unsigned int i;

	if (bpp == 32)
		put_bits_32(row + x * sizeof(u32), width, bits, toggle);
	else
		for (i = 0; i < width; i++)
			put_pixel(row, bpp, x + i, (bits[i / 8] ^ toggle) << i % 8 & 0x80);
}

/* Draws only one-bit glyphs. The boot logo, which is fbcon's only colour image, is left out. */
void monolcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	bool reverse = has_light_background(fbdev, image->fg_color, image->bg_color);
	unsigned int bpp = fbdev->layout.depth->bpp, pitch = fbdev->layout.pitch;
	u32 left = image->dx, width = image->width, height = image->height;
	size_t stride = BITS_TO_BYTES(image->width);
	const u8 *bits = (const u8 *)image->data;
	u8 *row;

	if (image->depth != 1 || !begin_drawing(fbdev, left, image->dy, &width, &height))
		return;

	/* Text in the colour of its background is meant to be hidden. */
	if (image->fg_color == image->bg_color) {
		paint(fbdev, left, image->dy, width, height, reverse);
		return;
	}

	row = fbdev->shadow + image->dy * pitch;
	for (; height; height--, row += pitch, bits += stride)
		put_bits(row, bpp, left, width, bits, -reverse);
}

/* The two spans may overlap. */
static void copy_span(u8 *to, const u8 *from, unsigned int bpp, u32 dx, u32 sx, u32 width)
{
	u32 i, x;

	if (bpp > 1) {
		memmove(to + dx * bpp / 8, from + sx * bpp / 8, width * bpp / 8);
		return;
	}

	for (i = 0; i < width; i++) {
		x = dx > sx ? width - 1 - i : i;
		put_pixel(to, 1, dx + x, from[(sx + x) / 8] & BIT((sx + x) % 8));
	}
}

/* sys_copyarea() would trust &fb_info.var, which the fbdev core may have rolled back. */
void monolcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *copy)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	unsigned int bpp = fbdev->layout.depth->bpp, pitch = fbdev->layout.pitch;
	u32 width = copy->width, height = copy->height, i, y;

	if (!clip(fbdev, copy->sx, copy->sy, &width, &height) ||
	    !begin_drawing(fbdev, copy->dx, copy->dy, &width, &height))
		return;

	for (i = 0; i < height; i++) {
		y = copy->dy > copy->sy ? height - 1 - i : i;
		copy_span(fbdev->shadow + (copy->dy + y) * pitch,
			  fbdev->shadow + (copy->sy + y) * pitch, bpp, copy->dx, copy->sx, width);
	}
}
