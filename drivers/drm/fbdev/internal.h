/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Functions that the fbdev's files share.
 */

#ifndef MONOLCD_FBDEV_INTERNAL_H
#define MONOLCD_FBDEV_INTERNAL_H

#include "../device.h"

static inline struct monolcd_fbdev *to_monolcd_fbdev(const struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return &to_monolcd_device(helper->dev)->fbdev;
}

/* console.c */
int monolcd_fbdev_setcmap(struct fb_cmap *cmap, struct fb_info *info);
void monolcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *fill);
void monolcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *copy);
void monolcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image);

/* mmap.c */
int monolcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma);
void monolcd_fbdev_written(struct monolcd_fbdev *fbdev, size_t start, size_t end);
bool monolcd_fbdev_take_written(struct monolcd_fbdev *fbdev, size_t *start, size_t *end);

/* mode.c */
const struct monolcd_depth *monolcd_fbdev_depth(u32 bpp);
void monolcd_fbdev_first_mode(struct fb_info *info, unsigned int rows);
int monolcd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int monolcd_fbdev_set_par(struct fb_info *info);
int monolcd_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);

/* shadow.c */
enum hrtimer_restart monolcd_fbdev_timeout(struct hrtimer *timer);
void monolcd_fbdev_worker(struct work_struct *work);
void monolcd_fbdev_fallback_worker(struct work_struct *work);
void monolcd_fbdev_set_layout(struct monolcd_fbdev *fbdev, const struct monolcd_fb_layout *layout);
ssize_t monolcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *pos);

#endif
