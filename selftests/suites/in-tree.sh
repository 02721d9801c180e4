#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers inside a kernel tree, added as the manual says. They are built in, and for a kernel
# without SPI, which no other suite has.
#
# Speed: slow
set -u
. selftests/lib.sh
. selftests/ktap.sh

here=drivers/gpu/drm/monolcd

# The shared source must stay as it is, so all but the path to our directory is links to it.
add_to_tree() {
	local dir

	for dir in . drivers drivers/gpu drivers/gpu/drm; do
		rm -f "$work/linux/$dir" 2>/dev/null
		mkdir -p "$work/linux/$dir"
		ln -s "$source/$dir"/* "$work/linux/$dir"
	done
	mkdir "$work/linux/$here"
	cp -r Kbuild Kconfig drivers "$work/linux/$here"
	# sed replaces each link with a file.
	sed -i "\$a source \"$here/Kconfig\"" "$work/linux/${here%/*}/Kconfig"
	# shellcheck disable=SC2016 # sed's own
	sed -i '$a obj-y += monolcd/' "$work/linux/${here%/*}/Makefile"
}

kbuild() {
	make -s -j"$(nproc)" -C "$work/linux" O="$work/out" ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- "$@" 2>&1 || echo "make $* failed"
}

# configure OPTION=VALUE...: print what Kconfig says, then our options.
configure() {
	printf 'CONFIG_%s\n' GPIOLIB=y "$@" >"$work/wanted"
	kbuild KCONFIG_ALLCONFIG="$work/wanted" allnoconfig
	sed -n 's/^CONFIG_DRM_\(MONOLCD\)/\1/p' "$work/out/.config" | paste -sd' '
}

need bc bison flex gcc gcc-aarch64-linux-gnu libc6-dev make || exit
source=$(selftests/vm/setup/source) || exit
work=$(mktemp -d "$BUILD/in-tree.XXXXXX")
trap 'rm -rf "$work"' EXIT
add_to_tree

ktap_equal "with DRM as a module, the drivers are modules too" "MONOLCD=m MONOLCD_UC1601=m" \
	"$(configure MODULES=y DRM=m DRM_MONOLCD=m DRM_MONOLCD_UC1601=y)"
ktap_equal "Kconfig selects what a built-in driver needs" "MONOLCD=y MONOLCD_T6963C=y" \
	"$(configure DRM=y DRM_MONOLCD=y DRM_MONOLCD_T6963C=y)"
ktap_equal "it builds without a warning" "" "$(kbuild $here/)"
archive=$work/out/$here/built-in.a
ktap_equal "only the chosen controller is built" t6963c.o \
	"$(ar t "$archive" | sed -n "s|.*/$here/drivers/\([^/]*\)$|\1|p")"
ktap_equal "nothing refers to SPI" "" \
	"$(aarch64-linux-gnu-nm -u "$archive" 2>&1 | grep -E ' U .*spi_|nm:')"
ktap_done
