# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # suites/command.sh sets $work
#
# make install and uninstall with DESTDIR and PREFIX. extended/install.sh does the real thing.

dest="$work/dest dir's"
readme=$dest/boot/firmware/overlays/README
mkdir -p "${readme%/*}" "$dest"/{etc,usr/bin}
printf '%s\n\n\n' Introduction 'Name:   ads1015' $'Name:   tc358743\nInfo:   A\n\n        B' \
	'Name:   vga666' Troubleshooting >"$readme"

snapshot() {
	(cd "$dest" && find . -type d -o -exec cksum {} + -o -print && find . -type d) | sort
}
before=$(snapshot)

ktap_check "make install takes DESTDIR and PREFIX" build install DESTDIR="$dest" PREFIX=/opt/old
ktap_check "and again, over that installation" build install DESTDIR="$dest" PREFIX=/usr
ktap_check "the first one is gone" test ! -e "$dest/opt"
ktap_contains "the installed command works on the installed overlays" Changed "$(
	touch "$dest/boot/firmware/config.txt"
	"$dest/usr/bin/monolcd" enable --config "$dest/boot/firmware/config.txt" st7066u-i2c)"
ktap_equal "no file keeps a placeholder or names DESTDIR" "" \
	"$(find "$dest" -type f -exec zgrep -lE -e '@(PREFIX|VERSION|DRIVERS)@' -e "$work" {} +)"
ktap_equal "the Pi's README has each entry once, in order" \
	"$({ basename -a -s .dtbo "$BUILD"/overlays/*.dtbo && printf '%s\n' ads1015 tc358743 vga666; } |
		LC_ALL=C sort)" "$(sed -n 's/^Name: *//p' "$readme")"
ktap_equal "with all its text" "" "$(sed -n '/^Name:/,$p' dts/README | grep -vxFf "$readme")"

ktap_contains "make uninstall says what config.txt still names" "still names st7066u-i2c" \
	"$(build uninstall DESTDIR="$dest" 2>&1)"
rm "$dest"/boot/firmware/config.txt*
ktap_equal "and leaves all as it was" "$before" "$(snapshot)"
ktap_contains "a PREFIX that is not plain text is refused" "absolute path" \
	"$(build install DESTDIR="$dest" PREFIX='/opt/a b' 2>&1)"
