# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # config.sh comes first
#
# Panels by name, and monolcd wiring.

mapfile -t names < <(monolcd panels --names)
ktap_equal "panels lists every line of the catalogue" "$(grep -c '^[^#]' dts/panels)" "${#names[@]}"
ktap_equal "names differ from each other and from the overlays' in more than punctuation" "" "$(
	{ printf '%s\n' "${names[@]}" && basename -a -s .dtbo "$BUILD"/overlays/*; } |
		tr -cd 'a-z0-9\n' | sort | uniq -d)"
ktap_contains "panels shows what is printed, the source and the line" \
	"JLX12864: ST7567, 128x64 (from u8g2) st7567s-spi,bias-ratio=7," "$(monolcd panels | xargs -d'\n' | tr -s ' ')"

jlx=bias-ratio=7,regulator-ratio=45
dark=glass=positive,invert
edits "a panel is enabled by its name" '' "dtoverlay=st7567s-spi,$jlx,contrast=10,$dark\n" \
	enable jlx12864
edits "in any case and punctuation" '' "$spi,glass=negative,9bit\n" enable GH12864_20 9bit
edits "the user's parameters replace the catalogue's" '' \
	"dtoverlay=st7567s-spi,$jlx,contrast=20,invert\n" enable JLX12864,Contrast=20 invert
edits "another bus can be named" '' \
	"dtoverlay=st7567s-i2c,$jlx,contrast=10,addr=0x3c,$dark\n" enable jlx12864 I2C addr=3c
edits "where the panel stays the same glass" '' \
	"dtoverlay=st7567s-parallel,$jlx,contrast=10,generic,glass=positive\ndtparam=invert\n" \
	enable jlx12864 parallel
edits "and needs no word for its chip" '' "dtoverlay=uc1601-i2c,height=32,contrast=223,$dark\n" \
	enable uc1601s-128x32 i2c
while read -r line words; do
	# shellcheck disable=SC2086 # several words
	edits "the polarity of $words" '' "dtoverlay=$line\n" enable $words
done <<-EOF
	pcd8544-spi,$dark nokia5110
	pcd8544-spi,$dark nokia5110 invert
	pcd8544-spi,glass=positive,invert=0 nokia5110 invert=0
	st7565-spi,uc1701,$dark mini12864
	pcd8544-spi pcd8544-spi
	st7920-spi,glass=negative 12864b-blue
	st7920-spi,$dark 12864b-blue Glass=Positive
	uc1601-spi,generic,$dark gh12864-20 generic
	st7066u-i2c,generic lcd1602-i2c
	oled-i2c,sh1106 sh1106
	oled-spi SSD1306-SPI
	oled-i2c,ssd1309,reset-gpio=25 ssd1309 i2c
	ks0108-parallel,glass=negative ks0108-128x64 glass=negative
	ks0108-parallel,invert ks0108-128x64 invert
EOF
ktap_contains "an invert that may be meant for blue glass brings advice" "glass=negative" "$said"
edits "an older line gets the polarity when it is enabled again" 'dtoverlay=st7920-spi,invert\n' \
	'dtoverlay=st7920-spi,glass=negative\n' enable 12864b-blue
edits "--change takes a chip's name alone as a parameter" 'dtoverlay=oled-i2c,sh1106,ssd1306\n' \
	'dtoverlay=oled-i2c,sh1106\n' enable --change sh1106
edits "disable takes the name too" "$other$spi\n" "$other" disable gh12864-20
keeps "a bus that the module lacks is refused" '' "not made for uc1601-i2c" enable gh12864-20 i2c
keeps "and one that the chip lacks" '' "has no such bus" enable lgm240128a1 spi
keeps "and a backpack for two chips" '' "needs st7066u-parallel" enable hd44780-40x4 i2c
while read -r typed nearest; do
	keeps "for '$typed', the nearest panel is $nearest" '' "nearest are:"$'\n'"  $nearest " enable "$typed"
done <<-'EOF'
	jxl12864 jlx12864
	HYG1223204C-YF61L-VA hyg1223204c
	2004A lcd2004-i2c
	open-smart os12864
	12864B-V2.0 12864b
	5110 nokia5110
	ssd1306-128x64 ssd1306
	0.91 ssd1306-128x32
EOF

# shellcheck disable=SC2016 # the backquotes are reST
ktap_equal "the manual's commands for enabling a panel work" "" "$(
	grep -rhoE '(^ *|``)sudo monolcd enable [a-z][^#`]*' README.md Documentation | while read -ra words; do
		: >"$config"
		monolcd enable --config "$config" "${words[@]:3}" &>/dev/null || echo "${words[*]}"
	done)"

# wires LINES ARG...: "GPIO=NAME" for each wire that is drawn with that config.txt.
wires() {
	printf %b "$1" >"$config"
	monolcd wiring --config "$config" "${@:2}" |
		grep -oE '[^ ].* <-- +GPIO [0-9]+|GPIO [0-9]+ +--> .*' |
		sed -E 's/(.*) <-- +GPIO (.*)/\2=\1/; s/GPIO ([0-9]+) +--> /\1=/' | sort -n | paste -sd' '
}

usual="8=/CS 10=D3/SDA 11=D0/SCK 24=CD 25=RST"
ktap_equal "wiring reads the overlay" "$usual" "$(wires '' gh12864-20)"
ktap_equal "with the user's parameters, and the bus as config.txt sets it up" \
	"5=RST 6=/CS 12=light's switch 20=D3/SDA 21=D0/SCK" \
	"$(wires 'dtoverlay=spi1-2cs,cs1_pin=6\n' gh12864-20 spi1-1 9bit reset-gpio=5 \
		backlight-pwm-gpio=12)"
ktap_equal "without a name, it draws what is enabled" "23=SDA 24=SCL" \
	"$(wires 'dtoverlay=i2c-gpio\ndtoverlay=st7066u-i2c\ndtparam=i2c-path=i2c_gpio\n')"
ktap_equal "to which parameters can be added" "5=RST 8=/CS 10=D3/SDA 11=D0/SCK 22=CD" \
	"$(wires "$spi,dc-gpio=22,reset-gpio=4\n" Reset_GPIO=5)"
ktap_equal "with a name, that overlay's own entry is no rival" "$usual" \
	"$(wires "$spi,dc-gpio=22\n" gh12864-20 2>&1)"
ktap_equal "a chip's name is a panel's, although the enabled overlay has such a parameter" \
	"8=CS 10=D1, MOSI or SDA 11=D0, SCK or SCL 24=DC 25=RES" "$(wires 'dtoverlay=oled-i2c\n' ssd1309)"
ktap_equal "an OLED has no backlight to wire" "" "$(monolcd wiring sh1106 spi | grep -i light)"
ktap_contains "a clash with another line is pointed out" "GPIO 24 cannot serve both" \
	"$(wires "$spi\n" bc-1602c 2>&1)"
ktap_equal "and config.txt is left alone" "$spi" "$(<"$config")"
: >"$config"
refuses "two wires on one pin are not drawn" "both reset-gpio and dc-gpio" \
	wiring --config "$config" gh12864-20 dc-gpio=25
refuses "nor is a GPIO that the header lacks" "keeps GPIO 48" \
	wiring --config "$config" gh12864-20 dc-gpio=48
refuses "wiring needs a panel" "no panel is enabled" wiring --config "$config"
ktap_contains "away from a Pi, it takes the overlays that were built" "GPIO 24 --> CD" \
	"$(monolcd wiring gh12864-20)"
# The catalogue is the same on every processor.
[[ ${QUICK-} ]] || ktap_equal "every panel can be drawn" "" \
	"$(for name in "${names[@]}"; do { monolcd wiring "$name" >/dev/null; } 2>&1; done)"

ktap_equal "each GPIO is on its pin of the header" "${HEADER_PINS[*]}" "$(
	monolcd wiring bc-1602c | tr -d '[]' |
		sed -nE 's/(GPIO [0-9]+|V|GND) +([0-9]+) +([0-9]+) +(GPIO [0-9]+)?/\n\1 \2\n\4 \3\n/p' |
		grep -E '^GPIO [0-9]+ [0-9]+$' | sort -k2n | cut -d' ' -f3 | paste -sd' ')"

while IFS='|' read -r entry text; do
	ktap_contains "the wiring of $entry has '$text'" "$text" "$(monolcd wiring "$entry" | tr -s ' ')"
done <<-'EOF'
	gh12864-20|VDD <-- 3.3 V [ 1]
	gh12864-20|BM0 GND
	gh12864-20,9bit|BM0 3.3 V
	gh12864-20,parallel,6800|WR0 GND
	lgm240128a1|[ 2] 5 V --> VDD
	lgm240128a1|/RD 5 V
	lgm240128a1,font-width=6|FS 5 V
	lgm240128a1,poll-busy|74LVC8T245
	hyg1223204c|74HCT245
	sed1520-160x32|CS2 <-- GPIO 6 [31]
	bc-1602c|R/W GND
	weh001602|an OLED has no contrast pin
	ks0108-192x64|CS3 <-- GPIO 13 [33]
	ks0108-192x64-coded|CSA <-- GPIO 6 [31]
	12864b|PSB GND, unless
	12864b|BLA or LED+ 5 V through a resistor
	12864b,backlight-pwm|BLK or LED- GND through the light's switch
	ks0108-128x64|BLA or LED+ 5 V through a resistor
	ks0108-128x64|BLK or LED- GND
	12864b,parallel|PSB 5 V
	reprap-12864|[ 2] 5 V --> VDD
	nokia5110|VCC <-- 3.3 V [ 1]
	mini12864|GPIO 8 --> EXP1 6
	mini12864|[ 2] 5 V --> EXP1 10
	Mini12864_RGB|GPIO 8 --> EXP1 3
	mini12864-rgb|WS2811 on EXP1 6
	gfx-hat|A0, RS or DC <-- GPIO 6 [31]
	lcd1602-i2c|level shifter <-- 3.3 V [ 1]
	ssd1306|Some have VCC first
	ssd1309,i2c|GPIO 25 --> RES
	oled-i2c,ssd1309|stays dark without a reset
	waveshare-oled-hat|nothing to wire
EOF

# In the manual, a comment "wiring: ARGUMENT" stands before each picture of a panel's wires.
while IFS=: read -r page number entry; do
	ktap_equal "$page draws $entry as the command does" "$(wires '' "$entry")" "$(
		sed -n "$((number + 3)),\$p" "$page" | sed '/^[^ ]/,$d' |
			sed -nE 's/^ +[0-9]+  GPIO ([0-9]+) .*> ([^ ]+( [^ ]+)*).*/\1=\2/p' |
			sort -n | paste -sd' ')"
done < <(grep -rn '^\.\. wiring: ' Documentation | sed 's/\.\. wiring: //')
ktap_equal "each module's page has such a picture" "" \
	"$(grep -L '^\.\. wiring: ' Documentation/modules/*)"
