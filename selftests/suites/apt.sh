#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the set-up scripts take from apt: the kernel, the mirrors and the host's packages. The real
# apt runs on archives and hosts that are made up here.
set -u
. selftests/lib.sh
. selftests/vm/setup/apt.sh
. selftests/ktap.sh

need debootstrap || exit
mkdir -p "$BUILD"
work=$(mktemp -d "$BUILD/apt.XXXXXX") || exit
trap 'rm -rf "$work"' EXIT

# package ARCH NAME [DEPENDS]: add it to an archive of our own.
package() {
	mkdir -p "$work/$1"
	printf 'Package: %s\nArchitecture: %s\nVersion: 1\nDepends: %s\n\n' "$2" "$1" "${3-libc6}" \
		>>"$work/$1/Packages"
}

# upload RELEASE PART...: those parts of a kernel, for an architecture that is not the host's.
upload() {
	local part

	for part in "${@:2}"; do
		case $part in
		common) package m68k "linux-headers-$1-common" ;;
		kbuild) package "$(dpkg --print-architecture)" "linux-kbuild-$1" ;;
		*) package m68k "linux-headers-$1-$part" "linux-headers-$1-common, linux-kbuild-$1" ;;
		esac
	done
}

# chosen SERIES: the kernel that the set-up scripts take from that archive.
chosen() (
	# shellcheck disable=SC2317 # apt_open calls it
	apt_sources() { echo "deb [trusted=yes] copy:$work ${APT_STATE##*-}/"; }
	local CACHE
	CACHE=$(mktemp -d "$work/apt.XXXXXX")
	apt_open_kernel bookworm m68k "$1" pi 2> >(grep -v '^  reading') && echo "$KERNEL_RELEASE"
)

package m68k linux-headers-6.12-pi linux-headers-6.12.98+deb12-pi
upload 6.1.0-9 pi common kbuild
upload 6.12.99+deb12 pi common kbuild
upload 6.12.100+deb12 pi common kbuild
upload 6.12.101+deb12 rt-pi pi-16k common kbuild
ktap_equal "the newest kernel is taken, though the metapackage lags" 6.12.100+deb12-pi "$(chosen 6.12)"
ktap_equal "6.12 does not pass for 6.1" 6.1.0-9-pi "$(chosen 6.1)"
upload 6.12.102+deb12 pi common
upload 6.12.103+deb12 pi kbuild
ktap_equal "a release that is half uploaded is passed over" 6.12.100+deb12-pi "$(chosen '[0-9.]+')"
ktap_contains "a series without headers is named" "headers for Linux 6.6 on pi" "$(chosen 6.6)"

sources=(6.12.63-1 7.3.2-1~bpo13+1 7.0.4-1~bpo13+1 7.0.10-1~bpo13+1)
ktap_equal "the newest source of a series is taken" 6.18.15-1 \
	"$(printf '%s\n' 6.18.9-1 6.18.15-1 6.19.1-1 "${sources[@]}" | nearest_version 6.18)"
ktap_equal "or else that of the nearest series" 7.0.10-1~bpo13+1 \
	"$(printf '%s\n' "${sources[@]}" | nearest_version 6.18)"

printf '%s\n' 'Package: resident' 'Architecture: all' 'Version: 1' 'Status: install ok installed' \
	>"$work/status"
printf '%s\n' 'Package: rival' 'Architecture: all' 'Version: 1' 'Conflicts: resident' \
	'Filename: rival.deb' 'Size: 1' >"$work/Packages"
while read -r name origin label; do
	install -D -t "$work/$name" "$work/Packages"
	printf 'Origin: %s\nLabel: %s\nSHA256:\n %.64s %s Packages\n' "$origin" "$label" \
		"$(sha256sum <"$work/Packages")" "$(wc -c <"$work/Packages")" >"$work/$name/Release"
done <<-EOF
	debian Debian Debian
	security Debian Debian-Security
	ubuntu Ubuntu Ubuntu
	raspbian Raspbian Raspbian
EOF
install -D /dev/stdin "$work/bin/sudo" <<<'exec "$@"'
install -D /dev/stdin "$work/tools/debootstrap" <<<"DEF_MIRROR=\"copy:$work/default\""
tools=$work/tools

# on_host 'ARCHIVE...' COMMAND...: on a host with those sources, whose lists are not yet fetched.
on_host() (
	local CACHE
	CACHE=$(mktemp -d "$work/host.XXXXXX")
	mkdir -p "$CACHE"/{etc/apt/{apt.conf,preferences}.d,var/lib/apt/lists,var/cache/apt}
	for name in $1; do
		echo "deb [trusted=yes] copy:$work/$name ./"
	done >"$CACHE/etc/apt/sources.list"
	printf '%s\n' "Dir \"$CACHE\";" "Dir::State::status \"$work/status\";" \
		'APT::Get::Simulate "true";' 'APT::Get::Show-User-Simulation-Note "false";' \
		>"$CACHE/apt.conf"
	LC_ALL=C APT_CONFIG=$CACHE/apt.conf PATH=$work/bin:$tools:$PATH "${@:2}"
)

# mirrors 'ARCHIVE...': the last part of the URIs that such a host takes.
mirrors() {
	on_host "$1" apt_sources bookworm 2>/dev/null | cut -d' ' -f3 | xargs -r basename -a | xargs
}

unset MONOLCD_MIRROR MONOLCD_SECURITY_MIRROR
while IFS=: read -r sources wanted; do
	ktap_equal "a host with '$sources' takes '$wanted'" "$wanted" "$(mirrors "$sources")"
done <<-EOF
	ubuntu security debian:debian security
	debian:debian default-security
	ubuntu:default default-security
	raspbian:default default-security
	:default default-security
EOF
ktap_equal "the variables come before the host's sources" "a b" \
	"$(MONOLCD_MIRROR=copy:/a MONOLCD_SECURITY_MIRROR=copy:/b mirrors 'debian security')"
ktap_contains "one that holds no URI is named" "set MONOLCD_MIRROR" \
	"$(MONOLCD_MIRROR='copy:/a sid' on_host debian apt_sources bookworm 2>&1)"
said=$(on_host debian apt_open_kernel bookworm m68k 6.12 pi 2>&1)
ktap_contains "a missing security source is named" "no source for the archive Debian-Security" "$said"
ktap_contains "with its remedy, if the default cannot be read" MONOLCD_SECURITY_MIRROR "$said"
ktap_contains "the real debootstrap has a default" :// \
	"$(tools=/usr/sbin on_host ubuntu mirror MONOLCD_MIRROR Debian 2>/dev/null)"

ktap_contains "no package is installed at the price of another" "remove is disabled" \
	"$(on_host debian scripts/need rival 2>&1)"
ktap_done
