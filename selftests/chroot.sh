# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A clean Debian system of the host's architecture, for the suites that follow the README in one.
# Sourcing this starts the suite again as root, in a mount namespace, so that no mount outlasts it.

# shellcheck source=selftests/lib.sh
. selftests/lib.sh
# shellcheck source=selftests/vm/setup/apt.sh
. selftests/vm/setup/apt.sh

need git mmdebstrap || exit
if [[ ${1-} != unshared ]]; then
	mapfile -t settings < <(env | grep ^MONOLCD_)
	as_root env "${settings[@]}" unshare --mount "$0" unshared
	exit
fi

debian=${MONOLCD_DEBIAN:-trixie}
work=$(mktemp -d "$BUILD/chroot.XXXXXX")
root=$work/root

# bootstrap DIR PACKAGE...: a minimal system with these packages and the host's apt sources.
bootstrap() {
	apt_sources "$debian" | mmdebstrap --quiet --variant=apt --dpkgopt=force-unsafe-io \
		--skip=cleanup/apt/lists --aptopt=<(apt-config dump Acquire | grep -i proxy) \
		--include="${*:2}" "$debian" "$1" -
}

mount_root() {
	mount -t proc proc "$root/proc" && mount --rbind /dev "$root/dev"
}

leave_root() {
	umount -qR "$root"/{proc,dev}
	rm -rf --one-file-system "$root"
}

# Give the tree's owner what root has built. Another suite's system may be in use, and has its own.
return_build() {
	find "$BUILD" -path "$BUILD/chroot.*" -prune -o -exec chown -h --reference="$TOP" {} +
}
trap 'leave_root; rm -rf --one-file-system "$work"; return_build' EXIT

# clone DIR: the last commit, not the work tree, into that directory of the system.
clone() {
	git -c safe.directory="$TOP/.git" clone -q "file://$TOP" "$root$1"
}

inside() {
	chroot "$root" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
		${http_proxy:+"http_proxy=$http_proxy"} ${https_proxy:+"https_proxy=$https_proxy"} "$@"
}
