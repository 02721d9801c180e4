// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for a GPU such as the Pi's V3D, which maps the buffers that it imports for DMA. Drivers
 * without hardware, such as vgem, do not map them on Linux 6.18.
 *
 * Writing the descriptor of a dma-buf to /dev/sim-gpu, in decimal, maps that buffer for DMA until
 * the device is closed. Each open file takes one buffer.
 */
#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

static struct miscdevice gpu;

/* The file's private data is the attachment, and the attachment's is the mapping. */
static int import(struct file *file, struct dma_buf *buffer)
{
	struct dma_buf_attachment *attachment = dma_buf_attach(buffer, gpu.this_device);
	struct sg_table *mapping;

	if (IS_ERR(attachment))
		return PTR_ERR(attachment);

	mapping = dma_buf_map_attachment_unlocked(attachment, DMA_BIDIRECTIONAL);
	if (IS_ERR(mapping)) {
		dma_buf_detach(buffer, attachment);
		return PTR_ERR(mapping);
	}

	attachment->importer_priv = mapping;
	file->private_data = attachment;
	return 0;
}

static ssize_t gpu_write(struct file *file, const char __user *text, size_t len, loff_t *pos)
{
	struct dma_buf *buffer;
	int fd, ret;

	if (file->private_data != &gpu)
		return -EBUSY;

	ret = kstrtoint_from_user(text, len, 10, &fd);
	if (ret)
		return ret;

	buffer = dma_buf_get(fd);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	ret = import(file, buffer);
	if (ret)
		dma_buf_put(buffer);
	return ret ?: len;
}

static int gpu_release(struct inode *inode, struct file *file)
{
	struct dma_buf_attachment *attachment = file->private_data;
	struct dma_buf *buffer;

	if (file->private_data == &gpu)
		return 0;

	buffer = attachment->dmabuf;
	dma_buf_unmap_attachment_unlocked(attachment, attachment->importer_priv, DMA_BIDIRECTIONAL);
	dma_buf_detach(buffer, attachment);
	dma_buf_put(buffer);
	return 0;
}

static const struct file_operations gpu_fops = {
	.owner = THIS_MODULE,
	.write = gpu_write,
	.release = gpu_release,
};

static struct miscdevice gpu = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "sim-gpu",
	.fops = &gpu_fops,
};

static int __init gpu_init(void)
{
	int ret = misc_register(&gpu);

	if (ret)
		return ret;

	ret = dma_coerce_mask_and_coherent(gpu.this_device, DMA_BIT_MASK(32));
	if (ret)
		misc_deregister(&gpu);
	return ret;
}
module_init(gpu_init);

MODULE_DESCRIPTION("A stand-in for a GPU that imports buffers");
MODULE_LICENSE("GPL");
/* MODULE_IMPORT_NS() takes a bare word before Linux 6.13, and a string from then on. */
MODULE_INFO(import_ns, "DMA_BUF");
