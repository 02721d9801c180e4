# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# What the guest's scripts of suites/clients.sh share.

# shellcheck source=selftests/ktap.sh
. /usr/local/lib/ktap.sh

export examples=/usr/local/share/doc/monolcd/examples
# Poll slowly: each poll starts several programs, which compete for the guest's only CPU.
export patience=300 pause=1
# The root has no compiled modules, and compiling them is most of what Python does in a guest.
export PYTHONPYCACHEPREFIX=/tmp/pycache

has_ended() {
	! kill -0 "$1" 2>/dev/null
}

# recipe REGEX: the manual's first command that matches, on one line.
recipe() {
	sed -n ':join; /\\$/ { N; s/\\\n *//; b join; }; s/^    //p' /share/clients.rst |
		grep -m 1 -- "$1" || echo "the manual has no '$1'; exit 1"
}

# The glass of uc1601-spi as 64 lines, with a # for each bright dot.
picture() {
	tail -c 1024 /run/monolcd/uc1601-spi/sim/glass | od -An -v -tu1 | awk '{
		for (i = 1; i <= NF; i++)
			for (bit = 128; bit >= 1; bit /= 2)
				printf "%s", int($i / bit) % 2 ? "." : "#"
		print ""
	}'
}

is_black() {
	! picture | grep -q '#'
}

# A clock in the middle has marks all round, further out than its hands reach.
shows_a_dial() {
	picture | awk '{
		y = NR - 32.5
		for (x = -31.5; x < 32; x++)
			if (x * x + y * y >= 23 * 23 && x * x + y * y <= 30 * 30)
				seen[x < 0, y < 0, x * x < y * y, substr($0, x + 65.5, 1)] = 1
	} END {
		for (octant_and_shade in seen)
			count++
		exit count != 8 * 2
	}'
}
