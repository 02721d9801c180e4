# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # lib.sh sets $work
#
# make install and uninstall with DESTDIR and PREFIX. suites/install.sh does the real thing.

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

# Each row: the files on a boot partition, its config.txt, and where the firmware then looks.
card=$work/card/boot/firmware
while IFS='|' read -r files lines wanted; do
	rm -rf "$card"
	for file in $files; do
		install -D /dev/null "$card/$file"
	done
	printf '%b\n' "$lines" >"$card/config.txt"
	echo os_prefix=inc/ >"$card/more.txt"
	theirs=$(find "$card" | sort)
	"$dest/usr/lib/monolcd/overlays" add "$work/card"
	seen=$(find "$work/card" -name '*uc1601-spi.dtbo' -printf '%P\n' | LC_ALL=C sort |
		sed 's,^boot/firmware/,,; s/uc1601-spi.dtbo//' | xargs)
	[[ $(find "$card" ! -name '*.dtbo' | sort) == "$theirs" ]] || seen+=", with other files"
	"$dest/usr/lib/monolcd/overlays" remove "$work/card"
	[[ $(find "$card" | sort) == "$theirs" ]] || seen+=", for good"
	ktap_equal "with $files, the overlays go to $wanted" "$wanted" "$seen"
done <<-'EOF'
	current/overlays/README|os_prefix=current/|current/overlays/
	overlays/README a/overlays/x|os_prefix=a/|overlays/
	overlays/README a/overlays/README|#os_prefix=a/|overlays/
	overlays/README test-overlays/README| os_prefix=test- # try\r|overlays/ test-overlays/
	dt/x|overlay_prefix=dt/\r|dt/
	a/dt/v2-README|overlay_prefix=dt/v2-\nos_prefix=a/|a/dt/v2-
	a/overlays/README b/overlays/README|[pi4]\nos_prefix=a/\n[pi5]\nos_prefix=b/|a/overlays/ b/overlays/
	inc/overlays/README|include more.txt\ninclude config.txt|inc/overlays/
	upstream/overlays/README|upstream_kernel=1|upstream/overlays/
	overlays/README|overlay_prefix=../|overlays/
EOF

foreign=$card/overlays/oled-spi.dtbo
dtc -q -@ -o "$foreign" selftests/host/command/others.dts
theirs=$(cksum "$foreign")
ktap_contains "somebody else's overlay with one of our names is pointed out" "$foreign is not" \
	"$("$dest/usr/lib/monolcd/overlays" add "$work/card" 2>&1)"
"$dest/usr/lib/monolcd/overlays" remove "$work/card"
ktap_equal "and neither replaced nor removed" "$theirs" "$(cksum "$foreign")"

ktap_contains "make uninstall says what config.txt still names" "still names st7066u-i2c" \
	"$(build uninstall DESTDIR="$dest" 2>&1)"
rm "$dest"/boot/firmware/config.txt*
ktap_equal "and leaves all as it was" "$before" "$(snapshot)"
ktap_contains "a PREFIX that is not plain text is refused" "absolute path" \
	"$(build install DESTDIR="$dest" PREFIX='/opt/a b' 2>&1)"
