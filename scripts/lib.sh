# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Paths and helper functions for the scripts on the host. Source it from bash.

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
	"$TOP/scripts/need" "$@"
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
