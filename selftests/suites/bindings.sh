#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make dt-check": the bindings, their examples, and the merged overlays against them.
#
# Speed: slow
set -uo pipefail
# shellcheck source=selftests/host/overlays/lib.sh
. selftests/host/overlays/lib.sh

need dt-schema yamllint || exit
bindings=Documentation/devicetree/bindings
mkdir -p "$work"/{good,bad,examples,dt-bindings/gpio}

examples() {
	local yaml dtb

	grep '^#define GPIO_' dts/macros.dtsi >"$work/dt-bindings/gpio/gpio.h"
	for yaml in "$bindings"/display/*,*.yaml; do
		dtb=$work/examples/${yaml##*/}.dtb
		dt-extract-example "$yaml" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$work" |
			dtc -Wno-avoid_unnecessary_addr_size -O dtb -o "$dtb" || return
	done
	dt-validate -s "$work/schema.json" "$work"/examples/*.dtb
}

# add good|bad OVERLAY SETTINGS [PROPERTY]: a tree to validate, and what to blame if it is bad.
add() {
	merge "$2" "${3-}" "$work/$1/$2,${3-}${4:+@$4}.dtb"
}

# Each switch alone must give a tree that the binding accepts.
add_switches() {
	local overlay name

	for overlay in "${overlays[@]}"; do
		for name in $(comm -23 <(properties "$overlay" /__overrides__) \
			<(properties "$overlay" /__limits__)); do
			case $name in
			spi?-? | i2c?) ;;
			no-enable2 | cs-coded) ;; # These need a width; add_trees has them.
			*) add good "$overlay" "$name" || return ;;
			esac
		done
	done
}

# For each controller, the binding must accept both ends of each range that an overlay allows, and
# refuse the values just beyond them. The bindings set no limits on pins, buses and names.
add_limits() {
	local overlay name limits values low high extra
	local -A seen

	for overlay in "${overlays[@]}"; do
		for name in $(properties "$overlay" /__limits__); do
			case $overlay,$name in
			*-gpio | *-bit | *,backlight-* | *,node-name) continue ;;
			*,i2c-path | *-i2c,speed | *,addr) continue ;;
			esac
			limits=$(fdtget -ts "build/overlays/$overlay.dtbo" /__limits__ "$name")
			[[ -z ${seen[${overlay%-*} $name $limits]-} ]] || continue
			seen[${overlay%-*} $name $limits]=1

			read -ra values <<<"${limits//-/ }"
			low=${values[0]} high=${values[-1]} extra=
			case $overlay,$name in
			sbn1661g-parallel,width) extra=,no-enable2 high+=,chip-width=80 ;;
			ks0108-parallel,width) high+=,cs3-gpio=13 ;;
			st7920-*,width) extra=,height=32 high+=,height=32 ;;
			st7565-*,contrast) high+=,uc1701 ;;
			oled-*,width) high+=,sh1106 ;;
			oled-*,height) high+=,sh1107 ;;
			*,lines) extra=,rows=1 ;;
			esac
			add good "$overlay" "$name=$low$extra" || return
			add good "$overlay" "$name=$high" || return
			[[ ${values[-1]} != *[!0-9]* ]] || continue
			add bad "$overlay" "$name=$((values[-1] + 1))${high#"${values[-1]}"}" || return
			# Other hosts than the Pi may have a slower SPI clock.
			[[ $low != 0 && $name != speed ]] || continue
			add bad "$overlay" "$name=$((low - 1))$extra" || return
		done
	done
}

add_trees() {
	local overlay verdict settings property

	for overlay in "${overlays[@]}"; do
		add good "$overlay" || return
	done
	while read -r verdict overlay settings property; do
		add "$verdict" "$overlay" "$settings" "$property" || return
	done <<-'EOF'
		good uc1601-spi 9bit,no-reset,generic,keep-on-halt,backlight-gpio=18
		good uc1601-parallel 6800,rw-gpio=12,no-cs,uc1601s
		good uc1601-i2c addr=0x3e,ignore-nak,reset-gpio=25
		good st7567s-parallel rd-gpio=6,contrast=55
		good st7567s-parallel 6800,contrast=63
		good t6963c-parallel poll-busy,fs-gpio=19,dual-scan
		good st7066u-parallel 8bit,poll-busy,ws0010
		good st7066u-parallel cols=40,rows=4,enable2-gpio=13
		good sbn1661g-parallel chip-width=80,width=160,dual-cs
		good sbn1661g-parallel chip-width=80,width=80,no-enable2
		good st7066u-i2c backlight-bit-active-low,rom=a02
		good st7565-spi nt7534,contrast=36,swap-halves=0
		good ks0108-parallel poll-busy,cs-active-low
		good ks0108-parallel width=192,cs-coded
		good st7920-parallel 8bit,poll-busy
		bad st7565-spi contrast=37 contrast
		bad st7565-spi uc1701,booster=4 booster
		bad ks0108-parallel width=129 cs-gpios
		bad ks0108-parallel cs3-gpio=13 cs-gpios
		bad ks0108-parallel cs-coded cs-coded
		bad ks0108-parallel width=192,cs-coded,cs3-gpio=13 cs-gpios
		bad st7920-spi width=192 display-width-pixels
		bad uc1601-spi 9bit,dc-gpio=24 dc-gpios
		bad uc1601-spi conversion=grey conversion
		bad uc1601-spi refresh-ms=99 refresh-ms
		bad uc1601-spi backlight-gpio=18,backlight-pwm backlight-gpios
		bad uc1601-parallel 6800,rd-gpio=6 rd-gpios
		bad uc1601-parallel 6800,wr-gpio=12 wr-gpios
		bad uc1601-i2c addr=0x39 reg
		bad st7567s-parallel contrast=56 contrast
		bad st7567s-spi regulator-ratio=65,contrast=56 contrast
		bad sbn1661g-parallel no-enable2 enable-gpios
		bad sbn1661g-parallel width=61 enable-gpios
		bad st7066u-i2c d7-bit=8 expander-pins
		bad st7066u-i2c cols=21,rows=4 enable-gpios
		bad st7066u-parallel enable2-gpio=13 enable-gpios
		bad st7066u-parallel lines=1 display-height-chars
		bad sbn1661g-parallel width=123 display-width-pixels
		bad sbn1661g-parallel chip-width=80,width=80,dual-cs cs-gpios
	EOF
	add_switches && add_limits
}

# add_edited OVERLAY NODE PROPERTY FDTPUT-OPTION [VALUE]...: a fault that no parameter can make.
add_edited() {
	local dtb=$work/bad/$1,edited@$3.dtb

	merge "$1" "" "$dtb" && fdtput "$4" "$dtb" "$2" "$3" "${@:5}"
}

add_edited_trees() {
	local gpio four five

	gpio=$(fdtget "$work/base.dtb" /gpio phandle)
	four=("$gpio" 20 0 "$gpio" 21 0 "$gpio" 22 0 "$gpio" 23 0)
	five=("${four[@]}" "$gpio" 24 0)
	add_edited uc1601-spi /spi0/display@0 poll-busy -tu &&
		add_edited uc1601-spi /spi0/display@0 ignore-nak -tu &&
		add_edited uc1601-spi /spi0/display@0 spi-cpha -tu &&
		add_edited uc1601-spi /spi0/display@0 dc-gpios -d &&
		add_edited uc1601-i2c /i2c1/display@38 compatible -ts ultrachip,uc1601 &&
		add_edited st7920-spi /spi0/display@0 spi-cs-high -d &&
		add_edited t6963c-parallel /display-t6963c poll-busy -tu &&
		add_edited t6963c-parallel /display-t6963c rs-gpios -d &&
		add_edited st7567s-parallel /display-st7567s data-gpios -tu "${four[@]}" &&
		add_edited st7066u-parallel /display-st7066u data-gpios -tu "${five[@]}"
}

# dt-validate exits with 0 whatever it finds. Only our bindings apply: base.dts is no real board.
validate() {
	dt-validate -s "$work/schema.json" -l "$bindings" "$@" 2>&1
}

good_trees_pass() {
	local output trees=("$work"/good/*.dtb)

	output=$(validate -M "${trees[@]}") || return
	grep -vE '(matched on schema\(s\)|^\shttp://devicetree.org/schemas/display/.*)$' <<<"$output"
	(($(grep -c 'matched on schema' <<<"$output") == ${#trees[@]})) ||
		echo "not every tree has a node that a binding matches"
}

bad_trees_fail() {
	local output dtb property

	# One complaint a line.
	output=$(validate "$work"/bad/*.dtb | sed -z 's/\n\t/ /g') || return
	for dtb in "$work"/bad/*.dtb; do
		property=
		[[ $dtb != *@* ]] || property=${dtb##*@}
		[[ $(grep -F "$dtb: " <<<"$output" | cut -d' ' -f2-) == *"${property%.dtb}"?* ]] ||
			echo "no complaint about ${dtb##*/}"
	done
}

make_schema() {
	dt-mk-schema -j "$bindings" >"$work/schema.json"
}

check "bindings are tidy YAML" yamllint --strict -c "$bindings/.yamllint" "$bindings"
check "bindings follow the meta-schema" dt-doc-validate -u "$bindings" "$bindings"/display/*.yaml
check "bindings compile" make_schema
check "examples follow their bindings" examples
check "overlays merge, with good and bad settings" add_trees
check "merged trees can be damaged" add_edited_trees
check "good trees follow the bindings" good_trees_pass
check "each bad tree is reported" bad_trees_fail
ktap_done
