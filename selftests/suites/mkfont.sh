#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The font builder names the line of a mistake in a source.

set -eu
. selftests/lib.sh
. selftests/ktap.sh

build build/fonts/mkfont

# mkfont SOURCE: SOURCE has the escapes of printf's %b.
mkfont() {
	printf '%b' "$1" | build/fonts/mkfont /dev/stdin 3x2
}

# refuses WHAT MESSAGE SOURCE
refuses() {
	local message

	message=$(mkfont "$3" 2>&1 >/dev/null) && message="accepted: $3"
	ktap_contains "mkfont refuses $1" "$2" "$message"
}

refuses 'a missing row' ':3: expected row 2' 'a b\n#. .#\n'
refuses 'a short strip' ':2: expected row 1 of 2' 'a b\n#.\n#. .#\n'
refuses 'a stray dot' ":3: '#x' is no row of 'a'" 'a\n#.\n#x\n'
refuses 'uneven rows' ":3: '#' is no row" 'a\n#.\n#\n'
refuses 'a glyph wider than the cell' ":2: '####' is no row" 'a\n####\n####\n'
refuses 'a character drawn twice' ":1: 'äa' repeats" 'a äa\n#. .#\n#. .#\n'
refuses 'Latin-1' 'save the file as UTF-8' '\xe4 b\n#. .#\n#. .#\n'
ktap_check 'mkfont reads CRLF like LF' \
	cmp <(mkfont 'a b\n#. .#\n## .#\n') <(mkfont 'a b\r\n#. .#\r\n## .#\r\n')

ktap_done
