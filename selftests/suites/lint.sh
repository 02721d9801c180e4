#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Style and static checks of the whole tree. "make lint" runs this.
#
# Speed: slow
set -u
# shellcheck source=selftests/lib.sh
. selftests/lib.sh
# shellcheck source=selftests/ktap.sh
. selftests/ktap.sh

# Checks that programs outside the kernel cannot meet. Kernel code has no exemption.
PROGRAM_IGNORES=(
	--ignore PREFER_DEFINED_ATTRIBUTE_MACRO	# there is no __printf() or __weak
	--ignore PREFER_KERNEL_TYPES		# nor u8
	--ignore ARRAY_SIZE			# nor that macro
	--ignore EXPORT_SYMBOL			# nor modules: a stand-in header defines it away
	--ignore CAMELCASE			# libraries choose their own names
)

# files [TEST]...: the project's files that pass find(1)'s TESTs, each ended by a NUL.
files() {
	find . \( -name .git -o -path ./build \) -prune -o -type f \( "${@:--true}" \) -printf '%P\0'
}

# scripts_in REGEX: files whose first line is a #! for that interpreter.
scripts_in() {
	# shellcheck disable=SC2016 # awk's own
	files | xargs -0 awk -v program="^#!.*($1)" \
		'{ if ($0 ~ program) printf "%s%c", FILENAME, 0; nextfile }'
}

# checkpatch WANTED [OPTION]...: kernel code if WANTED is "-z", and all other C if it is "-zv".
# It runs among links to the tree, because it leaves a cache in its current directory.
checkpatch() {
	files -name '*.[ch]' | grep "$1" -E '^(drivers|selftests/sim)/' |
		env -C "$work/tree" xargs -0 -n 8 -P "$(nproc)" "$source/scripts/checkpatch.pl" \
			--strict --no-tree -q --terse --show-types --no-summary "${@:2}" -f
}

shell_is_clean() {
	{ files -name '*.sh' && scripts_in 'sh$'; } | sort -zu | xargs -0 shellcheck -f gcc
}

# Test code needs no annotations, but what it has must hold.
python_is_clean() {
	local file

	/usr/bin/flake8 --max-line-length 100 "$@" || return
	for file; do
		[[ $file == selftests/* ]] || /usr/bin/mypy --cache-dir=/dev/null --strict \
			--ignore-missing-imports "$file" || return
	done
}

all_have_licences() {
	local file status=0

	while IFS= read -rd '' file; do
		head -n 3 "$file" | grep -q 'SPDX-License-Identifier: (\?GPL-2.0-only' && continue
		echo "$file has no SPDX line"
		status=1
	done < <(files ! -name LICENSE ! -name '*.png')
	return $status
}

# includes TREE: each C file in TREE, with each header in TREE that it includes.
includes() (
	cd "$1" || exit
	grep -ro --include='*.[ch]' '^#include "[^"]*' | while IFS=':"' read -r file _ header; do
		[[ ! -e $(dirname "$file")/$header ]] || header=$(dirname "$file")/$header
		[[ ! -e $header ]] || echo "$file $(realpath --relative-to=. "$header")"
	done | grep -v ' \.\./'
)

# includes_run_one_way TREE FOLDER...: a file may include headers of its own folder and of the
# later ones, and no headers may form a circle. "." stands for the files at the top of TREE.
includes_run_one_way() {
	includes "$1" | tsort >/dev/null || return
	includes "$1" | awk -v folders="${*:2}" '
		function folder(path) { return sub(/\/.*/, "", path) ? path : "." }
		BEGIN { for (n = split(folders, name); n; n--) level[name[n]] = n }
		!level[folder($1)] || level[folder($2)] < level[folder($1)] {
			print $1 " may not include " $2
			status = 1
		}
		END { exit status || !NR }'
}

# A controller sees only monolcd.h and its spec. Only drm/ and compat/ see DRM, except for
# drm_rect.h, which is plain geometry.
private_headers_stay_private() {
	! includes drivers | grep '^[^/]* .*/' | grep -vE ' (core/monolcd.h$|spec/)' &&
		! grep -r '^#include <drm/' drivers | grep -vE '^drivers/(drm|compat)/|<drm/drm_rect.h>'
}

# calls_run_one_way OBJECT...: tsort names the files of any circle.
calls_run_one_way() (
	set -o pipefail
	aarch64-linux-gnu-nm -Ag "$@" | awk '
		{ sub(/:[0-9a-f]*$/, "", $1) }
		$2 == "U" { user[++count] = $1; symbol[count] = $3 }
		$2 == "T" { home[$3] = $1 }
		END { for (; count; count--) if (symbol[count] in home) print user[count], home[symbol[count]] }' |
		tsort >/dev/null
)

# objects_in DIR: those that are made from a C file.
objects_in() {
	find "$1" -name '*.c' ! -name '*.mod.c' | sed 's/c$/o/'
}

# kbuild_is_silent NAME SOURCE...: both gcc and sparse only warn, so any output is a failure.
kbuild_is_silent() {
	mkdir "$work/$1"
	cp -r "${@:2}" "$work/$1"
	"$kernel/make" -s -j"$(nproc)" M="$work/$1" W=1 C=1 modules >"$work/log" 2>&1 ||
		echo "the build failed" >>"$work/log"
	! grep '' "$work/log"
}

pages_need_no_sphinx() {
	find Documentation -name '*.rst' -print0 |
		xargs -0 -I{} /usr/bin/rst2html --halt=warning --no-file-insertion {} /dev/null
}

need gcc-aarch64-linux-gnu make perl python3-docutils shellcheck sparse || exit
source=$(selftests/vm/setup/source) || exit
kernel=$(selftests/vm/setup/kernel 6.12) || exit
work=$(mktemp -d "$BUILD/lint.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir "$work/tree"
ln -s "$TOP"/* "$work/tree"

ktap_check "checkpatch --strict: kernel code" checkpatch -z
ktap_check "checkpatch --strict: programs" checkpatch -zv "${PROGRAM_IGNORES[@]}"
ktap_check "shellcheck" shell_is_clean
mapfile -d '' python < <({ files -name '*.py' && scripts_in python; } | sort -zu)
if ((${#python[@]})); then
	need flake8 mypy || exit
	ktap_check "flake8 and mypy" python_is_clean "${python[@]}"
fi
ktap_check "every file names its licence" all_have_licences
ktap_check "W=1 and sparse: drivers" kbuild_is_silent drivers Kbuild drivers
ktap_check "W=1 and sparse: simulator" kbuild_is_silent sim selftests/sim/*
ktap_check "includes run one way through the drivers' folders" \
	includes_run_one_way drivers . drm core bus picture plan text spec compat
ktap_check "includes run one way through the command's folders" \
	includes_run_one_way scripts/monolcd commands boot overlay panel .
ktap_check "controllers see no private header, and only drm/ sees DRM" private_headers_stay_private
# MAX(end - now_ms(), 0) can be negative, and poll() then waits for ever.
ktap_equal "no MIN() or MAX() reads the clock, as they would do so twice" "" \
	"$(grep -rnE '\bM(IN|AX)\([^;]*now_[mu]s\(' scripts selftests --include='*.[ch]')"
build guest-files
mapfile -t objects < <(objects_in "$work/drivers" && objects_in "$work/sim")
ktap_check "no two files of the drivers, the simulator or its tests call each other" \
	calls_run_one_way "${objects[@]}" build/guest-obj/{models,lib}/*.o build/guest-obj/models.o
ktap_check "the benchmark builds without a warning" build build/bench/{bench,ioctls.so}
ktap_check "the manual builds without a warning" build htmldocs
ktap_check "each of its pages reads without Sphinx" pages_need_no_sphinx
ktap_equal "the README's links lead somewhere" "" "$(
	grep -oE '\]\([^)#]+' README.md | cut -c 3- | xargs ls -d 2>&1 >/dev/null)"
ktap_equal "the README links the page of every LCD module" "" "$(
	for page in Documentation/modules/*.rst; do
		grep -qF "($page)" README.md || echo "$page"
	done)"
ktap_done
