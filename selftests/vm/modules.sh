# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The guest's /lib/modules. It holds only the modules that a run can need, uncompressed: indexing
# Debian's 4,000 on the host, or unpacking some in the guest, would take longer than the boot.

# place_module FILE: copy it into the current directory, uncompressed.
place_module() {
	local name=${1##*/}

	case $name in
	*.ko) cp "$1" . ;;
	*.ko.xz) xz -dc "$1" >"${name%.xz}" ;;
	*) die "cannot read the module $1; give a .ko or a .ko.xz" ;;
	esac
}

# stock_module KERNEL_DIR NAME: copy one of the kernel's own. Fails if there is no such module.
stock_module() {
	local file

	file=$(grep -m 1 "/${2//[-_]/[-_]}\.ko$" "$1/modules/modules.order") &&
		place_module "$1/modules/$file"*
}

builtin_module() {
	grep -q "/${2//[-_]/[-_]}\.ko$" "$1/modules/modules.builtin"
}

# stage_modules KERNEL_DIR ROOT MODULE...: fill ROOT/lib/modules with these and what they depend
# on. A MODULE is the absolute path of a file or a directory, or the name of a stock module.
stage_modules() (
	local release module file wanted
	local -A seen

	release=$(basename "$(realpath "$1/modules")")
	mkdir -p "$2/lib/modules/$release"
	cd "$2/lib/modules/$release" || exit
	cp "$1"/modules/modules.{order,builtin,builtin.modinfo} .

	for module in "${@:3}"; do
		if [[ $module == /* ]]; then
			while IFS= read -r file; do
				place_module "$file"
			done < <(find -H "$module" -name '*.ko' -o -name '*.ko.[a-z]z' -o -name '*.ko.zst')
		else
			builtin_module "$1" "$module" || stock_module "$1" "$module" || true
		fi
	done

	until [[ ${wanted-start} == '' ]]; do
		for file in *.ko; do
			seen[${file//-/_}]=1
		done
		wanted=
		for module in $(modinfo -F depends ./*.ko 2>/dev/null | tr , '\n' | sort -u); do
			[[ ${seen[${module//-/_}.ko]-} ]] && continue
			stock_module "$1" "$module" ||
				die "a module depends on $module, which is missing; add it with --module"
			wanted=1
		done
	done
	depmod -b "$2" "$release"
)
