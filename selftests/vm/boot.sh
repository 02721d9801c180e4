# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The body of scripts/vm.
set -Eeuo pipefail
shopt -s inherit_errexit
DIE_STATUS=125
trap 'exit 125' ERR
# shellcheck source=selftests/lib.sh
. "${BASH_SOURCE[0]%/*}/../lib.sh"
PARTS=$TOP/selftests/vm
# shellcheck source=selftests/vm/devicetree.sh
. "$PARTS/devicetree.sh"
# shellcheck source=selftests/vm/modules.sh
. "$PARTS/modules.sh"
# shellcheck source=selftests/vm/raspi0.sh
. "$PARTS/raspi0.sh"

# What the guest itself needs, and what overlays and common tests ask for.
STOCK_MODULES=(virtio_pci 9p 9pnet_virtio overlay fixed gpio_backlight i2c-dev spidev)
KERNEL_FAULTS='WARNING:|BUG:|Oops|Kernel panic|UBSAN:|Call trace:|INFO: task|suspected memory leak'
# Turn hardening off: it is slow in QEMU, and zeroed allocations would hide bugs.
COMMAND_LINE='console=ttyAMA0 loglevel=5 panic=-1 oops=panic nokaslr mitigations=off'
COMMAND_LINE+=' audit=0 lsm=capability rodata=on cma=0 init_on_alloc=0'
# Parsing BTF, checking signatures and testing ciphers would add seconds to each boot.
COMMAND_LINE+=' initcall_blacklist=bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init'
COMMAND_LINE+=',load_system_certificate_list,jent_mod_init cryptomgr.notests'

usage() {
	cat <<-EOF
		Usage: scripts/vm --board NAME[,PARAM[=VALUE]]... [OPTION]... -- COMMAND [ARG]...
		       scripts/vm --board NAME[,PARAM[=VALUE]]... [OPTION]... --view [-- COMMAND...]

		--board NAME     add a virtual module; PARAMs go to its overlay, sim-* to the simulator
		--view           give a shell, with the glass drawn live above it
		--dts FILE       apply this overlay source after the shipped ones
		--share DIR      mount DIR at /share, writable
		--kernel NAME    one of: $(names_in "$TOP/selftests/vm/setup/kernels")
		--root NAME      one of: $(names_in "$TOP/selftests/vm/setup/roots")
		--module MODULE  load a stock module or a .ko file, or offer a directory of them
		--drivers DIR    take monolcd's modules from under DIR instead of building them
		--overlays DIR   take the .dtbo files from DIR instead of building them
		--append ARGS    add to the kernel's command line
		--qemu ARG       pass one more argument to QEMU
		--icount         make one instruction one nanosecond, and skip idle time
		--smp N          give the guest N CPUs
		--timeout N      give up after N seconds (default 1800, none with --view; 0 is none)
		--no-wait        run the command even if a panel does not appear

		Boards:
		$(board_names | paste -sd' ' | fold -s)
	EOF
}

# existing TEST OPTION PATH: print the absolute PATH, if it passes test(1)'s TEST.
existing() {
	test "$1" "$3" || die "$2: cannot find '$3'"
	realpath -- "$3"
}

add_module() {
	local name=${1##*/}

	if [[ $1 == */* || $1 == *.ko ]]; then
		extra_modules+=("$(existing -e --module "$1")")
		[[ -d $1 ]] || load_modules+=("${name%%.ko*}")
	else
		extra_modules+=("$1")
		load_modules+=("$1")
	fi
}

set_option() {
	case $1 in
	--append) append+=" $2" ;;
	--board) add_board "$2" ;;
	--drivers) driver_dir=$(existing -d "$@") ;;
	--dts) extra_sources+=("$(existing -r "$@")") ;;
	--kernel) kernel_name=$2 ;;
	--module) add_module "$2" ;;
	--overlays) overlay_dir=$(existing -d "$@") ;;
	--qemu) extra_qemu+=("$2") ;;
	--root) root_name=$2 ;;
	--share) share=$(existing -d "$@") ;;
	--smp) cpus=$2 ;;
	--timeout) limit=$2 ;;
	esac
}

parse_arguments() {
	while (($#)); do
		case $1 in
		-h | --help) usage && exit ;;
		--icount) extra_qemu+=(-icount 'shift=0,sleep=off') ;;
		--no-wait) wait= ;;
		--view) view=1 ;;
		--) shift && break ;;
		--*=*) set -- "" "${1%%=*}" "${1#*=}" "${@:2}" ;;
		--append | --board | --drivers | --dts | --kernel | --module | --overlays | \
			--qemu | --root | --share | --smp | --timeout)
			(($# > 1)) || die "$1 needs a value"
			set_option "$1" "$2"
			shift
			;;
		-*) die "no option '$1'; scripts/vm --help lists them" ;;
		*) die "put -- before the command '$1'" ;;
		esac
		shift
	done
	command=("$@")

	[[ $cpus =~ ^[1-8]$ ]] || die "--smp takes a number from 1 to 8, not '$cpus'"
	[[ $limit =~ ^[0-9]*$ ]] || die "--timeout takes a number of seconds, not '$limit'"
	if [[ $view ]]; then
		((${#instances[@]})) || die "--view needs a --board to show"
		[[ -t 0 && -t 1 ]] || die "--view needs a terminal; without one, give a command instead"
		(($#)) || command=(sh)
		: "${limit:=0}"
	fi
	: "${limit:=1800}"
	((${#command[@]})) || die "give a command after --, or --view; see scripts/vm --help"
}

# qemu_path PATH: as it must stand in a list of QEMU options.
qemu_path() {
	printf %s "${1//,/,,}"
}

# serve TAG DIR [,OPTION]
serve() {
	qemu+=(-virtfs "local,mount_tag=$1,security_model=none,multidevs=remap${3-},path=$(
		qemu_path "$2")")
}

build_parts() {
	local targets=(guest-files) overlay

	((${#instances[@]} == 0)) || targets+=("build/kernels/$kernel_name/sim.done")
	[[ -z $view ]] || targets+=(build/bin/glass)
	for overlay in "${board_overlays[@]}"; do
		[[ $overlay ]] || continue
		targets+=(build/bin/dtparam)
		[[ $overlay_dir != "$BUILD/overlays" ]] || targets+=("build/overlays/$overlay.dtbo")
	done
	if [[ -z $driver_dir && " ${board_overlays[*]} ${extra_sources[*]}" == *[a-z]* ]]; then
		targets+=("build/kernels/$kernel_name/drivers.done")
		driver_dir=$BUILD/kernels/$kernel_name/drivers
	fi
	build GUEST_ARCH="$arch" "${targets[@]}" || die "the build failed"
}

# Copy all that was built, so that a later build cannot disturb this run.
stage() {
	local tree=$run/initramfs modules=("${STOCK_MODULES[@]}" "${extra_modules[@]}")
	local guest_files=guest-$arch

	((${#instances[@]} == 0)) || modules+=("$BUILD/kernels/$kernel_name/sim")
	stage_modules "$kernel" "$tree" "${modules[@]}" ${driver_dir:+"$driver_dir"}
	mkdir -p "$tree"/{bin,proc,usr/local/{bin,sbin}}
	cp "$root/bin/busybox" "$tree/bin"
	cp -r "$BUILD/${guest_files%-arm64}/." "$tree/usr/local"
	cp "$PARTS/init" "$tree"
	cp "$PARTS"/{guest,monolcd-links} "$tree/usr/local/sbin"
	(cd "$tree" && find . -print0 | cpio -o0 -H newc -R 0:0 --quiet -C 65536) >"$run/initrd"
	rm -r "$tree"
	make_devicetree >"$vm/boards"
}

# quote WORD...: for any shell, each followed by a space.
quote() {
	local word

	for word; do
		printf "'%s' " "${word//\'/\'\\\'\'}"
	done
}

write_settings() {
	echo "modules=$(quote "${load_modules[*]}") share=${share:+1} view=$view wait=$wait"
	echo "coverage=${MONOLCD_GCOV:+1}"
	echo "set -- $(quote "${command[@]}")"
}

# The guest writes to files, which unlike a pipe or a serial port lose nothing at power-off.
boot() {
	local stream relays=()

	timeout --foreground "$limit" "${qemu[@]}" </dev/null &>"$run/qemu.log" &
	guest=$!
	for stream in 1 2; do
		{
			tail -c +1 -s 0.05 -f --pid="$guest" "$vm/${streams[stream]}" >&"$stream" ||
				{ touch "$run/unread" && kill "$guest" 2>/dev/null; }
		} &
		relays+=($!)
	done
	wait "$guest" || qemu_status=$?
	guest=
	wait "${relays[@]}" || true
}

# The shell is on a virtio console, so that the kernel's messages stay out of it.
boot_with_view() {
	local index

	qemu+=(-device virtio-serial-pci -chardev 'stdio,id=shell,signal=off'
		-device 'virtconsole,chardev=shell')
	mkdir "$vm/glass"
	for index in "${!instances[@]}"; do
		[[ -z ${board_overlays[index]} ]] ||
			echo "dtoverlay=${board_overlays[index]},${board_parameters[index]}"
	done | sed 's/,$//' >"$vm/config.txt"
	{
		echo "timeout --foreground $limit $(quote "${qemu[@]}") 2>$(quote "$run/qemu.log")"
		echo "echo \$? >$(quote "$run/qemu.status")"
	} >"$run/boot"

	env -u TMUX tmux -u -L "monolcd-$$" -f "$PARTS/tmux.conf" \
		new-session "$PARTS/view" "$vm" "${instances[@]}" \; \
		split-window -v sh "$run/boot" >/dev/null || true
	rm -f "${TMUX_TMPDIR:-/tmp}/tmux-$UID/monolcd-$$"

	if [[ -s $run/qemu.status ]]; then
		qemu_status=$(<"$run/qemu.status")
	elif [[ -e $vm/terminal ]]; then
		# The user left with Ctrl-].
		echo 130 >"$vm/status"
	else
		die "tmux cannot use this terminal; check TERM"
	fi
}

# fail STATUS MESSAGE: with the kernel's log, from where the guest's own scripts start.
fail() {
	local log=$vm/dmesg

	# The console also has what came at power-off, or before the command cleared the log.
	if ! grep -qsaE "$KERNEL_FAULTS" "$log" && grep -qaE "$KERNEL_FAULTS" "$run/console" ||
		[[ ! -s $log ]]; then
		log=$run/console
	fi
	awk -v faults="$KERNEL_FAULTS" '
		/Run \/init as init process/ && !fault { text = ""; next }
		{ sub(/\r$/, ""); text = text $0 "\n"; fault += $0 ~ faults }
		END { printf "%s", text }' "$log" >&2
	DIE_STATUS=$1 die "$2"
}

verdict() {
	if grep -qsaE "$KERNEL_FAULTS" "$run/console" "$vm/dmesg"; then
		fail 125 "the guest's kernel reported a fault"
	elif [[ -e $run/unread ]]; then
		# Nobody reads the output any more: end as SIGPIPE would.
		exit 141
	elif ((qemu_status == 124)); then
		fail 124 "the guest was still running after $limit seconds; --timeout allows more"
	elif [[ -s $vm/error ]]; then
		fail 125 "$(<"$vm/error")"
	elif ((qemu_status)) || [[ ! -s $vm/status ]]; then
		cat "$run/qemu.log" >&2
		fail 125 "the guest stopped before the command ended"
	fi
	trap - ERR
	return "$(<"$vm/status")"
}

clean_up() {
	[[ -z $guest ]] || kill "$guest" 2>/dev/null || true
	rm -rf "$run"
}

kernel_name=${MONOLCD_KERNEL:-6.12} root_name=minimal overlay_dir=$BUILD/overlays
append='' cpus=1 driver_dir='' limit='' share='' view='' wait=1
extra_modules=() extra_qemu=() extra_sources=() load_modules=()
guest='' qemu_status=0 streams=(stdin stdout stderr)
parse_arguments "$@"

need cpio device-tree-compiler gcc kmod libc6-dev make qemu-system-arm xz-utils ${view:+tmux}
kernel=$("$TOP/selftests/vm/setup/kernel" "$kernel_name")
[[ -e $kernel/Image ]] || die "kernel $kernel_name is only built against, not booted"
arch=arm64 cpu=cortex-a53
[[ ! -f $kernel/arch ]] || arch=$(<"$kernel/arch")
[[ ! -f $kernel/cpu ]] || cpu=$(<"$kernel/cpu")
root=$("$TOP/selftests/vm/setup/root" "$root_name" "$arch")
build_parts

run=$(mktemp -d "$BUILD/vm.XXXXXX")
trap clean_up EXIT
vm=$run/vm dtb=$run/dtb
mkdir "$vm"
touch "$vm"/{stdout,stderr} "$run/console"
write_settings >"$vm/settings"

# Without LPAE, a 32-bit kernel reaches no device above 4 GiB.
case $arch in
arm64) qemu=(qemu-system-aarch64 -machine virt -cpu "$cpu" -m 1024) ;;
armhf) qemu=(qemu-system-arm -machine 'virt,highmem=off' -cpu "$cpu" -m 1024) ;;
armel) raspi0_machine ;;
esac
qemu+=(-smp "$cpus" -nodefaults -display none -no-reboot -nic none "${extra_qemu[@]}")
locked "$BUILD/make.lock" stage
qemu+=(-kernel "$kernel/Image" -initrd "$run/initrd" -dtb "$dtb"
	-chardev "file,id=log,path=$(qemu_path "$run/console")" -serial chardev:log
	-append "$COMMAND_LINE$append")
if [[ $arch == armel ]]; then
	raspi0_carry
else
	serve root "$root" ,readonly=on
	serve vm "$vm"
	[[ -z $share ]] || serve share "$share"
fi

if [[ $view ]]; then
	boot_with_view
else
	boot
fi
[[ $arch != armel ]] || raspi0_collect
[[ -z ${MONOLCD_GCOV-} || ! -d $vm/gcov ]] || mv "$vm/gcov" "$MONOLCD_GCOV/${run##*/}"
verdict
