# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # lib.sh sets $work
#
# monolcd image, through --preview. Netpbm and ImageMagick write the files, and ZBar reads QR codes.

# progressive FILE: Debian 13's pnmtojpeg ignores -progressive, and writes a baseline JPEG.
progressive() {
	pnmtojpeg "$1" | jpegtran -progressive
}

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

# Formats. The width is odd, so that rows need padding, and the names say nothing.
pamcut 0 0 125 64 "$noise" >"$work/odd.pbm"
pnmpad -black -left 1 -right 2 "$work/odd.pbm" >"$work/odd-shown.pbm"
while read -r writer; do
	bash -c "$writer" <"$work/odd.pbm" >"$work/picture" 2>/dev/null
	shows "exact from $writer" "$work/odd-shown.pbm" 128x64 image "$work/picture"
done <<'END'
cat
pamtopnm -plain | sed '1s/$/ # a comment/; s/$/\r/; 1s/^/\xef\xbb\xbf/'
pamdepth 255
pamdepth 1000
pamdepth 15 | pamtopnm -plain
ppmtoppm
pamdepth 65535 | ppmtoppm
ppmtoppm -plain | head -c -1
pbmtoxbm
pbmtoxbm -x10
pbmtoxbm | sed '1i /** 8x8 {icon}, *short* **/' | sed 's/\[\]/[] PROGMEM/; s/,$/, \/\/ 1/'
pamtogif
pamtogif -interlace | head -c -1
pnmtojpeg -quality 98
pnmtojpeg -quality 98 | head -c -2
ppmtoppm | pnmtojpeg -quality 98 | jpegtran -progressive
ppmtoppm | pnmtojpeg -quality 98 -rgb
convert - -colorspace CMYK -quality 98 jpeg:-
ppmtobmp -bpp 1
ppmtobmp -bpp 4 -os2
ppmtobmp -bpp 8
ppmtobmp -bpp 24
convert - -type TrueColor -define bmp:subtype=RGB565 bmp:-
convert - -type TrueColorAlpha bmp:-
END
monolcd pattern --preview 128x64 >"$work/preview"
shows "a preview is read back" "$work/preview" 128x64 image "$work/preview"

# ImageMagick's reading of each file is the reference. JPEG has other weights for the colours.
convert rose: "$work/rose.png"
for format in gif ppm bmp '-colors 200 -compress RLE bmp3' '-colors 16 bmp2' \
	'-posterize 2 -type TrueColor -define bmp:subtype=RGB555 bmp' \
	'-alpha set -channel A -fx i/w bmp'; do
	# shellcheck disable=SC2086 # options, then the format
	convert "$work/rose.png" $format:"$work/picture"
	shows "colours from $format" <(convert "$work/picture" png32:- |
		monolcd image --preview 128x64 --dither ordered -) \
		128x64 image --dither ordered "$work/picture"
done

# bmp HEIGHT DEPTH COMPRESSION DATA: 4 wide, with black and white in its palette. All for %b.
bmp() {
	printf %b 'BM\0\0\0\0\0\0\0\0\x3e\0\0\0\x28\0\0\0\x04\0\0\0' "$1" '\x01\0' "$2" '\0' "$3" \
		'\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\0' "$4"
}
shows "a BMP from the top down" <(echo P1 4 2 0111 1100 | pamenlarge 3) 12x6 image \
	<(bmp '\xfe\xff\xff\xff' '\x01' '\0' '\x80\0\0\0\x30\0\0\0')
shows "a BMP in runs of 4 bits, with a jump" <(echo P1 4 2 1100 0101 | pamenlarge 3) 12x6 image \
	<(bmp '\x02\0\0\0' '\x04' '\x02' '\0\x03\x10\x10\x01\0\0\0\0\x02\x02\0\x02\x11\0\x01')

# exif ORIENTATION: that segment, and the JPEG on standard input after its first marker.
exif() {
	printf %b '\xff\xd8\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0' \
		"\\x0$1" '\0\0\0\0\0\0'
	tail -c +3
}
pamcut 0 0 8 4 "$noise" | pamenlarge 8 >"$work/flag.pbm"
for orientation in {0..9}; do
	pnmtojpeg "$work/flag.pbm" | exif "$orientation" >"$work/turned.jpg"
	shows "EXIF orientation $orientation" <(convert "$work/turned.jpg" -auto-orient png:- |
		monolcd image --preview 128x64 -) 128x64 image "$work/turned.jpg"
done
convert "$work/turned.jpg" -orient RightTop "$work/turned.png"
shows "a PNG has one too, even after its pixels" <(pamflip -cw "$work/flag.pbm" |
	monolcd image --preview 128x64 -) 128x64 image "$work/turned.png"
shows "a PNG may lack its last chunk" "$noise" 128x64 image <(pnmtopng "$noise" | head -c -12)

# A camera's 24 megapixels, held upright. The top left quarter is bright, with colour all over.
ppmmake rgb:00/00/30 3000 2000 | pnmpad -white -top 2000 | pnmpad -black -right 3000 >"$work/large.ppm"
while read -r writer; do
	bash -c "$writer" <"$work/large.ppm" | exif 6 >"$work/large.jpg"
	used=$(peak_memory image --preview 48x72 --dither none "$work/large.jpg")
	((used && used < 100000)) && pamtopnm "$work/seen.pbm" |
		cmp -s <(pbmmake -white 24 36 | pnmpad -black -left 24 -bottom 36)
	ktap_result $? "24 megapixels are upright, in under 100 MB: $writer" "$used KB"
done <<'END'
pnmtojpeg
pnmtojpeg -sample 1x1 | jpegtran -progressive
END
used=$(pgmramp -lr 6000 4000 | pamtopng | peak_memory image --preview 128x64 -)
((used && used < 100000))
ktap_result $? "and so little does a PNG of that size take" "$used KB"
rm "$work"/large.{ppm,jpg}
shows "a progressive JPEG's colours do not disturb its brightness" \
	<(convert rose: -resize 900% ppm:- | pnmtojpeg | monolcd image --preview 128x64 -) 128x64 \
	image <(convert rose: -resize 900% ppm:- | pnmtojpeg | jpegtran -progressive -restart 1)

# Each frame is a bright square on a transparent ground.
for disposal in none background previous; do
	convert -size 128x64 xc:none -dispose $disposal -size 9x9 \
		-page +5+5 xc:white -page +10+20 xc:white -page +90+7 xc:white \
		-loop 0 "$work/film.gif"
	shows "a GIF plays, with disposal $disposal" <(convert "$work/film.gif" -coalesce \
		-background black -alpha remove pbm:-) 128x64 image "$work/film.gif"
done

# Art, and dithering
convert -size 600x300 xc:white +antialias -fill none -stroke black -draw 'rectangle 20,20 580,280' \
	-antialias -fill black -draw 'circle 300,150 300,60' "$work/art.png"
convert "$work/art.png" -quality 75 "$work/art.jpg"
for file in art.png art.jpg; do
	ktap_equal "$file stays crisp, and keeps its thin lines: four areas" 4 "$(
		monolcd image --preview 128x64 "$work/$file" |
			convert - -define connected-components:verbose=true -connected-components 4 null: |
			grep -c gray)"
done
shows "enlarged pixel art goes back to its own size" <(pamcut 0 0 50 50 "$noise" |
	pnmpad -black -left 39 -right 39 -top 7 -bottom 7) 128x64 image \
	<(pamcut 0 0 50 50 "$noise" | pamenlarge 3)
ktap_equal "a halftone keeps its grey" 25 "$(pgmmake 0.25 509 255 | pgmtopbm -dither8 |
	monolcd image --preview 128x64 - | pamsumm -mean -brief | awk '{ printf "%.0f", $1 * 100 }')"
shows "--dither none cuts at half" <(block -white 64 64 64 0) 128x64 image --dither none \
	<(pgmramp -lr 256 128)
shows "--dither ordered makes a pattern" <(pbmmake -gray 128 64) 128x64 image --dither ordered \
	<(pgmmake 0.5 128 64)
ktap_equal "--dither diffusion is the usual one for greys, and can be had for art" "same other" "$(
	for file in rose.png art.png; do
		monolcd image --preview 128x64 "$work/$file" |
			cmp -s <(monolcd image --preview 128x64 --dither diffusion "$work/$file") &&
			echo same || echo other
	done | paste -sd' ')"

# scans NAME SIZE TEXT FILTER [QRENCODE_OPTION]...: as a camera sees it, inside a dark bezel.
scans() {
	ktap_equal "a QR code scans: $1" "$3" "$(qrencode "${@:5}" -o - "$3" | $4 |
		monolcd image --preview "$2" - | pnmpad -black -left 8 -right 8 -top 8 -bottom 8 |
		pamenlarge 4 >"$work/camera.pbm" && zbarimg -q --raw --nodbus "$work/camera.pbm")"
}
url=https://example.org/status
scans "99x99, as qrencode makes it" 128x64 $url cat
scans "on 122x32" 122x32 $url cat
scans "on 240x128" 240x128 $url cat
scans "with no margin" 128x64 $url cat -m 0
scans "with small modules" 128x64 192.168.1.20 cat -s 1 -m 2
scans "on a transparent ground" 128x64 $url cat --background=00000000
scans "in colour" 128x64 $url cat --foreground=2060c0 --background=ffffc0
scans "resized, as a JPEG" 128x64 $url 'convert - -resize 237x237 -quality 60 jpeg:-'
scans "with 57 modules" 128x64 $url 'convert - -resize 500x500 png:-' -v 10
qrencode -s 5 -o "$work/code.png" $url
monolcd image --preview 128x64 "$work/code.png" >"$work/code.pbm"
shows "it is drawn the same from inside a frame" "$work/code.pbm" 128x64 image \
	<(convert "$work/code.png" -bordercolor black -border 1 png:-)
shows "and upside down, at another size" <(pamflip -r180 "$work/code.pbm") 128x64 image \
	<(convert "$work/code.png" -rotate 180 -resize 300x300 png:-)
ktap_contains "one that is too large brings a warning" "65 modules a side and the panel 64" \
	"$(qrencode -v 12 -o - a | monolcd image --preview 128x64 - 2>&1 >/dev/null)"

image=(image --preview 128x64)
refuses "a missing picture is refused" "No such file" "${image[@]}" "$work/none.png"
refuses "so is an empty one" "is empty" "${image[@]}" /dev/null
refuses "and a directory" "Is a directory" "${image[@]}" /
refuses "and another format" "save the picture as PNG" "${image[@]}" <(pamtotiff "$noise" 2>&1)
refuses "and an endless one" "not a PNG" "${image[@]}" /dev/zero
refuses "and an unknown method" "diffusion, ordered or none" "${image[@]}" --dither x "$noise"
for writer in pnmtopng pnmtojpeg progressive pamtogif ppmtobmp pamtopnm pbmtoxbm; do
	refuses "half a file from $writer is refused" "cut short" "${image[@]}" \
		<($writer "$noise" 2>/dev/null | head -c 800)
done
for writer in pnmtopng ppmtobmp pamtopnm pbmtoxbm; do
	refuses "a huge file from $writer is refused by its header" "8001x5000, and the limit is 40 m" \
		"${image[@]}" <(pbmmake 8001 5000 | $writer 2>/dev/null | head -c 200)
done
refuses "so is a huge GIF" "the limit is 40 m" "${image[@]}" \
	<(printf 'GIF89a\xff\xff\xff\xff' && pamtogif -quiet "$noise" | tail -c +11)
refuses "and a huge JPEG" "the limit is 256 m" "${image[@]}" \
	<(pgmmake 0 20000 20000 | pnmtojpeg | head -c 1000)
refuses "and a progressive one that takes too much memory" "too much memory" "${image[@]}" \
	<(progressive "$noise" | LC_ALL=C sed 's/\x08\x00\x40\x00\x80/\x08\x20\x00\x20\x00/')
refuses "and an endless GIF" "the limit is 1000 frames" "${image[@]}" <(printf 'GIF89a\1\0\1\0\0\0\0'
	while printf ',\0\0\0\0\1\0\1\0\0\2\2\x44\1\0'; do :; done 2>/dev/null)
