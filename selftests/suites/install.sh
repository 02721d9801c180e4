#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install" and the package, each in a clean Debian root, then in a guest.
# It needs root or sudo, and tests the last commit rather than the work tree. The roots are minimal
# ones of Debian 13, or with MONOLCD_DEBIAN=bookworm of Debian 12.
#
# They have the host's architecture, because compiling under emulation is too slow. DKMS
# cross-builds there against the headers of the arm64 guest's kernel, and builds natively against a
# second set that "make install" has to fetch. The boot partition is a plain directory, and the Pi's
# kernel hook a stand-in that wipes it. The initramfs is initramfs-tools' own, and is not booted.
#
# The installed modules and overlays then light virtual panels, and a real systemd and udev run
# the installed rules and units: the status screen's after "make install", and the console's after
# the package. The command in those guests is a cross-built copy.
#
# Speed: slow
set -u
. selftests/chroot.sh
. selftests/ktap.sh

need kmod || exit
kernel=$(selftests/vm/setup/kernel 6.12) || exit
release=$(basename "$(realpath "$kernel/modules")")
architecture=$(dpkg --print-architecture)

# A minimal system with make, dressed as a Pi: the guest's kernel with its headers and their
# tools, a kernel without headers, initramfs-tools, and a boot partition that each kernel update
# rewrites.
make_base() {
	local base=$work/base

	bootstrap "$base" make gcc-12-aarch64-linux-gnu binutils-multiarch libelf1 pahole \
		initramfs-tools python3-minimal || return
	mkdir -p "$base"/lib/modules/{"$release",6.12.0+rpt-rpi-2712}/kernel \
		"$base/etc/kernel/postinst.d"
	cp -a "$kernel"/files/usr/src "$base/usr"
	cp -a "$kernel"/files/usr/lib/linux-kbuild-* "$base/usr/lib"
	cp -a "$kernel"/modules/{build,modules.*} "$base/lib/modules/$release"
	cp "$kernel/headers/.config" "$base/boot/config-$release"
	# The list stands in for plymouth's hook, which takes the driver of every card that it sees.
	echo MODULES=list >"$base/etc/initramfs-tools/conf.d/list"
	echo monolcd >>"$base/etc/initramfs-tools/modules"

	install -D /dev/stdin "$base/etc/kernel/postinst.d/z50-raspi-firmware" <<-'EOF'
		#!/bin/sh
		rm -rf /boot/firmware/overlays
		mkdir -p /boot/firmware/overlays
		printf 'Name:   %s\n\n\n' ads1015 vga666 >/boot/firmware/overlays/README
	EOF
	chroot "$base" /etc/kernel/postinst.d/z50-raspi-firmware
}

enter_root() {
	cp -a "$work/base" "$root" && mount_root
}

# stand_in NAME [FIELD...]: install an empty package. The epoch keeps apt from replacing it.
stand_in() {
	mkdir -p "$root/tmp/image/DEBIAN"
	printf '%s\n' "Package: $1" "Architecture: $architecture" 'Version: 99:1' 'Maintainer: none' \
		"${@:2}" 'Description: stand-in' >"$root/tmp/image/DEBIAN/control"
	inside dpkg-deb --build /tmp/image && inside dpkg --install /tmp/image.deb
}

# A kernel whose real headers "make install" must fetch, and one whose headers apt lists but cannot
# install, as happens to Debian's metapackages while a new kernel waits to be signed.
add_native_kernels() (
	apt_open_kernel "$debian" "$architecture" 6.12 "$architecture"
	image=linux-image-$KERNEL_RELEASE
	version=$(apt_cache show --no-all-versions "$image-unsigned" | sed -n 's/^Version: //p')
	# Headers depend on the very version of their image.
	stand_in "$image-unsigned" "Provides: $image (= $version)" &&
		stand_in linux-image-lagging || exit
	mkdir "$root/srv/lagging"
	printf '%s\n' 'Package: linux-headers-lagging' "Architecture: $architecture" 'Version: 1' \
		'Depends: linux-headers-gone' >"$root/srv/lagging/Packages"
	echo 'deb [trusted=yes] copy:/srv/lagging ./' >"$root/etc/apt/sources.list.d/lagging.list"
)

boot_partition() {
	(cd "$root/boot/firmware" && find . -type f -exec cksum {} + | sort)
}

# An initramfs as an earlier version leaves it. Any kernel module can stand in for ours.
add_old_initramfs() {
	local old=$root/lib/modules/$release/kernel/monolcd.ko

	xz -dc "$kernel/modules/kernel/drivers/net/dummy.ko.xz" >"$old" &&
		inside depmod "$release" && inside update-initramfs -c -k "$release" &&
		rm "$old" && inside depmod "$release" && [[ $(in_initramfs) == dummy ]]
}

# The name of the module that the initramfs would load as ours.
in_initramfs() {
	rm -rf "$root/tmp/initramfs"
	inside unmkinitramfs "/boot/initrd.img-$release" /tmp/initramfs || echo "no initramfs"
	find "$root/tmp/initramfs" -name 'monolcd.ko*' -exec modinfo -F name {} +
	rm -rf "$root/tmp/initramfs"
}

# What an installation could leave behind.
traces() {
	boot_partition
	(cd "$root" && find usr/local && find etc usr var -name '*monolcd*' -o -name '*uc1601*' &&
		grep -rl monolcd lib/modules/*/modules.*) 2>/dev/null | grep -v '^usr/src/linux-' | sort
}

# check_installation LABEL PREFIX VM_ARGUMENT...
check_installation() {
	local modules=$root/lib/modules/$release/updates link overlays version

	build build/kernels/6.12/drivers.done
	ktap_equal "$1: DKMS installs every module that Kbuild makes" \
		"$(basename -a "$BUILD"/kernels/6.12/drivers/drivers/*.ko | sort)" \
		"$(find "$modules" -type f -printf '%f\n' | sed 's/\.xz$//' | sort)"
	version=$(inside monolcd --version | sed -n '1s/^monolcd //p')
	ktap_contains "$1: the command has the commit's version" \
		"+g$(git --git-dir="$TOP/.git" rev-parse HEAD | cut -c -7)" "$version"
	ktap_equal "$1: and so has the kernel module" "$version" \
		"$(modinfo -F version "$modules"/dkms/monolcd.ko*)"
	ktap_contains "$1: which the report finds" "$release: $version" "$(inside monolcd report)"
	ktap_equal "$1: the initramfs has the new drivers" monolcd "$(in_initramfs)"
	ktap_contains "$1: a kernel without headers gets its remedy" linux-headers-rpi-2712 \
		"$(<"$work/log")"
	ktap_contains "$1: the build's progress is shown" "files are compiled" "$(<"$work/log")"
	ktap_check "$1: the man page, the fonts and the manual are there" inside ls \
		"$2"/share/{man/man1/monolcd.1.gz,consolefonts/monolcd-4x6.psf,doc/monolcd/install.rst}
	ktap_check "$1: python3 finds monolcd.luma" inside python3 -c \
		'import importlib.util; assert importlib.util.find_spec("monolcd.luma")'

	overlays=$(boot_partition)
	inside dkms uninstall "monolcd/$version" -k "$release" >/dev/null
	inside run-parts --arg="$release" /etc/kernel/postinst.d &>"$work/log"
	ktap_equal "$1: a kernel update keeps the overlays and their README" "$overlays" \
		"$(boot_partition)"
	ktap_check "$1: and gets the modules" ls "$modules"/dkms/uc1601.ko*

	touch "$root/boot/firmware/config.txt"
	ktap_check "$1: the command enables an overlay" inside monolcd enable uc1601-spi rotate=180
	rm "$root"/boot/firmware/config.txt*

	rm -rf "$work/share"
	mkdir -p "$work/share/files"
	cp Documentation/status.rst "$work/share"
	(cd "$root" && cp --parents ".$2"/lib/{udev/rules.d,systemd/system,monolcd}/*monolcd* \
		usr/lib/systemd/system-shutdown/* "$work/share/files")
	scripts/vm --share "$work/share" --drivers "$modules" --board uc1601-spi \
		--overlays "$root/boot/firmware/overlays" "${@:3}" || ktap_result 1 "$1: the guest"

	# What "systemctl enable" leaves.
	for link in dev-monolcd-fb.device.wants/monolcd-{console,status}.service \
		monolcd-panel@spi0.0.target.wants/monolcd-status@spi0.0.service; do
		mkdir -p "$root/etc/systemd/system/${link%/*}"
		ln -s "$2/lib/systemd/system/${link#*/}" "$root/etc/systemd/system/$link"
	done
}

# step NAME COMMAND...: a test whose failure ends the suite.
step() {
	"${@:2}" &>"$work/log"
	ktap_result $? "$1" "$(tail -qn 40 "$work/log" \
		"$root"/var/lib/dkms/monolcd/*/build/make.log 2>/dev/null)"
	((ktap_failed == failed)) || exit
}

failed=0
step "a minimal Debian root is made" make_base
enter_root
before=$(traces)
step "it is given two more kernels" add_native_kernels
step "and an initramfs with earlier drivers" add_old_initramfs
clone /src
step "make install works in a fresh clone" inside make -C /src install
ktap_contains "make install names the headers that apt cannot install, and goes on" \
	"sudo apt install linux-headers-lagging" "$(<"$work/log")"
ktap_equal "make install fetches another kernel's headers, and builds for both" 2 \
	"$(inside dkms status | grep -c ': installed')"
check_installation "make install" /usr/local --root trixie --board st7066u-i2c \
	--board ssd1306-i2c --module dummy -- status.sh unit

failed=$ktap_failed
step "make deb builds a package" inside make -C /src deb
cp "$root"/src/build/monolcd_*.deb "$work/monolcd.deb"
ktap_contains "it refuses to go over make install" "make uninstall" \
	"$(inside sh -c 'dpkg --install /src/build/monolcd_*.deb; dpkg --purge monolcd' 2>&1)"
echo update_initramfs=no >>"$root/etc/initramfs-tools/update-initramfs.conf"
ktap_contains "an initramfs that is not rebuilt gets its remedy" "update-initramfs -c -k $release" \
	"$(inside /usr/local/lib/monolcd/initramfs 2>&1)"
sed -i '$d' "$root/etc/initramfs-tools/update-initramfs.conf"
ktap_check "make uninstall works" inside make -C /src uninstall
ktap_equal "make uninstall leaves nothing" "$before" "$(traces && in_initramfs)"
leave_root

failed=$ktap_failed
enter_root
cp "$work/monolcd.deb" "$root/tmp"
step "a second root gets such an initramfs" add_old_initramfs
step "the package installs" inside apt-get install -y --no-install-recommends /tmp/monolcd.deb
ktap_equal "it owns no file on the boot partition" "" "$(inside dpkg -L monolcd | grep ^/boot)"
check_installation package /usr --root systemd --module vgem -- command.sh installed package
ktap_check "it can be removed" inside dpkg --remove monolcd
ktap_check "its hook is then harmless" inside /etc/kernel/postinst.d/zz-monolcd
ktap_check "it can be purged" inside dpkg --purge monolcd
ktap_equal "the package leaves nothing" "$before" "$(traces && in_initramfs)"
ktap_done
