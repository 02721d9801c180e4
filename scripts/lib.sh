# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What every script on the host shares. Source it from bash.

TOP=$(realpath "${BASH_SOURCE[0]%/*}/..")
BUILD=$TOP/build
# shellcheck disable=SC2034 # for those who source this
CACHE=$(realpath -m "$BUILD/cache")
# Debian leaves depmod and modinfo out of a user's PATH.
PATH=$PATH:/usr/sbin:/sbin

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit "${DIE_STATUS:-1}"
}

# need PACKAGE...: install those that the host lacks.
need() {
	"$TOP/scripts/setup/need" "$@"
}

as_root() {
	if ((EUID == 0)); then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "there is no sudo here; run this as root, then try again: $*"
	fi
}

# locked FILE COMMAND...: run COMMAND in a subshell, one at a time for each FILE.
# What COMMAND starts may ask for the same lock again.
locked() (
	if [[ ${MONOLCD_LOCKS-} != *":$1:"* ]]; then
		mkdir -p "${1%/*}"
		exec {lock}>>"$1"
		flock "$lock"
		export MONOLCD_LOCKS=${MONOLCD_LOCKS-}:$1:
	fi
	"${@:2}"
)

# build TARGET...: make, safe beside another run in the same tree and silent if all is up to date.
build() {
	locked "$BUILD/make.lock" env -u MAKEFLAGS -u MAKELEVEL \
		make -C "$TOP" -s -j"$(nproc)" "$@" >&2
}

# cached DIR RECIPE COMMAND...: unless DIR was completed from the same text in the file RECIPE,
# empty it and run COMMAND there. Call it where "set -e" is in force, so not in a condition.
cached() {
	cmp -s "$2" "$1/.recipe" || locked "$1.lock" fill_cache "$@"
}

fill_cache() {
	cmp -s "$2" "$1/.recipe" && return
	rm -rf "$1"
	mkdir -p "$1"
	(
		cd "$1" || exit
		"${@:3}"
	) >&2
	cp "$2" "$1/.recipe"
}

# names_in DIR: the names of the recipes in DIR, on one line.
names_in() {
	basename -a -s .sh "$1"/*.sh | paste -sd' '
}
