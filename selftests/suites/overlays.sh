#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The overlays, their parameters, what the manual says of them, and the parameter tool.
set -uo pipefail
# shellcheck source=selftests/host/overlays/lib.sh
. selftests/host/overlays/lib.sh

expected=selftests/host/overlays/expected.txt
build build/overlays.README || exit

# listed_cases OVERLAY: the lines of expected.txt that are about it.
listed_cases() {
	local line patterns pattern applies='' parameters

	parameters=" $(properties "$1" /__overrides__ | sed 's/^/+/' | paste -sd' ') "
	while IFS= read -r line; do
		if [[ $line == \[* ]]; then
			applies=
			read -ra patterns <<<"${line//[][]/}"
			for pattern in "${patterns[@]}"; do
				# shellcheck disable=SC2053 # It is meant as a pattern.
				[[ $1 != $pattern && $parameters != *" $pattern "* ]] || applies=1
			done
		elif [[ $applies && $line && $line != \#* ]]; then
			echo "$line"
		fi
	done < <(sed -z 's/\n\t/ /g' "$expected")
}

# ordinary_cases OVERLAY: a case for each parameter that expected.txt does not list. Such a
# parameter must set one property, of its own name. The suite "bindings" checks the vendor prefix.
ordinary_cases() {
	local name value

	for name in $(listed_cases "$1" | sed 's/ |.*//; s/.* + //; s/,/\n/g' | sed 's/=.*//' |
		sort -u | comm -13 - <(properties "$1" /__overrides__)); do
		# The highest value that the parameter takes, or none for a switch.
		value=$(fdtget -d '' -ts "build/overlays/$1.dtbo" /__limits__ "$name")
		value=${value##*[ -]}
		case $name,$value in
		generic,) echo "$name | ~compatible .*" ;;
		width,* | height,*) echo "$name=$value | display-$name-pixels $value" ;;
		*-gpio,*) echo "$name=$value | ~([a-z]+,)?${name}s ${value}L?" ;;
		*,) echo "$name | ~([a-z]+,)?$name( 1)?" ;;
		*) echo "$name=$value | ~([a-z]+,)?$name \"?$value\"?" ;;
		esac
	done
}

# A spidev's spi-cs-high is left out here; select_is_high_in_any_order checks it.
flatten() {
	fdtdump "$1" 2>/dev/null | awk -v label="$2" -f selftests/host/overlays/flatten.awk |
		sed '/spidev@.:spi-cs-high/d'
}

# tree OVERLAY SETTINGS: sets "tree" to a file that holds the merged tree, flattened.
tree() {
	tree=$work/tree-$1,${2//\//_}
	[[ ! -e $tree ]] || return 0
	merge "$1" "$2" "$work/merged.dtb" --check &&
		flatten "$work/merged.dtb" "${1/-/_}" >"$tree"
}

# compare TITLE OLD NEW "CHANGE | ...": says how the step from OLD to NEW differs from the list.
compare() {
	awk -v title="$1" -v list="$4" '
		function change(text,    item, found) {
			for (item in wanted)
				if (item == text || item ~ /^~/ && text ~ "^" substr(item, 2) "$")
					found = seen[item] = 1
			if (!found)
				print title ": unexpected: " text
		}
		BEGIN {
			for (i = split(list, item, / *\| */); i; i--)
				if (item[i] != "")
					wanted[item[i]]
		}
		NR == FNR { old[$1] = $0; next }
		{ if (old[$1] != $0) change($0); delete old[$1] }
		END {
			for (name in old)
				change("-" name)
			for (text in wanted)
				if (!(text in seen))
					print title ": missing: " text
		}' "$2" "$3"
}

default_tree() {
	flatten "$work/base.dtb" none >"$work/base"
	tree "$1" "" && compare default "$work/base" "$tree" \
		"$(listed_cases "$1" | sed -n 's/^default //p' | tr -d '\n')"
}

parameter_effects() {
	local title changes before old

	while IFS='|' read -r title changes; do
		title=${title% }
		before=
		[[ $title != *' + '* ]] || before=${title% + *}
		tree "$1" "$before" && old=$tree && tree "$1" "${title/ + /,}" &&
			compare "$title" "$old" "$tree" "|$changes" || return
	done < <(listed_cases "$1" | grep -v '^default '; ordinary_cases "$1")
}

# With its name taken out of expected.txt, an overlay stands for that of a new controller.
passes_unlisted() {
	sed "s/$1/none/" "$expected" >"$work/expected.txt"
	expected=$work/expected.txt
	[[ $(ordinary_cases "$1") ]] && default_tree "$1" && parameter_effects "$1"
}

readme_is_current() {
	diff dts/README build/overlays.README ||
		echo 'dts/README is stale; run "make overlays-readme"'
}

readme_format() {
	diff <(sed -n 's/^Name:   //p' dts/README) <(printf '%s\n' "${overlays[@]}")
	! grep -nE $'.{81}|\t| $' dts/README
}

# 0 and 1 are the HAT EEPROM's, 2 and 3 are I2C, 7 to 11 are SPI, 14 and 15 are the serial console.
default_pins_are_free() {
	local options

	options=$(properties "$1" /__overrides__ | grep -xE '8bit|poll-busy|backlight-pwm' | paste -sd,)
	tree "$1" "$options" || return
	awk '
		BEGIN {
			for (i = split("0 1 2 3 7 8 9 10 11 14 15", pin); i; i--)
				user[pin[i]] = "the Pi"
		}
		$1 ~ /(-gpios|brcm,pins)$/ {
			for (i = 2; i <= NF; i++) {
				if (($i + 0) in user)
					print $1 " shares GPIO " $i + 0 " with " user[$i + 0]
				user[$i + 0] = $1
			}
		}' "$tree"
}

select_is_high_in_any_order() {
	merge st7920-spi "$1-$2" "$work/high.dtb" &&
		fdtget "$work/high.dtb" "/$1/display@$2" spi-cs-high "/$1/spidev@$2" spi-cs-high >/dev/null
}

each_overlay() {
	local overlay status=0

	for overlay in "${overlays[@]}"; do
		"$1" "$overlay" 2>&1 | sed "s/^/$overlay: /" || status=1
	done
	return $status
}

# Each config.txt line in a README or in the manual fits the firmware's limit, and is valid.
documented_lines() {
	local overlay='' line words

	while read -r line; do
		((${#line} <= 98)) || echo "over 98 columns: $line"
		read -ra words <<<"${line//,/ }"
		case $line in
		dtoverlay=*) overlay=${words[0]#*=} words=("${words[@]:1}") ;;
		dtparam=*) words[0]=${words[0]#*=} ;;
		esac
		[[ -e build/overlays/$overlay.dtbo ]] || continue
		build/bin/dtparam --check "build/overlays/$overlay.dtbo" /dev/null "${words[@]}" ||
			echo "in: $line"
	done < <(find . -name build -prune -o \( -name 'README*' -o -name '*.rst' \) -exec sed -nE \
		's/ +#.*//; s/^ *((dtoverlay|dtparam)=.*)/\1/p' {} +)
}

# Tables give a pin of the Pi as "GPIO N, header pin M", and pictures as "M  GPIO N".
documented_header_pins() {
	local file gpio pin

	grep -roE 'GPIO [0-9]+, header pin [0-9]+|^ +[0-9]+  GPIO [0-9]+' Documentation |
		sed -E 's/:GPIO//; s/, header pin//; s/: +([0-9]+)  GPIO( [0-9]+)/\2 \1/' |
		while read -r file gpio pin; do
			((HEADER_PINS[gpio] == pin)) ||
				echo "$file: GPIO $gpio is pin ${HEADER_PINS[gpio]}, not $pin"
		done
}

# refused MESSAGE ARGUMENT...: dtparam fails with that message, and writes nothing.
refused() {
	local output

	output=$(build/bin/dtparam --check "$2" "$work/refused.dtbo" "${@:3}" 2>&1)
	[[ $? == 1 && $output == *"$1"* && ! -e $work/refused.dtbo ]] ||
		echo "${*:2}: wanted '$1', got '$output'"
	rm -f "$work/refused.dtbo"
}

bad_settings() {
	local overlay setting message

	while read -r overlay setting message; do
		refused "$message" "build/overlays/$overlay.dtbo" invert "$setting"
	done <<-'EOF'
		uc1601-spi rotation=90 unknown parameter 'rotation'; this overlay has: spi0-0
		uc1601-spi =90 unknown parameter ''
		uc1601-spi rotate=45 0 90 180 270
		uc1601-spi rotate= rotate cannot be ''
		uc1601-spi contrast=256 0-255
		uc1601-spi contrast=-1 0-255
		uc1601-spi contrast=4294967297 0-255
		uc1601-spi contrast=12x 0-255
		uc1601-spi refresh-ms=99 0 100-3600000
		uc1601-spi speed=7400001 7400000
		uc1601-spi conversion=Luma auto max luma dither
		uc1601-spi reset-gpio write reset-gpio=VALUE
		uc1601-spi reset-gpio=017 octal
		uc1601-spi 9bit=off cannot be turned off
		uc1601-spi invert=2 is a switch
		uc1601-parallel 6800=0 cannot be turned off
		uc1601-parallel node-name needs a value
		uc1601-parallel node-name=a/b letters, digits
		uc1601-i2c addr=0x39 0x38 0x3a
		uc1601-i2c i2c-path=a\n escape
		st7066u-i2c addr=27 0x20-0x27
	EOF
	refused "too long" build/overlays/uc1601-i2c.dtbo "i2c-path=$(printf '%0300d' 0)"
}

bad_files() {
	head -c 1000 build/overlays/uc1601-spi.dtbo >"$work/cut.dtbo"
	refused "not a compiled overlay" "$work/cut.dtbo"
	refused "not a compiled overlay" dts/README
	refused "not a compiled overlay" /dev/null
	refused "cannot open" "$work/absent.dtbo"
	refused "has no parameters" "$work/base.dtb" invert
}

# The tests of probe's own messages depend on this.
unchecked_values_pass() {
	build/bin/dtparam build/overlays/uc1601-spi.dtbo "$work/set.dtbo" rotate=45 &&
		[[ $(fdtget "$work/set.dtbo" /fragment@0/__overlay__/display@0 rotation) == 45 ]]
}

for name in "${overlays[@]}"; do
	check "$name merges with plain fdtoverlay to its default wiring" default_tree "$name"
	check "$name parameters change their own targets only" parameter_effects "$name"
done
check "an ordinary SPI overlay needs no line in expected.txt" passes_unlisted pcd8544-spi
check "README is what the overlays' sources generate" readme_is_current
check "README has the Pi's format and order" readme_format
check "default pins clash with nothing" each_overlay default_pins_are_free
check "both nodes of an ST7920's chip select make it active high" select_is_high_in_any_order spi0 0
check "both nodes do so on another bus too" select_is_high_in_any_order spi1 2
check "documented lines are valid and fit 98 columns" documented_lines
check "documented GPIO numbers match their header pins" documented_header_pins
check "bad settings are refused with a remedy" bad_settings
check "bad files are refused" bad_files
check "without --check, values pass as in the firmware" unchecked_values_pass
ktap_done
