#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The host's tools: the test runner, the boards' tags, the cache and the glass renderer.
set -u
. selftests/lib.sh
. selftests/ktap.sh

build build/bin/glass || exit
work=$(mktemp -d "$BUILD/harness.XXXXXX")
trap 'rm -rf "$work"' EXIT

# program NAME TEXT
program() {
	printf '#!/bin/sh\n%s\n' "$2" >"$work/$1"
	chmod +x "$work/$1"
}

# verdict SUITE...: the runner's last line, and its status.
verdict() {
	selftests/run "${@/#/$work/}" 2>/dev/null | tail -n 1 | tr '\n' /
	echo "${PIPESTATUS[0]}"
}

program good 'echo ok 1 a; echo 1..1; echo ok 1 b'
program bad 'echo ok 1 a; echo not ok 2 b'
program crash 'echo ok 1 a; exit 3'
program mute 'echo okay'
program skip 'echo "ok 1 a # SKIP"'
program hang 'echo ok 1 a; exec sleep 600'
ktap_equal "the runner adds up suites" "6 passed, 0 failed/0" "$(verdict good good good)"
ktap_equal "a failed test fails the run" "3 passed, 1 failed/1" "$(verdict bad good)"
ktap_equal "so does a suite's exit status" "1 passed, 1 failed/1" "$(verdict crash)"
ktap_equal "so does a suite with no test" "0 passed, 1 failed/1" "$(verdict mute)"
ktap_equal "so does a skipped test" "0 passed, 1 failed/1" "$(verdict skip)"
ktap_contains "so does a suite that hangs" " 1 failed/1" "$(MONOLCD_SUITE_TIMEOUT=1 verdict hang)"

# These print what the guest's programs do, once for each guest.
program idle 'echo ok 1 a; echo "# runs of test-x: a=1 b=0"'
program two-guests 'echo ok 1 a; echo "# runs of test-x: a=1 b=0"; echo "# runs of test-x: a=0 b=1"'
program same-name 'echo ok 1 b; echo "# runs of test-x: b=0"; echo "# runs of test-y: b=1"'
program owner $'# Must run: x\necho ok 1 a; echo "# runs of test-x: a=1 b=1"'
program idle-owner $'# Must run: x\necho ok 1 a; echo "# runs of test-x: a=1 b=0"'
program owner-of-b $'# Must run: b\necho ok 1 b; echo "# runs of test-x: a=0 b=1"'
program absent-owner $'# Must run: x\necho ok 1 a'
unset CASE QUICK TOPICS
ktap_equal "so does a case that has no board" "1 passed, 1 failed/1" "$(verdict idle)"
ktap_equal "a board in one guest is enough" "1 passed, 0 failed/0" "$(verdict two-guests)"
ktap_equal "another program's case is not" "1 passed, 1 failed/1" "$(verdict same-name)"
ktap_equal "a suite leaves a topic to its owner" "2 passed, 0 failed/0" "$(verdict idle owner)"
ktap_equal "the owner must run each case" "2 passed, 1 failed/1" "$(verdict idle idle-owner)"
ktap_equal "but for one that has an owner of its own" "2 passed, 0 failed/0" \
	"$(verdict idle-owner owner-of-b)"
ktap_equal "an owner must start its topic" "1 passed, 1 failed/1" "$(verdict absent-owner)"
ktap_equal "unless the run is narrowed" "1 passed, 0 failed/0 1 passed, 0 failed/0" \
	"$(TOPICS=y verdict absent-owner) $(CASE=c verdict absent-owner)"
ktap_equal "a quick run frees the owner" "1 passed, 0 failed/0" "$(QUICK=1 verdict idle-owner)"
ktap_equal "but must run a topic that has none" "1 passed, 1 failed/1" "$(QUICK=1 verdict idle)"
ktap_equal "some suite starts each of the guest's test programs" "" "$(
	for source in selftests/guest/test-*.c; do
		topic=$(basename "${source#*/test-}" .c)
		grep -qE "test-$topic\b|(run_cases |TOPICS?=)('[a-z ]*)?\b$topic\b" \
			selftests/suites/*.sh || echo "$source"
	done)"

tags=$(awk '!/^(#|chip|glass)/ { for (i = 2; i <= NF; i++) print $i }' selftests/vm/boards |
	sed 's/=.*//' | grep -vx overlay | sort -u)
ktap_equal "the boards have just the tags that the suites select" "$tags" "$(
	sed -n 's/^\t*select_boards //p; s/.*|| select_boards //p' selftests/{bench,vm/demo}/run \
		selftests/suites/*.sh | grep -x '[a-z0-9 -]*' | tr ' ' '\n' | sort -u)"
ktap_contains "a tag that no board has is an error" "has the tag 'absent' 1" \
	"$(bash -c '. selftests/vm/cases.sh; select_boards absent' 2>&1) $?"

# fill COMMAND: fill the cache with it, in a process of its own as the set-up scripts do.
fill() {
	# shellcheck disable=SC2016 # for the inner shell
	bash -ec '. selftests/lib.sh; cached "$0/cache" "$0/recipe" sh -c "$1"' "$work" "$1"
}

echo 1 >"$work/recipe"
fill 'touch half; exit 1'
fill 'sleep 0.5; printf a >>../fills' &
fill 'sleep 0.5; printf a >>../fills'
wait
ktap_equal "two runs at once fill a cache once" a "$(<"$work/fills")"
ktap_check "a failed fill leaves nothing behind" test ! -e "$work/cache/half"
echo 2 >"$work/recipe"
fill 'printf b >>../fills'
ktap_equal "a changed recipe fills it again" ab "$(<"$work/fills")"
# shellcheck disable=SC2016 # for the inner shell
ktap_check "a lock's holder can take it again" \
	locked "$work/lock" timeout 120 bash -c '. selftests/lib.sh; locked "$0" true' "$work/lock"

# draw NAME PBM: the renderer's text without its caption, with / for a line's end.
draw() {
	printf %b "$2" >"$work/$1.pbm"
	build/bin/glass "$work/$1.pbm" 2>&1 | sed '/^[A-Z]/d' | tr '\n' /
}

picture='P4\n4 4\n\xc0\xa0\x10\x80'
ktap_equal "positive glass shows its dark dots" "█▀▄ /▄  ▀/" "$(draw st7567s "$picture")"
ktap_equal "negative glass shows its bright dots" " ▄▀█/▀██▄/" "$(draw uc1601 "$picture")"
ktap_equal "a narrow terminal gets Braille" "⡋⠢/" "$(COLUMNS=3 draw st7567s "$picture")"
ktap_equal "character cells stand apart" "▀▀▀▀▀ ▀▀▀▀▀/" "$(draw st7066u 'P4\n10 1\n\xff\xc0')"
ktap_contains "a short glass file is refused" "cut short" "$(draw uc1601 'P4\n8 2\n\xff')"
ktap_contains "a huge one is refused" "not a copy" "$(draw uc1601 'P4\n99999 99999\n')"
ktap_equal "an unknown controller gets the default look" "█▀▄ /▄  ▀/" "$(draw Other "$picture")"
ktap_done
