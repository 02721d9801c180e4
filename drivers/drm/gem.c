// SPDX-License-Identifier: GPL-2.0-only
/*
 * Buffers: shmem, kept coherent when another device draws into them.
 *
 * For GL, Mesa takes a dumb buffer from this card and has the GPU render into it. We read that
 * buffer through the CPU's cache, which the Raspberry Pi's GPU does not snoop. The GEM helpers
 * sync only the buffers that we import, so this file syncs those that we export.
 */

#include <linux/dma-mapping.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_print.h>

#include "device.h"

struct monolcd_gem {
	/* This must be the first member, because the shmem helper frees it. */
	struct drm_gem_shmem_object shmem;
	/* Another device has mapped the buffer. */
	bool shared;
};

static struct monolcd_gem *to_monolcd_gem(struct drm_gem_object *obj)
{
	return container_of(obj, struct monolcd_gem, shmem.base);
}

/*
 * Does cache maintenance by mapping each page for DMA and unmapping it again. Mapping cleans
 * the cache. With DMA_BIDIRECTIONAL, unmapping then invalidates it.
 */
static void sync_pages(struct drm_gem_object *obj, pgoff_t index, pgoff_t end,
		       enum dma_data_direction direction)
{
	struct page **pages = to_drm_gem_shmem_obj(obj)->pages;
	struct device *dev = obj->dev->dev;

	for (; index < end; index++) {
		dma_addr_t address = dma_map_page(dev, pages[index], 0, PAGE_SIZE, direction);

		if (dma_mapping_error(dev, address))
			drm_err_ratelimited(obj->dev, "cannot sync a shared buffer\n");
		else
			dma_unmap_page(dev, address, PAGE_SIZE, direction);
	}
}

/*
 * PRIME maps a buffer without syncing it. Clean the cache here, or the dirty lines from zeroing
 * the new pages could be written back later, over what the GPU has drawn.
 */
static struct sg_table *monolcd_gem_get_sg_table(struct drm_gem_object *obj)
{
	WRITE_ONCE(to_monolcd_gem(obj)->shared, true);
	sync_pages(obj, 0, obj->size >> PAGE_SHIFT, DMA_TO_DEVICE);

	return drm_gem_shmem_object_get_sg_table(obj);
}

/* Whether only the CPU draws into a buffer, so that reading it needs no fence and no sync. */
bool monolcd_gem_is_private(struct drm_gem_object *obj)
{
	return !obj->import_attach && !READ_ONCE(to_monolcd_gem(obj)->shared);
}

/*
 * Lets the CPU see what another device has drawn into @rows rows of @len bytes, of which the first
 * begins at @offset. The buffer must be mapped into the kernel. The CPU may have drawn too, so the
 * cache is cleaned before it is invalidated.
 */
void monolcd_gem_sync(struct drm_gem_object *obj, size_t offset, size_t len, size_t pitch,
		      unsigned int rows)
{
	pgoff_t done = 0;

	if (!READ_ONCE(to_monolcd_gem(obj)->shared))
		return;

	for (; rows; rows--, offset += pitch) {
		pgoff_t first = max_t(pgoff_t, offset >> PAGE_SHIFT, done);

		done = DIV_ROUND_UP(offset + len, PAGE_SIZE);
		sync_pages(obj, first, done, DMA_BIDIRECTIONAL);
	}
}

static const struct drm_gem_object_funcs monolcd_gem_funcs = {
	.free = drm_gem_shmem_object_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = monolcd_gem_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = drm_gem_shmem_object_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

struct drm_gem_object *monolcd_gem_create_object(struct drm_device *drm, size_t size)
{
	struct monolcd_gem *gem = kzalloc(sizeof(*gem), GFP_KERNEL);

	if (!gem)
		return ERR_PTR(-ENOMEM);

	gem->shmem.base.funcs = &monolcd_gem_funcs;

	return &gem->shmem.base;
}
