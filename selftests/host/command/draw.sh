# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # suites/command.sh sets $work
#
# monolcd text, image and pattern, through --preview. Netpbm makes the inputs and the references.

# shows NAME PBM SIZE COMMAND [ARG]...
shows() {
	monolcd "$4" --preview "$3" "${@:5}" >"$work/seen.pbm" 2>"$work/stderr" &&
		pamtopnm "$2" >"$work/wanted.pbm" &&
		pamtopnm "$work/seen.pbm" | cmp -s "$work/wanted.pbm"
	ktap_result $? "$1" "$(cat "$work/stderr" "$work/seen.pbm")"
}

# block COLOUR WIDTH HEIGHT X Y: a block of that size and colour, on the opposite in 128x64.
block() {
	local ground=-black

	[[ $1 == -white ]] || ground=-white
	pbmmake "$1" "$2" "$3" | pnmpad $ground -left "$4" -top "$5" \
		-right $((128 - $2 - $4)) -bottom $((64 - $3 - $5))
}

# reads_as NAME INPUT TEXT: both for printf's %b
reads_as() {
	shows "$1" <(monolcd text --preview 16x2 "$(printf %b "$3")" 2>/dev/null) 16x2 text \
		< <(printf %b "$2")
}

shows "text is bright, in cells of 6x8" <(block -white 12 8 18 8) 128x64 text $'\n   ██'
shows "--font 4x6 gives cells of 4x6" <(block -white 4 6 124 54) 128x64 text --font=4x6 \
	"$(printf '\n\n\n\n\n\n\n\n\n%31s█' '')"
shows "a ninth row brings the small font" <(block -white 4 6 0 48) 128x64 text \
	"$(printf '\n\n\n\n\n\n\n\n█')"
shows "text on a character module is dark, in cells of 5x8" \
	<(block -black 5 8 75 8 | pamcut 0 0 80 16) 16x2 text "$(printf '\n%15s█' '')"
shows "empty input clears the panel" <(pbmmake -black 128 64) 128x64 text </dev/null
shows "words are joined, and may start with a dash" <(monolcd text --preview 16x2 <<<'-5 C --x') \
	16x2 text -5 C -- --x
reads_as "a BOM and CRLF are tolerated" '\xef\xbb\xbfGrüße\r\nb\r\n\r\n' 'Grüße\nb'
reads_as "decomposed letters are composed" \
	'A\u0300E\u0301I\u0302N\u0303U\u0308A\u030aC\u0327y\u0301y\u0308o\u0308' 'ÀÉÎÑÜÅÇýÿö'
ktap_contains "more shapes than a character module has bring a warning" "only 8 such" \
	"$(<"$work/stderr")"
reads_as "eight of them" 'ÀÉÎÑÜÅÇýÀÉ' 'ÀÉÎÑÜÅÇýÀÉ'
ktap_equal "bring none" "" "$(<"$work/stderr")"
reads_as "a lone CR ends a line" 'a\rb' 'a\nb'
reads_as "tabs stop every eight columns" 'ab\tc' 'ab      c'
reads_as "lines wrap between words" 'one two three four' 'one two three\nfour'
reads_as "a full line is followed by no empty one" '0123456789abcdef \nx' '0123456789abcdef\nx'
reads_as "words are split if nothing else fits" '0123456789 0123456789 0123456789' \
	'0123456789 01234\n56789 0123456789'
reads_as "a character that the font lacks becomes U+FFFD" 'a☃😀' 'a\xef\xbf\xbd\xef\xbf\xbd'
ktap_contains "the warning names it" "U+2603 U+1F600" "$(<"$work/stderr")"

text=(text --preview 16x2)
refuses "text that does not fit is refused" "needs 3 rows" "${text[@]}" $'a\nb\nc'
refuses "endless text is refused" "over 65536 bytes" "${text[@]}" < <(yes)
refuses "an endless argument is refused" "over 65536 bytes" "${text[@]}" "$(printf %70000s x)"
for bytes in '\xe4x' '\x80' '\xc0\xaf' '\xed\xa0\x80' '\xf4\x90\x80\x80' '\xe2\x82'; do
	refuses "$bytes is not UTF-8" "line 2 is not UTF-8" "${text[@]}" "$(printf %b "a\n$bytes")"
done
refuses "UTF-16 text is refused" UTF-16 "${text[@]}" < <(printf '\xff\xfea\0')
refuses "escape sequences are refused" "turn off colours" "${text[@]}" $'\e[1ma'
refuses "a character module takes no other font" "only the 5x8" "${text[@]}" --font 6x8 a
refuses "an unknown font is refused" "choose 4x6" text --preview 128x64 --font 8x8 a
refuses "a panel narrower than the font is refused" narrower text --preview 5x8 a
for size in 128 0x8 321x8 -8x8 8x8x; do
	refuses "--preview $size is refused" "such as 128x64" pattern --preview $size
done

noise=$work/noise.pbm
pgmnoise -randomseed 1 128 64 | pamthreshold -simple | pamtopnm >"$noise"
shows "a one-bit PNG of the panel's size is exact" "$noise" 128x64 image <(pnmtopng "$noise")
shows "so is one on standard input" "$noise" 128x64 image - < <(pnmtopng -interlace "$noise")
shows "so is 16-bit RGB" "$noise" 128x64 image \
	<(pamdepth -quiet 65535 "$noise" | ppmtoppm | pnmtopng -force)
shows "so is interlaced 16-bit grey" "$noise" 128x64 image \
	<(pamdepth -quiet 65535 "$noise" | pnmtopng -force -interlace)
shows "so is a palette" "$noise" 128x64 image <(pgmtoppm rgb:ff/ff/fe "$noise" | pnmtopng)
shows "a large picture is scaled down" "$noise" 128x64 image <(pamenlarge 5 "$noise" | pnmtopng)
shows "a tall one keeps its shape and is centred" <(block -white 16 64 56 0) 128x64 image \
	<(pbmmake -white 100 400 | pnmtopng)
shows "a small one grows by a whole factor" <(block -white 60 60 34 2) 128x64 image \
	<(pbmmake -white 20 20 | pnmtopng)
shows "a thin one keeps one row" <(block -white 128 1 0 31) 128x64 image \
	<(pbmmake -white 4000 1 | pnmtopng)
for colour in -black -white; do
	block -white 8 8 4 4 >"$work/alpha.pbm"
	shows "a ${colour#-} icon shows against its transparent parts" <(block $colour 8 8 4 4) \
		128x64 image <(pbmmake $colour 128 64 | pnmtopng -alpha "$work/alpha.pbm")
done
for percent in 25 50 75; do
	for depth in 255 65535; do
		ktap_equal "$percent% grey of depth $depth lights that share of the dots" $percent "$(
			pgmmake -maxval $depth 0.$percent 256 128 | pnmtopng -force |
				monolcd image --preview 128x64 - | pamsumm -mean -brief |
				awk '{ printf "%.0f", $1 * 100 }')"
	done
done

image=(image --preview 128x64)
refuses "a missing picture is refused" "No such file" "${image[@]}" "$work/none.png"
refuses "another format is refused" "save the picture as PNG" "${image[@]}" "$noise"
refuses "an endless picture is refused" "not a PNG" "${image[@]}" /dev/zero
refuses "half a PNG is refused" "cut short" "${image[@]}" <(pnmtopng "$noise" | head -c 500)
refuses "a huge PNG is refused from its header" "4097x4096" "${image[@]}" \
	<(pbmmake 4097 4096 | pnmtopng | head -c 100)

for size in 128x64 122x32 240x128 64x128 32x122; do
	monolcd pattern --preview $size >"$work/pattern.pbm"
	ktap_equal "the $size pattern looks different under each flip and inversion" 5 "$(
		for change in pamtopnm pnminvert 'pamflip -lr' 'pamflip -tb' 'pamflip -r180'; do
			$change "$work/pattern.pbm" | cksum
		done | sort -u | wc -l)"
done

# marks COLUMN: how many of the ruler's marks are left when that many columns are lost.
marks() {
	monolcd pattern --preview 128x64 | pamflip "$2" | pamcut "$1" 25 $((6 - $1)) 15 |
		pamtopnm -plain | tail -n +3 | uniq | grep -c 0
}
for side in -null -lr; do
	ktap_equal "each lost column costs the ruler one mark (pamflip $side)" "4 3 2 1 0" \
		"$(for lost in 0 1 2 3 4; do marks $lost $side; done | paste -sd' ')"
done
ktap_check "the pattern survives the smallest sizes" xargs -n 1 monolcd pattern --preview \
	<<<'1x1 8x1 1x5 8x8 8x132 132x8 40x2'
