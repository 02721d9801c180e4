# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The newest arm64 kernel in trixie-backports.

apt_open_kernel trixie-backports arm64 '[0-9.]+' arm64
compiler=$(apt_depends "linux-headers-$KERNEL_RELEASE" '^gcc-[0-9]+')
merged_usr files
apt_unpack files "linux-"{base,binary-unsigned,modules}"-$KERNEL_RELEASE"
ln -s files/lib/modules/* modules
ln -s modules/vmlinuz.unsigned Image
debian_headers
write_make arm64 aarch64-linux-gnu
trixie_compiler "${compiler%-for-host}-aarch64-linux-gnu"
