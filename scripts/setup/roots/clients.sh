# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# X, Weston, cage and programs for them, with udev. The client tests are also built against it.

packages cage dash foot libc-bin libc6-dev libdrm-dev libdrm-tests libwayland-dev \
	libxcb-present-dev udev wayland-protocols weston x11-apps xfonts-base xserver-xorg-core \
	xserver-xorg-video-fbdev xterm xwayland

# Of systemd, only the udev rules for seats.
apt_unpack systemd systemd
mv systemd/lib/udev/rules.d/*-seat*.rules usr/lib/udev/rules.d
rm -r systemd

# Fontconfig reads every font when a program starts, which takes long in QEMU.
need xfonts-utils
fonts=usr/share/fonts/X11/misc
find $fonts -type f ! -name '[4-6]x*' ! -name 'cursor.*' -delete
find $fonts -name '*-*' ! -name '*-1.*' -delete
mkfontdir $fonts
cp etc/X11/fonts/misc/xfonts-base.alias $fonts/fonts.alias

mkdir -p home var/log var/lib/xkb
printf '%s\n' root:x:0:0::/root:/bin/sh user:x:1000:44::/home/user:/bin/sh >etc/passwd
printf '%s\n' root:x:0: video:x:44: >etc/group

install /dev/stdin usr/sbin/start-services <<'EOF'
#!/bin/sh -e
# What a real system does at boot, for "su user" and on-panel.
mkdir /home/user
chown user /home/user
mkdir -m 1777 /tmp/.X11-unix
/lib/systemd/systemd-udevd --daemon 2>/dev/null
udevadm trigger --action=add --settle --subsystem-match=drm --subsystem-match=graphics
EOF
