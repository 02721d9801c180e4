# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# X, Wayland compositors and programs for them, with udev. This recipe makes two roots. "clients"
# has Debian 12's versions, and the client tests are built against it. "trixie" has Debian 13's, and
# adds systemd, a boot splash, programs that choose a card for themselves, Python and GTK.

programs=(cage coreutils dash foot libc-bin libdrm-tests libxcb-present0 perl-base udev weston
	x11-apps xfonts-base xserver-xorg-core xserver-xorg-video-fbdev xterm xwayland)

if [[ $1 == trixie ]]; then
	release=trixie packages "${programs[@]}" gir1.2-gtk-3.0 grep labwc libsdl2-2.0-0 mpv \
		ncurses-base plymouth plymouth-themes procps python3-gi python3-luma.core python3-pil \
		sed systemd whiptail
	# What update-alternatives would do, for mpv.
	ln -s {blas/libblas,lapack/liblapack}.so.3 usr/lib/aarch64-linux-gnu
	# GTK tells the format of its theme's pictures by this database.
	need shared-mime-info
	XDG_DATA_DIRS=$PWD/usr/share update-mime-database "$PWD/usr/share/mime"
	# Without this, systemd would ask the questions of a first boot.
	printf '%032d\n' 1 >etc/machine-id
else
	packages "${programs[@]}" libc6-dev libdrm-dev libwayland-dev libxcb-present-dev \
		wayland-protocols
	# Of systemd, only the udev rules for seats.
	apt_unpack systemd systemd
	mv systemd/lib/udev/rules.d/*-seat*.rules usr/lib/udev/rules.d
	rm -r systemd
fi

# Fontconfig reads every font when a program starts, which takes long in QEMU.
need xfonts-utils
fonts=usr/share/fonts/X11/misc
find $fonts -type f ! -name '[4-6]x*' ! -name 'cursor.*' -delete
find $fonts -name '*-*' ! -name '*-1.*' -delete
mkfontdir $fonts
cp etc/X11/fonts/misc/xfonts-base.alias $fonts/fonts.alias

# Commands start in /root, and foot fails in a directory that its user cannot enter.
install -d -m 755 root
mkdir -p home var/log var/lib/xkb
printf '%s\n' root:x:0:0::/root:/bin/sh user:x:1000:44::/home/user:/bin/sh >etc/passwd
printf '%s\n' root:x:0: video:x:44: input:x:104:user >etc/group

install /dev/stdin usr/sbin/start-services <<'EOF'
#!/bin/sh -e
# What a real system does at boot, for "su user" and on-panel.
mkdir /home/user
chown user /home/user
mkdir -m 1777 /tmp/.X11-unix
/lib/systemd/systemd-udevd --daemon 2>/dev/null
udevadm trigger --action=add --settle --subsystem-match=drm --subsystem-match=graphics
EOF
