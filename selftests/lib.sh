# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the scripts of the test rig share, on the host. Source it from bash.

# shellcheck source=scripts/lib.sh
. "${BASH_SOURCE[0]%/*}/../scripts/lib.sh"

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

# The pin of the Pi's header that has GPIO 0, 1, 2 and so on.
# shellcheck disable=SC2034 # for the suites
HEADER_PINS=(27 28 3 5 7 29 31 26 24 21 19 23 32 33 8 10 36 11 12 35 38 40 15 16 18 22 37 13)
