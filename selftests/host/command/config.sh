# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # lib.sh sets $work
#
# monolcd enable and disable. File contents are written as for printf's %b.

boot=$work/boot
config=$boot/config.txt
mkdir "$boot"
cp -r "$BUILD/overlays" "$boot"

# edits NAME BEFORE AFTER COMMAND [ARG]...: leaves the output in $said.
edits() {
	local status

	printf %b "$2" >"$config"
	said=$(monolcd "$4" --config "$config" "${@:5}" 2>&1)
	status=$?
	((status == 0)) && cmp -s "$config" <(printf %b "$3")
	ktap_result $? "$1" "$said"$'\n'"$(cat -A "$config")"
}

# keeps NAME BEFORE MESSAGE COMMAND [ARG]...: the command refuses, and changes nothing.
keeps() {
	local said

	printf %b "$2" >"$config"
	said=$(monolcd "$4" --config "$config" "${@:5}" 2>&1)
	[[ $? == 1 && $said == *"$3"* ]] && cmp -s "$config" <(printf %b "$2")
	ktap_result $? "$1" "$said"
}

spi='dtoverlay=uc1601-spi'
vc4='dtoverlay=vc4-kms-v3d\n'
other='dtoverlay=dwc2\n'
bom='\xef\xbb\xbf'

edits "enable fills an empty file" '' "$spi\n" enable uc1601-spi
edits "enable appends" "$other" "$other$spi,9bit,rotate=90\n" enable uc1601-spi 9bit rotate=90
ktap_equal "the backup is the file from before" "$(printf %b "$other")" "$(<"$config.monolcd-bak")"
monolcd enable --config "$config" uc1601-spi,9bit,rotate=90 >/dev/null
ktap_equal "repeating it, with commas, keeps that backup" "$(printf %b "$other")" \
	"$(<"$config.monolcd-bak")"
edits "keep-on-halt is taken" '' "$spi,keep-on-halt\n" enable uc1601-spi keep-on-halt
ktap_contains "with a warning if the Pi pulls the reset line down" "GPIO 25 falls" "$said"
edits "a missing final newline is supplied" 'a=1' "a=1\n$spi\n" enable uc1601-spi
edits "CRLF is kept and used" '[pi4]\r\na=1' "[pi4]\r\na=1\r\n[all]\r\n$spi\r\n" enable uc1601-spi
edits "a BOM is kept, and hides no entry" "$bom$spi,9bit\n" "$bom$spi\n" enable uc1601-spi
edits "other bytes are kept" '# \xe4\xff \t\n\n\n' "# \xe4\xff \t\n\n\n$spi\n" enable uc1601-spi
edits "no second [all] is added" '[cm4]\n[all]\n' "[cm4]\n[all]\n$spi\n" enable uc1601-spi
edits "[all] follows an include" 'include x.txt\n' "include x.txt\n[all]\n$spi\n" enable uc1601-spi
edits "an entry is replaced where it stands" "$spi,9bit\na=1\n" "$spi,invert\na=1\n" \
	enable uc1601-spi invert
edits "an entry stays under its filter" "[pi4]\n$spi\n[all]\n" "[pi4]\n$spi,9bit\n[all]\n" \
	enable uc1601-spi 9bit
edits "duplicates in any spelling become one" \
	" $spi:9bit \na=1\ndevice_tree_overlay=uc1601-spi # x\ndtoverlay = uc1601-spi" \
	"$spi\na=1\n# x\n" enable uc1601-spi
others="#$spi\n$spi-x\n[none]\n[pi4]\n$spi\n[all]\n"
edits "comments, longer names and [none] are no entries" "$others" "$others$spi\n" enable uc1601-spi
second=spi0-1,9bit,no-reset
edits "--add keeps the first panel" "$spi\n" "$spi\n$spi,$second\n" enable --add uc1601-spi $second
edits "--add makes no duplicate" "$spi\n$spi,$second\n" "$spi\n$spi,$second\n" \
	enable --add uc1601-spi $second

lcd=dtoverlay=st7066u-i2c
edits "a line can be pasted" '' "$spi,rotate=180\n" enable "$spi,rotate=180"
edits "also with a colon, spaces, a comment and CR" '' "$spi,9bit,rotate=180,invert\n" \
	enable " $spi:9bit, rotate=180 # mine"$'\r' dtparam=invert
edits "spelling is put right" '' "$lcd,addr=0x3f,rom=a02,backlight-gpio=17,i2c-path=/Soc/a\n" \
	enable ST7066U-I2C addr=3F ROM=A02 backlight_gpio=GPIO17 i2c-path=/Soc/a
edits "an address is read as i2cdetect shows it" '' "$lcd,addr=0x27\n" enable st7066u-i2c addr=27
edits "unless it works as decimal" '' "$lcd,addr=39\n" enable st7066u-i2c addr=39
ktap_contains "which brings a warning" "give addr=0x39" "$said"
edits "comments outlive a change" "$spi,9bit\t# hall\r\ndtparam=invert # why\r\n" \
	"$spi,rotate=90\t# hall\r\n# why\r\n" enable uc1601-spi rotate=90
ktap_contains "the old line and the new are printed" \
	"$(printf %b "- $spi,9bit\t# hall\n+ $spi,rotate=90\t# hall\n")" "$said"
edits "the Pi's i2c0 stays, and does not move the panel" "$lcd\ndtparam=i2c0=on\n" \
	"$lcd,invert\ndtoverlay=\ndtparam=i2c0=on\n" enable st7066u-i2c invert
edits "nor does disable take it" "$lcd\ndtparam=i2c1=on\n" 'dtparam=i2c1=on\n' disable
printf 'dtoverlay=fb\n' >"$boot/fb.txt"
edits "an included overlay keeps its dtparam line" "$spi\ninclude fb.txt\ndtparam=rotate=90\n" \
	'include fb.txt\ndtparam=rotate=90\n' disable
rm "$boot/fb.txt"

fb0='# Added by monolcd: the next line keeps fb0 and the console on HDMI\ndtparam=drm_fb0_vc4\n'
edits "fb0 is kept for vc4" "${vc4}[cm4]\n" "${vc4}[cm4]\n[all]\n$fb0$spi\n" enable uc1601-spi
edits "also beside an entry that is there" "$vc4$spi\n" "$vc4$fb0$spi\n" enable uc1601-spi
edits "once" "$vc4$fb0$spi\n" "$vc4$fb0$spi\n$lcd\n" enable --add st7066u-i2c
edits "--fb0 lets the panel have it" "$vc4$fb0$spi\n" "$vc4$spi\n" enable --fb0 uc1601-spi
edits "the line stays while a panel does" "$vc4$fb0$spi\n$lcd\n" "$vc4$fb0$lcd\n" disable uc1601-spi
edits "and goes with the last" "$vc4$fb0$lcd\n" "$vc4" disable st7066u-i2c
for own in dtparam=drm_fb0_vc4 '[pi5]\ndtparam=drm_fb0_rp1_dsi0\n[all]' \
	dtoverlay=vc4-kms-dsi-7inch; do
	edits "no line is added beside $own" "$vc4$own\n" "$vc4$own\n$spi\n" enable uc1601-spi
	edits "nor taken from $own" "$vc4$own\n$spi\n" "$vc4$own\n" disable
done

long=flip-horizontal,flip-vertical,conversion=dither,refresh-ms=1000,speed=1000000
edits "a line may have 98 columns" '' "$spi,$long\n" enable uc1601-spi $long
ktap_equal "that line had 98 columns" 98 "$(wc -L <"$config")"
longer=${long/ms=1000/ms=10000}
edits "column 99 continues on a dtparam line" '\r\n' \
	"\r\n$spi,${longer%,*}\r\ndtparam=speed=1000000,9bit\r\n" enable uc1601-spi "$longer" 9bit
edits "replacing takes the continuation lines" "$spi\ndtparam=9bit\n\ndtparam=rotate=90\n" \
	"$spi\n\n" enable uc1601-spi
edits "replacing leaves settings under another filter" "$spi\n[pi5]\ndtparam=speed=100000\n" \
	"$spi,9bit\n[pi5]\ndtparam=speed=100000\n" enable uc1601-spi 9bit
foreign='dtoverlay=fb\ndtparam=rotate=90\n'
edits "other overlays keep their dtparam lines" "$foreign$spi\ndtparam=rotate=90\n$foreign" \
	"$foreign$foreign" disable uc1601-spi
edits "the Pi's own settings stay" "$spi\r\ndtparam=audio=on,rotate=90,spi=on\r\n" \
	'dtparam=audio=on,spi=on\r\n' disable uc1601-spi
edits "disable hands no setting to the overlay before" "$vc4$spi\ndtparam=audio=off\n" \
	"${vc4}dtoverlay=\ndtparam=audio=off\n" disable uc1601-spi
edits "disable covers every filter" "[pi4]\n$spi\n[pi5]\n$spi\n[pi500]\ndtparam=9bit\n" \
	'[pi4]\n[pi5]\n[pi500]\n' disable uc1601-spi
edits "disable leaves our other overlays" "$spi\ndtoverlay=st7066u-i2c\n" "$spi\n" \
	disable st7066u-i2c
edits "disable alone removes all of ours" "$spi\n${vc4}dtoverlay=st7066u-i2c\n" "$vc4" disable

keeps "an unknown overlay is refused" "$vc4" st7066u-i2c enable ../uc1601-spi
for name in 12864b ks0108-128x64 gh12864-20; do
	keeps "for '12864', $name is offered" '' $'\n'"  $name " enable 12864
done
keeps "a chip's name finds its panels" '' $'nearest are:\n  gh12864-20 ' enable UC1601
for chip in SSD1305 sh1122-i2c ST7735 UC1608 st7588 oled-ssd1327; do
	keeps "$chip is said to have no driver" '' "\"${chip,,}\" is not supported" enable $chip
done
for name in waveshare-epaper lcd9999 ...; do
	keeps "nothing is near '$name'" '' $'nor one like it.\n"monolcd panels"' enable $name
done
keeps "a sign is no part of a number" '' "cannot be '+5'" enable uc1601-spi contrast=+5
keeps "an unknown parameter is refused" "$vc4" rotat enable uc1601-spi rotat=90
keeps "a bad value is refused" "$vc4" "rotate cannot be '45'" enable uc1601-spi rotate=45
keeps "a repeated parameter is refused" "$vc4" "given twice" enable uc1601-spi invert invert=0
keeps "a value cannot start a line" "$vc4" 0x0a enable st7066u-i2c $'i2c-path=a\narm_64bit=0'
keeps "a value too long for a line is refused" "$vc4" "98 columns" \
	enable st7066u-i2c "i2c-path=$(printf %090d 1)"
keeps "entries under two filters are not merged" "[pi4]\n$spi\n[pi5]\n$spi\n" "lines 2 and 4" \
	enable uc1601-spi
keeps "the stub in /boot is refused" 'DO NOT EDIT THIS FILE\n\nIt has moved.\n' \
	"mount the boot partition" enable uc1601-spi
keeps "UTF-16 is refused" '\xff\xfea\0=\0' UTF-16 enable uc1601-spi
keeps "a NUL is refused" 'a=1\n\0b=2\n' "byte 5" enable uc1601-spi
keeps "lone CRs are refused" 'a=1\rb=2\r' "line 1" enable uc1601-spi
printf %b "include config.txt\n$spi\n" >"$boot/extra.txt"
keeps "an entry in an included file is not doubled" 'include extra.txt\n' \
	"line 2 of $boot/extra.txt" enable uc1601-spi
refuses "an endless config.txt is refused" "too large" enable --config /dev/zero uc1601-spi

printf %b "dtoverlay=spi1-1cs\n${vc4}include extra.txt\n" >"$config"
: >"$boot/extra.txt"
monolcd enable --config "$boot/extra.txt" uc1601-spi spi1-0 >/dev/null
ktap_equal "an included file is judged in its place" "$(printf %b "$fb0$spi,spi1-0")" \
	"$(<"$boot/extra.txt")"
rm "$boot/extra.txt.monolcd-bak"

volumio='### DO NOT EDIT THIS FILE ###\r\n### APPLY CUSTOM PARAMETERS TO userconfig.txt ###\r\n'
volumio+='include volumioconfig.txt\r\ninclude userconfig.txt\r\n'
keeps "a generated file gets no entry, and the user's file is named" "$volumio" \
	"sudo touch $boot/userconfig.txt\", and add --config $boot/userconfig.txt" enable uc1601-spi
: >"$boot/userconfig.txt"
said=$(monolcd enable --config "$boot/userconfig.txt" uc1601-spi 2>&1 >/dev/null)
ktap_equal "which takes it without a warning" "$spi" "$(<"$boot/userconfig.txt")$said"
rm "$boot"/userconfig.txt*
keeps "so it is in other words" '\n# Please do NOT modify this,\n# but mine.txt.\ninclude mine.txt\n' \
	"--config $boot/mine.txt" enable uc1601-spi
edits "an entry that is there can be changed" "$volumio$spi\r\n" "$volumio$spi,9bit\r\n" \
	enable uc1601-spi 9bit
ktap_contains "with a warning" "may undo this; your own lines belong in $boot/userconfig.txt" "$said"
edits "and removed" "$volumio$spi\r\n" "$volumio" disable
edits "a generated file that includes none is edited" '# Do not modify this file!\n' \
	"# Do not modify this file!\n$spi\n" enable uc1601-spi
ktap_contains "with a warning too" "an update may undo this" "$said"
edits "a later comment is not about the file" 'include user.txt\n# do not edit\n' \
	"include user.txt\n# do not edit\n[all]\n$spi\n" enable uc1601-spi

mkdir -p "$boot/new/overlays"
edits "os_prefix does not count without a README" 'os_prefix=new/\n' "os_prefix=new/\n$spi\n" \
	enable uc1601-spi
touch "$boot/new/overlays/README"
keeps "with one, the overlay must be there" 'os_prefix=new/\n' \
	"copy $boot/overlays/uc1601-spi.dtbo" enable uc1601-spi
mv "$boot/overlays/t6963c-parallel.dtbo" "$boot/new/overlays"
for prefix in os_prefix=new/ overlay_prefix=new/overlays/; do
	edits "$prefix is followed" "$prefix\n" "$prefix\ndtoverlay=t6963c-parallel\n" \
		enable t6963c-parallel
done
keeps "an overlay that is not installed is refused" "$vc4" "make install" enable t6963c-parallel
edits "yet it can be disabled" "${vc4}dtoverlay=t6963c-parallel\n" "$vc4" disable t6963c-parallel
cp "$BUILD/overlays/t6963c-parallel.dtbo" "$boot/overlays"

# No file may grow, so that writing fails as on a full partition.
printf %b "$vc4" >"$config"
ktap_contains "a failed write is reported" "cannot write" "$(
	trap '' XFSZ
	ulimit -f 0
	monolcd enable --config "$config" uc1601-spi 2>&1)"
ktap_equal "it leaves the file, and no litter" "$(printf %b "$vc4") 3" \
	"$(<"$config") $(find "$boot" -maxdepth 1 -type f | wc -l)"

chmod 640 "$config"
for address in 0x2{0..5}; do
	mkdir "$work/$address"
	ln -s "$config" "$work/$address/link.txt"
done
for address in 0x2{0..5}; do
	monolcd enable --add --config "$work/$address/link.txt" st7066u-i2c "addr=$address" >/dev/null &
done
wait
ktap_equal "edits at once all arrive, through links elsewhere, and keep the mode" "9 640" \
	"$(wc -l <"$config") $(stat -c %a "$config")"

# enable --change, and --panel for enable and disable. No panel runs here.

# changes NAME BEFORE AFTER ARG...
changes() {
	edits "--change $1" "$2" "$3" enable --change "${@:4}"
}

# change_fails NAME BEFORE MESSAGE ARG...
change_fails() {
	keeps "--change refuses $1" "$2" "$3" enable --change "${@:4}"
}

tuned=$spi,glass=negative,contrast=160
edits "enable replaces every parameter" "$tuned\ndtparam=9bit,audio=on\n" \
	"$spi,rotate=90,glass=negative\ndtparam=audio=on\n" enable gh12864-20 rotate=90 glass=negative
ktap_contains "and names those that it drops" \
	$'drops contrast=160 9bit;\n  "monolcd enable --change' "$said"
edits "the catalogue's values return" 'dtoverlay=st7567s-i2c,contrast=33\n' \
	'dtoverlay=st7567s-i2c,rotate=180,contrast=40,glass=positive,invert\n' enable st7567s-4pin
ktap_contains "which drops a tuned one too" "drops contrast=33;" "$said"
edits "a value that is given is not dropped" "$tuned\n" "$spi,glass=negative,contrast=9\n" \
	enable gh12864-20 Contrast=9
ktap_equal "and brings no warning" "" "$(grep drops <<<"$said")"

changes "adds a parameter, and no line for fb0" "$vc4$tuned\n" "$vc4$tuned,backlight-gpio=18\n" \
	Backlight_GPIO=GPIO18
changes "takes a panel's name, but not its values" 'dtoverlay=st7567s-spi,contrast=33' \
	'dtoverlay=st7567s-spi,contrast=33,invert\n' st7567s-4pin spi invert
changes "edits in place" "${bom}[pi4]\r\n$spi:rotate=90,9bit # a\r\ndtparam=audio=on,contrast=1\r\n" \
	"${bom}[pi4]\r\n$spi,rotate=0,9bit # a\r\ndtparam=audio=on,contrast=2\r\n" contrast=2,rotate=0
changes "removes" "$tuned,9bit\ndtparam=invert\n" "$spi,glass=negative\n" \
	contrast= 9bit=off invert= rotate=
changes "keeps a 0 that counts" "$lcd\n" "$lcd,invert=off,refresh-ms=0\n" invert=off refresh-ms=0
changes "keeps the case of a first value" "$lcd,i2c1\n" "$lcd,i2c-path=/Soc/a\n" i2c-path=/Soc/a
changes "replaces what contradicts" "$spi,no-reset\ndtparam=spi0-0,9bit\n" \
	"$spi,spi0-1,reset-gpio=5,dc-gpio=6\n" spi0-1 reset-gpio=5 dc-gpio=6
changes "replaces the kind of chip" "$spi,uc1601s\n" "$spi,generic\n" generic
changes "leaves the value that counted" "$spi,contrast=1\ndtparam=contrast=2\n" \
	"$spi,invert\ndtparam=contrast=2\n" invert
changes "mends bad values and names" "$spi,spi0-1,rotate=x,rotat=9\n$lcd\n" \
	"$spi,spi0-1,rotate=90\n$lcd\n" --panel spi0.1 rotate=90 rotat=
changes "continues a long line" "$spi,$long\n" "$spi,$long\ndtparam=9bit\n" 9bit
changes "takes --fb0" "$vc4$fb0$tuned\n" "$vc4$tuned\n" --fb0

pi5='[pi5]\ndtparam=backlight-pwm-chan=2\n[all]\n'
changes "gives a Pi 5 its channel" "$tuned" "$tuned,backlight-pwm\n$pi5" backlight-pwm
changes "leaves that alone" "$spi,backlight-pwm\n$pi5" "$spi,backlight-pwm,invert\n$pi5" invert
changes "moves it with the pin" "$spi,backlight-pwm\n$pi5" \
	"$spi,backlight-pwm-gpio=19\n${pi5/=2/=3}" backlight-pwm-gpio=19
changes "removes it with the light" "$spi,backlight-pwm\n$pi5" "$spi\n" backlight-pwm=
changes "forgets the old pin's channel" "[pi5]\n$spi,backlight-pwm,backlight-pwm-chan=2\n" \
	"[pi5]\n$spi,backlight-pwm-gpio=12\n" backlight-pwm-gpio=12
changes "puts a channel after its pin" "[pi5]\n$spi\ndtparam=backlight-pwm-gpio=19\n" \
	"[pi5]\n$spi,backlight-pwm-gpio=19,backlight-pwm-chan=3\n" backlight-pwm-chan=3
changes "goes from PWM to a GPIO" "$spi,backlight-pwm\n$pi5" "$spi,backlight-gpio=18\n" \
	backlight-gpio=18
changes "goes from a GPIO to PWM" "$spi,backlight-gpio=18\n" "$spi,backlight-pwm\n$pi5" backlight-pwm
changes "even on another pin" "$spi,backlight-gpio=17\n" "$spi,backlight-pwm-gpio=12\n" \
	backlight-pwm-gpio=12
changes "removes all of PWM" "[pi5]\n$spi,backlight-pwm-gpio=19,backlight-pwm-chan=3\n" \
	"[pi5]\n$spi\n" backlight-pwm=
changes "keeps the GPIO when PWM is turned off" "$spi,backlight-gpio=17\n" \
	"$spi,backlight-gpio=17,backlight-pwm=off\n" backlight-pwm=off
changes "keeps PWM when the GPIO is removed" "$spi,backlight-pwm\n$pi5" "$spi,backlight-pwm\n$pi5" \
	backlight-gpio=
change_fails "both kinds of light" "$spi\n" "not both" backlight-gpio=17 backlight-pwm
change_fails "a light that a filter contradicts" "$spi\n[pi4]\ndtparam=backlight-pwm\n" \
	"sets backlight-pwm apart" backlight-gpio=17

on='dtparam=i2c1=on # mine\n'
changes "keeps the Pi's i2c1, out of the panel's reach" "dtoverlay=i2c3\n$lcd\n$on" \
	"dtoverlay=i2c3\n$lcd,i2c3\ndtoverlay=\n$on" i2c3
changes "does so under each filter" "$lcd\n[pi4]\n${on}[pi5]\n$on$on" \
	"$lcd,i2c-path=/a\n[pi4]\ndtoverlay=\n${on}[pi5]\ndtoverlay=\n$on$on" i2c-path=/a
changes "leaves it alone if the bus stays" "$lcd\n$on" "$lcd,invert\n$on" invert
changes "removes a stray parameter only from the panel's line" "$spi,audio=on\ndtparam=audio=on\n" \
	"$spi\ndtparam=audio=on\n" audio=
change_fails "to cut off the panel's parameters" "$lcd\n${on}dtparam=cols=20\n" "switch on line 2" \
	i2c-path=/a

change_fails "nothing to change" "$spi\n" "say what to change" uc1601-spi
change_fails "--add" "$spi\n" "leave one out" --add invert
change_fails "a file without a panel" "$vc4" "loads no panel" invert
change_fails "another overlay" "$spi\n" "no line loads st7066u-i2c" st7066u-i2c invert
change_fails "an unknown parameter" "$spi\n" rotat rotat=90
change_fails "to remove one" "$spi\n" rotat rotat=
change_fails "to set and remove" "$spi\n" "given twice" rotate=90 rotate=
change_fails "a value that starts a line" "$lcd\n" 0x0a $'i2c-path=a\narm_64bit=0'
change_fails "what the driver would" "$spi,column-offset=4\n" "132 columns" width=132
change_fails "a pin that is taken" "$spi,dc-gpio=18\n" "GPIO 18 cannot serve" backlight-gpio=18
change_fails "a missing bus" "$spi\n" "put dtoverlay=spi1-1cs" spi1-0
change_fails "what a filter overrides" "$spi\n[pi5]\ndtparam=contrast=1\n" "apart from" contrast=2
keeps "--panel needs --change" "$spi\n" "add --change" enable --panel spi0.0 uc1601-spi invert

two="$lcd\n$lcd,addr=0x26\n"
change_fails "to guess the panel" "$two" "1-0026, from line 2 of $config" invert
change_fails "another panel's address" "$two" "monolcd disable st7066u-i2c --panel 1-0026" \
	--panel 1-0027 addr=0x26
change_fails "to guess the filter" "[pi4]\n$spi\n[pi5]\n$spi\n" "edit them yourself" invert
echo "$spi" >"$boot/extra.txt"
change_fails "an included entry" 'include extra.txt\n' "name it with --config" invert

# Each row has a name, the first panel, and the second, which has that name.
gpio=dtoverlay=st7066u-parallel
while read -r panel first entry; do
	first=${first//;/\\n}
	changes "finds $panel" "$first\n$entry\n" "$first\n$entry,invert\n" --panel "$panel" invert
	edits "disable removes only $panel" "$vc4$fb0$first\n$entry\ndtparam=invert\n" \
		"$vc4$fb0$first\n" disable --panel "$panel"
done <<-ROWS
	spi0.1 $spi $spi,$second
	spi1.0 dtoverlay=spi1-1cs;$spi $spi,spi1-0,9bit,no-reset
	uc1601 $lcd $spi
	1-0026 $lcd $lcd,addr=38
	0-0027 dtparam=i2c_vc=on;$lcd $lcd,i2c0
	12-0027 dtoverlay=i2c-gpio,bus=12;$lcd $lcd,i2c-path=/i2c@c
	22-0027 dtoverlay=i2c-gpio;$lcd $lcd,i2c-path=i2c_gpio
	N-0027 dtoverlay=i2c-gpio;$lcd $lcd,i2c-path=i2c_gpio
	b $gpio,enable-gpio=3,d4-gpio=4,d5-gpio=5,d6-gpio=6,d7-gpio=7 $gpio,node-name=b,rs-gpio=2
ROWS
edits "the last panel takes the line for fb0 along" "$vc4$fb0$gpio\n" "$vc4" \
	disable --panel display-st7066u
keeps "disable lists the panels for a wrong name" "$two" "1-0027, from line 1" disable --panel 1-003f
keeps "and takes no other bus for i2c1" "$lcd,i2c-path=i2c_gpio\n" N-0027 disable --panel 1-0027
keeps "nor one of two by its driver" "$two" "several panels" disable --panel st7066u
rm "$boot/extra.txt"
