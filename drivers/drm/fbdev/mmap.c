// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds out which bytes of the shadow programs have written.
 *
 * The first store to a memory page faults, which records the page. The worker unmaps recorded
 * pages before it copies them, so the next store faults again. fbdev's deferred I/O works the
 * same way, but it can lose the last store to a page: in 6.18 it does not wait for a fault that
 * is in progress, and it tracks only the device node that was opened last.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "internal.h"

/* A device node through which the shadow is mapped; an entry of &monolcd_fbdev.nodes. */
struct monolcd_node {
	struct list_head link;
	struct monolcd_fbdev *fbdev;
	/* The node's address space, which each VMA keeps alive through its file. */
	struct address_space *mapping;
	/* The number of VMAs that map the shadow through this node. */
	unsigned int areas;
};

static struct page *page_at(const struct monolcd_fbdev *fbdev, pgoff_t index)
{
	return vmalloc_to_page(fbdev->shadow + (index << PAGE_SHIFT));
}

/* Records that the worker has to copy bytes @start to @end - 1, which must lie in the shadow. */
void monolcd_fbdev_written(struct monolcd_fbdev *fbdev, size_t start, size_t end)
{
	spin_lock(&fbdev->range_lock);
	fbdev->start = fbdev->end ? min(fbdev->start, start) : start;
	fbdev->end = max(fbdev->end, end);
	spin_unlock(&fbdev->range_lock);
}

/*
 * Fetches and clears the recorded range and unmaps its pages, or returns false if there is none.
 * Every store to that range is either complete when this returns, or will be recorded again.
 */
bool monolcd_fbdev_take_written(struct monolcd_fbdev *fbdev, size_t *start, size_t *end)
{
	pgoff_t first, last, index;
	struct monolcd_node *node;

	spin_lock(&fbdev->range_lock);
	*start = fbdev->start;
	*end = fbdev->end;
	fbdev->end = 0;
	spin_unlock(&fbdev->range_lock);

	if (!*end)
		return false;

	first = *start >> PAGE_SHIFT;
	last = (*end - 1) >> PAGE_SHIFT;

	/* Wait for faults in progress: each locks its page from before recording until mapping. */
	for (index = first; index <= last; index++) {
		struct page *page = page_at(fbdev, index);

		lock_page(page);
		unlock_page(page);
	}

	mutex_lock(&fbdev->nodes_lock);
	list_for_each_entry(node, &fbdev->nodes, link)
		unmap_mapping_range(node->mapping, first << PAGE_SHIFT,
				    (last - first + 1) << PAGE_SHIFT, false);
	mutex_unlock(&fbdev->nodes_lock);

	return true;
}

static vm_fault_t area_fault(struct vm_fault *vmf)
{
	struct monolcd_node *node = vmf->vma->vm_private_data;

	if (vmf->pgoff >= node->fbdev->size >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;

	vmf->page = page_at(node->fbdev, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

static vm_fault_t area_page_mkwrite(struct vm_fault *vmf)
{
	struct monolcd_node *node = vmf->vma->vm_private_data;
	struct monolcd_fbdev *fbdev = node->fbdev;
	size_t start = vmf->pgoff << PAGE_SHIFT;

	lock_page(vmf->page);
	monolcd_fbdev_written(fbdev, start, start + PAGE_SIZE);

	/* Stores are gathered for half a frame. */
	if (!hrtimer_is_queued(&fbdev->timer))
		hrtimer_start(&fbdev->timer, fbdev->frame_ns / 2, HRTIMER_MODE_REL);

	return VM_FAULT_LOCKED;
}

static void area_open(struct vm_area_struct *vma)
{
	struct monolcd_node *node = vma->vm_private_data;

	mutex_lock(&node->fbdev->nodes_lock);
	node->areas++;
	mutex_unlock(&node->fbdev->nodes_lock);
}

static void area_close(struct vm_area_struct *vma)
{
	struct monolcd_node *node = vma->vm_private_data;
	struct monolcd_fbdev *fbdev = node->fbdev;

	mutex_lock(&fbdev->nodes_lock);
	if (!--node->areas) {
		list_del(&node->link);
		kfree(node);
	}
	mutex_unlock(&fbdev->nodes_lock);
}

static const struct vm_operations_struct area_ops = {
	.fault = area_fault,
	.page_mkwrite = area_page_mkwrite,
	.open = area_open,
	.close = area_close,
};

static struct monolcd_node *get_node(struct monolcd_fbdev *fbdev, struct address_space *mapping)
{
	struct monolcd_node *node;

	list_for_each_entry(node, &fbdev->nodes, link)
		if (node->mapping == mapping)
			return node;

	node = kzalloc(sizeof(*node), GFP_KERNEL);
	if (node) {
		node->fbdev = fbdev;
		node->mapping = mapping;
		list_add(&node->link, &fbdev->nodes);
	}

	return node;
}

int monolcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct monolcd_fbdev *fbdev = to_monolcd_fbdev(info);
	struct monolcd_node *node;

	mutex_lock(&fbdev->nodes_lock);
	node = get_node(fbdev, vma->vm_file->f_mapping);
	if (node)
		node->areas++;
	mutex_unlock(&fbdev->nodes_lock);

	if (!node)
		return -ENOMEM;

	vma->vm_ops = &area_ops;
	vma->vm_private_data = node;
	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);

	return 0;
}
