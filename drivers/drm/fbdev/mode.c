// SPDX-License-Identifier: GPL-2.0-only
/*
 * The depths and geometries that the fbdev offers, and panning.
 */

#include <linux/string.h>

#include <drm/drm_framebuffer.h>

#include "internal.h"

static void copy_xrgb8888(__le32 *to, const u8 *row, unsigned int x, unsigned int count)
{
	memcpy(to, row + x * sizeof(*to), count * sizeof(*to));
}

static const struct monolcd_depth depths[] = {
	{ 32, FB_VISUAL_TRUECOLOR, false, { 16, 8 }, { 8, 8 }, { 0, 8 }, copy_xrgb8888 },
	{ 16, FB_VISUAL_TRUECOLOR, false, { 11, 5 }, { 5, 6 }, { 0, 5 }, monolcd_widen_rgb565 },
	{  8, FB_VISUAL_TRUECOLOR, true,  {  0, 8 }, { 0, 8 }, { 0, 8 }, monolcd_widen_r8 },
	{  1, FB_VISUAL_MONO10,    false, {  0, 1 }, { 0, 1 }, { 0, 1 }, monolcd_widen_mono },
};

const struct monolcd_depth *monolcd_fbdev_depth(u32 bpp)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(depths); i++)
		if (depths[i].bpp == bpp)
			return &depths[i];

	return NULL;
}

static unsigned int pitch_of(const struct fb_var_screeninfo *var)
{
	return DIV_ROUND_UP(var->xres_virtual * var->bits_per_pixel, 8);
}

static struct monolcd_fb_layout layout_of(const struct fb_var_screeninfo *var)
{
	return (struct monolcd_fb_layout) {
		.depth = monolcd_fbdev_depth(var->bits_per_pixel),
		.pitch = pitch_of(var),
		.screen = DRM_RECT_INIT(0, 0, var->xres_virtual, var->yres_virtual),
		.view = DRM_RECT_INIT(var->xoffset, var->yoffset, var->xres, var->yres),
	};
}

static void describe_pixels(struct fb_var_screeninfo *var, const struct monolcd_depth *depth)
{
	var->bits_per_pixel = depth->bpp;
	var->grayscale = depth->grayscale;
	var->red = depth->red;
	var->green = depth->green;
	var->blue = depth->blue;
}

/*
 * The device's size is that of the virtual screen, so that reading all of it gives exactly one
 * picture. At 32 bits per pixel it is rounded up to whole pages, as other DRM drivers do.
 */
static void describe_layout(struct fb_info *info, const struct monolcd_fb_layout *layout)
{
	u32 size = layout->pitch * layout->screen.y2;

	info->fix.smem_len = layout->depth->bpp == 32 ? PAGE_ALIGN(size) : size;
	info->fix.visual = layout->depth->visual;
	info->fix.line_length = layout->pitch;
}

/* Gives a new fbdev the panel's size, the initial depth, and a virtual screen of @rows rows. */
void monolcd_fbdev_first_mode(struct fb_info *info, unsigned int rows)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);

	info->var.xres = fbdev->buffer->fb->width;
	info->var.yres = fbdev->buffer->fb->height;
	info->var.yres_virtual = rows;
	describe_pixels(&info->var, fbdev->layout.depth);

	fbdev->layout = layout_of(&info->var);
	describe_layout(info, &fbdev->layout);
}

/*
 * A program that changes the depth may leave each field of the pixel format at its old value,
 * zero it, or set it for the new depth. Any other value asks for a format that we do not have.
 */
static bool agrees(u32 asked, u32 next, u32 now)
{
	return !asked || asked == next || asked == now;
}

static bool field_agrees(const struct fb_bitfield *asked, const struct fb_bitfield *next,
			 const struct fb_bitfield *now)
{
	return agrees(asked->offset, next->offset, now->offset) &&
	       agrees(asked->length, next->length, now->length) && !asked->msb_right;
}

static bool pixels_agree(const struct fb_var_screeninfo *var, const struct monolcd_depth *next,
			 const struct monolcd_depth *now)
{
	return field_agrees(&var->red, &next->red, &now->red) &&
	       field_agrees(&var->green, &next->green, &now->green) &&
	       field_agrees(&var->blue, &next->blue, &now->blue) &&
	       agrees(var->grayscale, next->grayscale, now->grayscale) &&
	       !var->transp.length && !var->nonstd;
}

int monolcd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct monolcd_depth *depth = monolcd_fbdev_depth(var->bits_per_pixel);
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	const struct drm_framebuffer *fb = fbdev->buffer->fb;
	const struct drm_mode_config *config = &fb->dev->mode_config;
	u32 when = var->activate & FB_ACTIVATE_MASK;
	/* The glass has its own timing, so that of the request is dropped. */
	struct fb_var_screeninfo granted = {
		.xres = var->xres,
		.yres = var->yres,
		.xres_virtual = max(var->xres_virtual, var->xres),
		.yres_virtual = max(var->yres_virtual, var->yres),
		.activate = var->activate,
		.width = info->var.width,
		.height = info->var.height,
		.accel_flags = info->var.accel_flags,
	};

	/* For any other kind of activation, the fbdev core would do nothing and report success. */
	if (when != FB_ACTIVATE_NOW && when != FB_ACTIVATE_TEST)
		return -EINVAL;

	if (!depth || !pixels_agree(var, depth, fbdev->layout.depth) || var->rotate ||
	    var->vmode & FB_VMODE_MASK)
		return -EINVAL;
	describe_pixels(&granted, depth);

	if (granted.xres > fb->width || granted.yres > fb->height ||
	    granted.xres_virtual > config->max_width || granted.yres_virtual > config->max_height ||
	    pitch_of(&granted) * granted.yres_virtual > fbdev->size)
		return -EINVAL;

	/* Reset an old offset that no longer fits, but refuse a new one that does not fit. */
	if (var->xoffset <= granted.xres_virtual - granted.xres)
		granted.xoffset = var->xoffset;
	else if (var->xoffset != info->var.xoffset)
		return -EINVAL;

	if (var->yoffset <= granted.yres_virtual - granted.yres)
		granted.yoffset = var->yoffset;
	else if (var->yoffset != info->var.yoffset)
		return -EINVAL;

	*var = granted;

	return 0;
}

int monolcd_fbdev_set_par(struct fb_info *info)
{
	struct monolcd_fb_layout layout = layout_of(&info->var);

	if (oops_in_progress)
		return -EBUSY;

	describe_layout(info, &layout);
	monolcd_fbdev_set_layout(to_monolcd_fbdev(info), &layout);

	/*
	 * When any fbdev resumes, fbcon sets the mode of the one that has the
	 * console, which may still be suspended. Its resume would discard the
	 * state of that commit, and leave the buffer mapped.
	 */
	if (info->state != FBINFO_STATE_RUNNING)
		return 0;

	return drm_fb_helper_set_par(info);
}

int monolcd_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	struct monolcd_fb_layout layout = fbdev->layout;

	if (oops_in_progress)
		return -EBUSY;

	/* The fbdev core checks against &fb_info.var, which it may have rolled back. */
	if (var->xoffset > layout.screen.x2 - drm_rect_width(&layout.view) ||
	    var->yoffset > layout.screen.y2 - drm_rect_height(&layout.view))
		return -EINVAL;

	drm_rect_translate_to(&layout.view, var->xoffset, var->yoffset);
	monolcd_fbdev_set_layout(fbdev, &layout);

	return 0;
}
