# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# KTAP output for shell tests. The guest has it as /usr/local/lib/ktap.sh.

ktap_count=0
ktap_failed=0

# ktap_diag TEXT
ktap_diag() {
	printf '%s\n' "$1" | sed 's/^/# /'
}

# ktap_result STATUS NAME [DIAGNOSTIC]: passes if STATUS is 0, and else shows DIAGNOSTIC.
ktap_result() {
	ktap_count=$((ktap_count + 1))
	if [ "$1" = 0 ]; then
		printf 'ok %d %s\n' "$ktap_count" "$2"
	else
		ktap_failed=$((ktap_failed + 1))
		[ -z "${3-}" ] || ktap_diag "$3"
		printf 'not ok %d %s\n' "$ktap_count" "$2"
	fi
}

# ktap_check NAME COMMAND...: passes if COMMAND, run in a subshell, succeeds.
ktap_check() {
	ktap_status=0
	ktap_output=$(shift && "$@" 2>&1) || ktap_status=$?
	ktap_result "$ktap_status" "$1" "$ktap_output"
}

# ktap_equal NAME WANTED SEEN
ktap_equal() {
	if [ "$2" = "$3" ]; then
		ktap_result 0 "$1"
	else
		ktap_result 1 "$1" "$(printf 'wanted: %s\nseen:   %s' "$2" "$3")"
	fi
}

# ktap_contains NAME PART TEXT
ktap_contains() {
	case $3 in
	*"$2"*) ktap_result 0 "$1" ;;
	*) ktap_result 1 "$1" "$(printf 'wanted: %s\nin:     %s' "$2" "$3")" ;;
	esac
}

# eventually COMMAND...: wait for it to succeed, for $patience polls that are $pause seconds apart.
eventually() {
	for _ in $(seq "${patience:-300}"); do
		! "$@" || return 0
		sleep "${pause:-0.2}"
	done
	return 1
}

# Print the plan, and fail if a test did.
ktap_done() {
	echo "1..$ktap_count"
	[ "$ktap_failed" = 0 ] && [ "$ktap_count" != 0 ]
}
