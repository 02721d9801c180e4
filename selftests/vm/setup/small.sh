# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Kernels that are built from source, with just what QEMU's virt machine and the tests need.

# What is not named is off. A name alone means "y".
SMALL_OPTIONS=(
	# EXPERT lets the block layer and io_uring go, which shortens the build.
	EXPERT ARM64_VA_BITS_48 SMP NR_CPUS=8 PREEMPT HIGH_RES_TIMERS
	NO_HZ_IDLE JUMP_LABEL MODULES MODULE_UNLOAD KPROBES SUSPEND SUSPEND_FREEZER PM_DEBUG
	PRINTK PRINTK_TIME LOG_BUF_SHIFT=20 BUG KALLSYMS MAGIC_SYSRQ

	# System calls and file systems
	MULTIUSER POSIX_TIMERS FUTEX EPOLL SIGNALFD TIMERFD EVENTFD SHMEM ADVISE_SYSCALLS
	MEMBARRIER RSEQ FILE_LOCKING INOTIFY_USER SYSVIPC NET UNIX BINFMT_ELF BINFMT_SCRIPT
	BLK_DEV_INITRD RD_GZIP PROC_FS PROC_SYSCTL SYSFS DEVTMPFS TMPFS TMPFS_XATTR DEBUG_FS
	OVERLAY_FS NETWORK_FILESYSTEMS NET_9P NET_9P_VIRTIO 9P_FS
	TASKSTATS TASK_XACCT TASK_IO_ACCOUNTING

	# The machine
	ZONE_DMA ZONE_DMA32 PCI PCI_MSI PCI_HOST_GENERIC VIRTIO_MENU VIRTIO_MMIO VIRTIO_PCI
	VIRTIO_CONSOLE TTY UNIX98_PTYS SERIAL_AMBA_PL011 SERIAL_AMBA_PL011_CONSOLE
	RTC_CLASS RTC_HCTOSYS RTC_DRV_PL031

	# What a panel is wired to
	GPIOLIB GPIO_CDEV GPIO_CDEV_V1 SPI SPI_SPIDEV=m SPI_GPIO=m I2C I2C_CHARDEV=m I2C_GPIO=m PWM
	REGULATOR REGULATOR_FIXED_VOLTAGE BACKLIGHT_CLASS_DEVICE BACKLIGHT_GPIO=m BACKLIGHT_PWM=m

	# The KMS and shmem helpers have no prompt: simpledrm, which finds no device, selects them.
	DRM DRM_SIMPLEDRM DRM_FBDEV_EMULATION DRM_VGEM=m UDMABUF FB FB_DEVICE
	VT VT_CONSOLE CONSOLE_TRANSLATIONS FRAMEBUFFER_CONSOLE FRAMEBUFFER_CONSOLE_ROTATION
)

# small_kernel SOURCE OPTION...: build it with these options too, and leave what a recipe must.
small_kernel() {
	need gcc gcc-aarch64-linux-gnu libc6-dev bc bison flex kmod
	printf 'CONFIG_%s\n' "${SMALL_OPTIONS[@]}" "${@:2}" | sed '/=/!s/$/=y/' >wanted.config
	make -s -C "$1" O="$PWD/headers" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		KCONFIG_ALLCONFIG="$PWD/wanted.config" allnoconfig
	if grep -vxFf headers/.config wanted.config; then
		die "Kconfig dropped the options above; add what they depend on to ${BASH_SOURCE[1]}"
	fi

	say "  building it, which takes about 20 minutes on two cores"
	write_make arm64 aarch64-linux-gnu
	# Without INET nothing uses request_sock.o, but in 6.12.121 it still refers to INET's code and
	# breaks the link. The flag empties it, which is quicker than building TCP.
	"$PWD/make" -s -j"$(nproc)" CFLAGS_request_sock.o=-fwhole-program Image modules
	"$PWD/make" -s INSTALL_MOD_PATH="$PWD/files" modules_install
	ln -s headers/arch/arm64/boot/Image Image
	ln -s files/lib/modules/* modules
}
