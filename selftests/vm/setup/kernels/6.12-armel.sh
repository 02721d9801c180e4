# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian 13's 6.12 for ARMv6, which boots on QEMU's Pi Zero.

# The lists for armel can name releases whose files are not in the archive.
newest_served() {
	local release

	for release in $(apt_cache pkgnames linux-headers- |
		sed -n 's/^linux-headers-\(6\.12\..*-rpi\)$/\1/p' | sort -rV); do
		if (cd "$APT_STATE/archives" && apt_get download "linux-"{image,headers}"-$release"); then
			echo "$release"
			return
		fi
		say "  the archive does not serve $release; trying the release before it"
	done
	die "Debian's trixie serves no Linux 6.12 for armel; check the network, or try again later"
}

apt_open trixie armel
KERNEL_RELEASE=$(newest_served)
compiler=$(apt_depends "linux-headers-$KERNEL_RELEASE" '^gcc-[0-9]+')
debian_image
debian_headers
write_make arm arm-linux-gnueabi
trixie_compiler "${compiler%-for-host}-arm-linux-gnueabi"
modpost_32bit arm-linux-gnueabi
echo armel >arch
