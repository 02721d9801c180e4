#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The README's commands for a machine without hardware work in a fresh clone on a minimal Debian 13,
# or with MONOLCD_DEBIAN=bookworm on Debian 12. An ordinary user with sudo runs them, so they must
# install all that they need. The suite "install" has the README's commands for a Pi.
#
# Speed: release
set -u
. selftests/chroot.sh
. selftests/ktap.sh

# What the README has the user install, and the user.
make_system() {
	bootstrap "$root" git make passwd sudo && mount_root && inside useradd -m user &&
		clone /home/user/monolcd && inside chown -R user: /home/user || return
	printf '%s\n' 'user ALL=(ALL) NOPASSWD: ALL' 'Defaults !fqdn, env_keep += "*_proxy"' \
		>"$root/etc/sudoers.d/user"
}

# works COMMAND...
works() {
	inside setpriv --reuid=user --regid=user --init-groups env -C /home/user/monolcd \
		HOME=/home/user LANG=C.UTF-8 PATH=/usr/bin "$@" &>"$work/log"
	ktap_result $? "$* works on $debian" \
		"$(grep -a -A 12 '^ *not ok' "$work/log" | head -n 200; tail -n 30 "$work/log")"
}

ktap_check "a minimal system is made" make_system
((ktap_failed == 0)) || exit
works make demo
# This suite gives "scripts/vm --view" the terminal that it needs.
works selftests/run view
works make test
ktap_diag "$(grep -aE '^[0-9]+ passed' "$work/log")"
ktap_done
