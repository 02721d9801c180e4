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
for chip in SSD1306 sh1106-i2c ST7735 UC1608 st7588 oled-ssd1309; do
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
