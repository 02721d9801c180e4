# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The newest arm64 kernel in trixie-backports.
#
# Its compiler and Kbuild's tools need trixie's C library. They are unpacked with that library and
# pointed at it, which unlike a chroot needs no privileges.

need patchelf

apt_open_kernel trixie-backports arm64 '[0-9.]+' arm64
compiler=$(apt_depends "linux-headers-$KERNEL_RELEASE" '^gcc-[0-9]+')
merged_usr files
apt_unpack files "linux-"{base,binary-unsigned,modules}"-$KERNEL_RELEASE"
ln -s files/lib/modules/* modules
ln -s modules/vmlinuz.unsigned Image
debian_headers

merged_usr tools
apt_unpack_closure tools "${compiler%-for-host}-aarch64-linux-gnu" libelf1t64
relative_links tools
libraries=$(dirname "$PWD"/tools/usr/lib/*/libc.so.6)
while read -r program; do
	if loader=$(patchelf --print-interpreter "$program" 2>/dev/null); then
		patchelf --set-interpreter "$libraries/${loader##*/}" "$program"
		patchelf --force-rpath --set-rpath "$libraries" "$program"
	fi
done < <(find tools/usr/{bin,libexec} files/usr/lib/linux-kbuild-* -type f -executable)

write_make arm64 aarch64-linux-gnu
# No BTF is made, so Kbuild need not warn that pahole is missing.
# shellcheck disable=SC2016 # for the script and for make to expand
sed -i -e '1a PATH=$(realpath "${0%/*}")/tools/usr/bin:$PATH' \
	-e 's/"$@"/PAHOLE_VERSION=\\$\\(CONFIG_PAHOLE_VERSION\\) &/' ./make
