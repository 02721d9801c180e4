# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# systemd and udev, to test the installed udev rules and the console's unit.

packages systemd udev
printf '%s\n' root:x:0: video:x:44: >etc/group
# Without this, systemd would ask the questions of a first boot.
printf '%032d\n' 1 >etc/machine-id
