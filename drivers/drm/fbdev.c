// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN: the kernel's fbdev emulation, and what it needs on these panels.
 */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/file.h>
#include <linux/pagemap.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "device.h"

#define CONSOLE_POLLS		20
#define CONSOLE_POLL_US		500

/* The emulation's own worker, which is the same function for every device. */
static work_func_t helper_damage_worker;

static void damage_worker(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	int i;

	/*
	 * fbcon scrolls by redrawing, and wakes this worker with its first glyph.
	 * A half-scrolled picture tears, and costs most of a frame twice. The
	 * wait is bounded and takes no lock, so a busy console stops nobody.
	 */
	for (i = 0; i < CONSOLE_POLLS && is_console_locked(); i++)
		fsleep(CONSOLE_POLL_US);

	/*
	 * The helper takes the right edge of a write() within one row modulo the
	 * pitch, and so loses one that ends with the row. Trust only its rows.
	 */
	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip.x1 = 0;
	helper->damage_clip.x2 = helper->fb->width;
	spin_unlock_irq(&helper->damage_lock);

	helper_damage_worker(work);
}

/*
 * In Linux 6.11 to 6.13, mmap() of the fbdev takes the buffer's pages out of
 * their shmem mapping, and shmem then tries for ever to free them. So the file
 * outlives the buffer, and gets its pages back before it goes.
 */
static void return_pages(struct drm_device *drm, void *data)
{
	struct file *file = data;
	pgoff_t index;

	for (index = 0; index < i_size_read(file_inode(file)) >> PAGE_SHIFT; index++) {
		struct folio *folio = filemap_get_folio(file->f_mapping, index);

		if (IS_ERR_OR_NULL(folio))
			continue;

		folio_lock(folio);
		if (xa_load(&file->f_mapping->i_pages, index) == folio)
			folio->mapping = file->f_mapping;
		folio_unlock(folio);
		folio_put(folio);
	}
	fput(file);
}

/**
 * monolcd_fbdev_start - register /dev/fbN and switch it on
 * @drm: the registered device
 *
 * Return: 0 or a negative error code. To have no fbdev is not an error.
 */
int monolcd_fbdev_start(struct drm_device *drm)
{
	struct drm_fb_helper *helper;
	int ret;

	monolcd_fbdev_setup(drm);
	helper = drm->fb_helper;
	if (!helper || !helper->fb)
		return 0;

	ret = drmm_add_action_or_reset(drm, return_pages, get_file(helper->fb->obj[0]->filp));
	if (ret)
		return ret;

	ret = monolcd_fbdev_unshare(helper);
	if (ret)
		return ret;

	WRITE_ONCE(helper_damage_worker, helper->damage_work.func);
	/* The work may be running already: it must find the function to call on. */
	smp_store_release(&helper->damage_work.func, damage_worker);

	/*
	 * Only fbcon sets a mode by itself, and only on the framebuffer that it
	 * takes. Without this, writes to a second /dev/fbN would never be seen.
	 * Busy means that a DRM master came first. fbdev is restored when it leaves.
	 */
	ret = drm_client_modeset_commit(&helper->client);
	if (ret && ret != -EBUSY)
		drm_warn(drm, "cannot switch the framebuffer on: %pe\n", ERR_PTR(ret));

	return 0;
}
