# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The manifest lists what "make install" created, each directory before its contents. Its path does
# not depend on PREFIX, so any version of monolcd can uninstall any other.

DESTDIR=${DESTDIR-}
MANIFEST=/var/lib/monolcd/manifest

check_privileges() {
	[[ $DESTDIR ]] || ((EUID == 0)) || die "this changes the system; run: sudo make ${0##*/}"
}

# set_up ACTION: run the installed set-up script. Under DESTDIR, only its overlays can be set up.
set_up() {
	local setup

	setup=$DESTDIR$(grep '/lib/monolcd/setup$' "$DESTDIR$MANIFEST")
	[[ -x $setup ]] || return 0
	if [[ $DESTDIR ]]; then
		"${setup%/*}/overlays" "$1" "$DESTDIR"
	else
		"$setup" "$1"
	fi
}

# copy_and_record STAGE
copy_and_record() {
	local path paths created=()

	mkdir -p "$1${MANIFEST%/*}"
	touch "$1$MANIFEST"
	mapfile -t paths < <(find "$1" -mindepth 1 -printf '/%P\n')
	for path in "${paths[@]}"; do
		[[ -d $DESTDIR$path ]] || created+=("$path")
	done

	# The manifest is written first, so that a copy that fails half-way can be undone.
	printf '%s\n' "${created[@]}" >"$1$MANIFEST"
	install -Dm644 "$1$MANIFEST" "$DESTDIR$MANIFEST"
	for path in "${created[@]}"; do
		if [[ -d $1$path ]]; then
			mkdir -p "$DESTDIR$path"
		else
			install -m "$(stat -c %a "$1$path")" "$1$path" "$DESTDIR$path"
		fi
	done
}

remove_recorded() {
	local path paths

	mapfile -t paths < <(tac "$DESTDIR$MANIFEST")
	for path in "${paths[@]}"; do
		if [[ -d $DESTDIR$path ]]; then
			rmdir --ignore-fail-on-non-empty "$DESTDIR$path"
		else
			rm -f "$DESTDIR$path"
		fi
	done
}
