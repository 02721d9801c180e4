# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the suites "command" and "draw" share. They run the command under ASan and UBSan.
# With MONOLCD_KERNEL=6.12-armhf, they run the guest's 32-bit build instead, on the host as well.

# shellcheck source=selftests/vm/cases.sh
. selftests/vm/cases.sh
# shellcheck source=selftests/ktap.sh
. selftests/ktap.sh

need netpbm || exit
build build/host/monolcd installable || exit
work=$(mktemp -d "$BUILD/command.XXXXXX")
trap 'rm -rf "$work"' EXIT
PATH=$BUILD/host:$PATH
if [[ ${MONOLCD_KERNEL-} == *-armhf ]]; then
	need qemu-user && build GUEST_ARCH=armhf guest-files && mkdir "$work/armhf" || exit
	printf '#!/bin/bash\nexec qemu-arm -L %q %q "$@"\n' "$CACHE/roots/minimal-armhf" \
		"$BUILD/guest-armhf/bin/monolcd" | install /dev/stdin "$work/armhf/monolcd"
	PATH=$work/armhf:$PATH
fi
export LC_ALL=C.UTF-8
# A sanitizer's report must not pass for a refusal.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

# refuses NAME MESSAGE ARG...: monolcd ARG... exits with 1, says MESSAGE and prints nothing else.
refuses() {
	local said

	said=$(monolcd "${@:3}" 2>&1 >"$work/stdout")
	said="status $?, $(wc -c <"$work/stdout") bytes out: $said"
	[[ $said == "status 1, 0 bytes out: "*"$2"* ]]
	ktap_result $? "$1" "$said"
}

# guest SCENE [OPTION]...
guest() {
	scripts/vm --share "$work" "${@:2}" -- command.sh "$1" || ktap_result 1 "the guest's $1 scene"
}
