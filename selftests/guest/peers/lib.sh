# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The kernel's own drivers on the virtual panels. Each function builds one from Debian's source,
# and sets the array "peer" to the arguments of scripts/vm that boot it. Its argument holds more
# options for the board, such as ",sim-untimed".
# shellcheck disable=SC2034 # the caller reads "peer"

# peer_hd44780 4bit|8bit [OPTIONS]: /dev/lcd
peer_hd44780() {
	local modules

	modules=$(selftests/vm/setup/module 6.12 drivers/auxdisplay \
		CONFIG_CHARLCD=m CONFIG_HD44780_COMMON=m CONFIG_HD44780=m) || return
	peer=(--kernel 6.12 --module "$modules" --board "st7066u-$1,sim-unbound${2-}"
		--dts selftests/guest/peers/hd44780.dtso)
	[[ $1 == 4bit ]] || peer+=(--dts selftests/guest/peers/hd44780-8bit.dtso)
}

# ssd130x_overlay BOARD [INDEX]: print the path of an overlay that puts ssd130x on the guest's board
# of that index, or on its last.
ssd130x_overlay() {
	local chip=${1%%-*} sim=${2:+sim$2_} file=$BUILD/ssd130x/$1-${2-last}.dtso
	local vendor=solomon column=0 bus=${sim}i2c wiring='reg = <0x3c>;' spidev=

	[[ $chip != sh1106 ]] || vendor=sinowealth column=2
	[[ $sim ]] || bus=i2c_arm
	if [[ $1 == *-spi ]]; then
		bus=${sim}spi
		[[ $sim ]] || bus=spi0
		spidev="&${sim}spidev0 { status = \"disabled\"; };"
		wiring="reg = <0>; spi-max-frequency = <4000000>;
			dc-gpios = <&${sim}gpio 24 0>; reset-gpios = <&${sim}gpio 25 1>;"
	fi
	mkdir -p "${file%/*}"
	cat >"$file.$$" <<-EOF
		/dts-v1/;
		/plugin/;
		$spidev
		&$bus {
			#address-cells = <1>;
			#size-cells = <0>;
			oled {
				compatible = "$vendor,$chip";
				$wiring
				solomon,width = <128>;
				solomon,col-offset = <$column>;
				solomon,page-offset = <0>;
				solomon,com-invdir;
			};
		};
	EOF
	mv "$file.$$" "$file" && echo "$file"
}

# ssd130x_modules KERNEL
ssd130x_modules() {
	selftests/vm/setup/module "$1" drivers/gpu/drm/solomon CONFIG_DRM_SSD130X{,_SPI,_I2C}=m
}

# peer_ssd130x [OPTIONS [KERNEL [BOARD]]]: a DRM card and a framebuffer. No board may follow it.
peer_ssd130x() {
	local kernel=${2:-6.12} board=${3:-sh1106-spi} modules overlay

	modules=$(ssd130x_modules "$kernel") && overlay=$(ssd130x_overlay "$board") || return
	peer=(--kernel "$kernel" --module "$modules" --board "$board,sim-unbound${1-}"
		--dts "$overlay")
}

# peer_fbtft: a framebuffer on the first board, a KS0108 that the caller adds. fbtft-spi.dtso puts
# it on two more.
peer_fbtft() {
	local modules

	modules=$(selftests/vm/setup/module 6.12 drivers/staging/fbtft \
		CONFIG_FB_TFT{,_PCD8544,_UC1701,_AGM1264K_FL}=m \
		"CFLAGS_fbtft-core.o=-include $TOP/selftests/guest/peers/fbtft-backlight.h") || return
	peer=(--kernel 6.12 --module "$modules" --dts selftests/guest/peers/fbtft-ks0108.dtso)
}
