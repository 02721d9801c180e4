// SPDX-License-Identifier: GPL-2.0-only
/*
 * The conversion "max" on arm64's vector unit, in a quarter of the instructions. It also serves
 * "auto" while the picture is black and white. picture/formats.c has the portable version.
 */

#include <linux/fpu.h>

#include "device.h"

#define GROUP_BYTES	8
/* For fewer bytes of output, saving and restoring the task's registers costs more than we gain. */
#define MIN_BYTES	32

/* Without this, clang refuses vector instructions in kernel code. */
#define USE_VECTORS	".arch_extension simd\n"

/*
 * Loads 16 pixels, and leaves one byte for each in @v: the pixel's bit of the output, taken
 * from v16, if it is bright, and else 0. v17 becomes non-zero if any pixel is neither black nor
 * white.
 */
#define BRIGHT_BITS(v)						\
	"ld4	{v4.16b-v7.16b}, [%[pixels]], #64\n"		\
	"orr	v7.16b, v4.16b, v5.16b\n"			\
	"orr	v7.16b, v7.16b, v6.16b\n"			\
	"and	v4.16b, v4.16b, v5.16b\n"			\
	"and	v4.16b, v4.16b, v6.16b\n"			\
	"cmlt	v5.16b, v7.16b, #0\n"				\
	"bit	v7.16b, v4.16b, v5.16b\n"			\
	"eor	v7.16b, v7.16b, v5.16b\n"			\
	"orr	v17.16b, v17.16b, v7.16b\n"			\
	"and	" #v ".16b, v5.16b, v16.16b\n"

/* The kernel's own code keeps nothing in vector registers, so none is named as clobbered. */
static __always_inline void pack_group(u8 *out, const void *pixels)
{
	asm volatile(USE_VECTORS
		     BRIGHT_BITS(v0) BRIGHT_BITS(v1) BRIGHT_BITS(v2) BRIGHT_BITS(v3)
		     "addp	v0.16b, v0.16b, v1.16b\n"
		     "addp	v2.16b, v2.16b, v3.16b\n"
		     "addp	v0.16b, v0.16b, v2.16b\n"
		     "addp	v0.16b, v0.16b, v0.16b\n"
		     "st1	{v0.8b}, [%[out]]\n"
		     : [pixels] "+r" (pixels) : [out] "r" (out) : "memory");
}

/*
 * Converts XRGB8888 @pixels by the conversion "max", into @rows rows of @bytes bytes at @out.
 * @stride and @pitch are the bytes from one row to the next, in @out and in @pixels.
 *
 * Returns false if the caller must convert them in another way: if there are too few, or if a
 * pixel is neither black nor white and @any_colour is not set.
 */
bool monolcd_neon_pack(u8 *out, size_t stride, const void *pixels, size_t pitch, size_t bytes,
		       unsigned int rows, bool any_colour)
{
	size_t last = bytes - GROUP_BYTES, i;
	u32 colours;

	if (bytes < GROUP_BYTES || bytes * rows < MIN_BYTES || !kernel_fpu_available())
		return false;

	kernel_fpu_begin();

	/* v16 holds the bit of the output byte for each of eight pixels, twice. */
	asm volatile(USE_VECTORS "dup	v16.2d, %0" : : "r" (0x0102040810204080ULL));
	asm volatile(USE_VECTORS "movi	v17.16b, #0");

	for (; rows; rows--, out += stride, pixels += pitch) {
		for (i = 0; i < last; i += GROUP_BYTES)
			pack_group(out + i, pixels + 32 * i);
		/* The last group ends with the row, and so may overlap the previous group. */
		pack_group(out + last, pixels + 32 * last);
	}

	asm volatile(USE_VECTORS "umaxv	b17, v17.16b\n"
		     "umov	%w0, v17.b[0]" : "=r" (colours));

	kernel_fpu_end();

	return any_colour || !colours;
}
