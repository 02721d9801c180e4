# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # lib.sh sets $work
#
# monolcd image on logos, icons and screenshots, and on the photographs that it must tell from them.

# resembles NAME WANTED DOTS FILE: on 128x64, FILE differs from the PBM WANTED in at most DOTS dots.
resembles() {
	local wrong

	wrong=$(monolcd image --preview 128x64 "$4" | pamarith -difference - "$2" | pamsumm -sum -brief)
	[[ $wrong ]] && ((${wrong%.*} <= $3))
	ktap_result $? "$1" "$wrong dots are wrong"
}

# square GROUND INK [OPTION]... FILE: 16x16 in the middle of 32x32.
square() {
	convert -size 32x32 "xc:$1" +antialias -fill "$2" -draw 'rectangle 8,8 23,23' "${@:3}"
}

while read -r ground ink tone; do
	shows "a square of $ink on $ground is solid, and its ground goes on" \
		<(block "-$tone" 32 32 48 16) 128x64 image <(square "$ground" "$ink" png:-)
done <<'END'
white black black
black white white
none orange white
none navy black
white yellow black
black blue white
orange white white
dodgerblue black black
red #004c00 white
#ddd #aaa black
END
shows "the ground goes on under an explicit method too" <(block -black 32 32 48 16) 128x64 image \
	--dither diffusion <(square white black png:-)
shows "--dither none still cuts colours at middle grey" <(pbmmake -white 128 64) 128x64 image \
	--dither none <(square white yellow png:-)
shows "a blank frame of a GIF keeps the tone of its ground" \
	<(pbmmake -black 128 64 && block -white 32 32 48 16) 128x64 image \
	<(square orange white xc:orange -reverse gif:-)

# logo GROUND DISC RING [OPTION]... FILE: smoothed, and four times the size of the panel.
logo() {
	convert -size 512x256 "xc:$1" -fill "$2" -draw 'circle 130,128 130,30' -fill none \
		-stroke "$3" -strokewidth 24 -draw 'circle 380,128 380,50' "${@:4}"
}

# The two shapes have an outline of about 400 dots.
logo white black black -scale 25% -threshold 50% "$work/logo.pbm"
while read -r ground disc ring writer; do
	# shellcheck disable=SC2086 # options, then the format
	logo "$ground" "$disc" "$ring" $writer:"$work/picture"
	resembles "$disc and $ring on $ground stay solid, from $writer" "$work/logo.pbm" 40 \
		"$work/picture"
done <<'END'
white gold gold -quality 40 jpeg
white gold teal -quality 60 -interlace line jpeg
white crimson lime -scale 25% -quality 60 jpeg
white orange navy -scale 50% gif
none orange black png
none maroon navy bmp
khaki tomato tomato -scale 200% ppm
END

convert -size 128x64 xc:white +antialias -fill gold -draw 'rectangle 20,4 107,59' \
	-fill navy -draw 'rectangle 30,14 60,49' -fill red -draw 'rectangle 70,14 97,49' \
	-fill lime -draw 'rectangle 40,24 50,39' "$work/icon.png"
shows "in an icon, each colour is the opposite of the one that it lies on" \
	<(convert "$work/icon.png" -fill black -opaque gold -fill white +opaque black \
		-fill black -draw 'rectangle 40,24 50,39' pbm:-) 128x64 image "$work/icon.png"

# words PAGE DIM ALARM BUTTON LABEL FILE: a screenshot. The letters are those of "monolcd text".
words() {
	monolcd text --preview 128x64 $'Boiler, since 10:08\nALARM: high pressure\n\n\n  Start  Stop' \
		>"$work/words.pbm"
	convert -size 128x64 "xc:$1" -fill "$4" -draw 'rectangle 4,26 123,45' \
		\( -size 128x8 "xc:$2" "xc:$3" -size 128x48 "xc:$5" -append \) \
		"$work/words.pbm" -composite "$6"
}

words white black black black white "$work/screen.pbm"
words '#f6f5f4' '#929595' '#cc0000' '#15539e' white "$work/screen.png"
resembles "a screenshot keeps its dim and red words, and a button's label" "$work/screen.pbm" 0 \
	"$work/screen.png"

# Only the drivers' conversion keeps a border that is this faint.
words '#353535' '#919191' '#cc0000' '#15539e' white "$work/screen.png"
words black white white white black "$work/screen.pbm"
border() {
	convert "$1" +antialias -fill none -stroke "$2" -draw 'rectangle 20,50 99,60' "$1"
}
border "$work/screen.png" '#1b1b1b'
border "$work/screen.pbm" white
# Each of its square corners has three dots out of place.
resembles "a dark one keeps a faint border" "$work/screen.pbm" 12 "$work/screen.png"

# A photograph on white is dithered, and only there does its margin turn white.
convert rose: -resize 600% "$work/photo.png"
convert "$work/photo.png" -bordercolor white -border 200 "$work/on-white.jpg"
convert "$work/photo.png" -gamma 0.4 "$work/dark.jpg"
convert "$work/photo.png" -colors 32 "$work/few-colours.gif"
convert -size 300x200 gradient:black-navy -fill white -draw 'circle 60,60 60,57' "$work/sky.png"
while read -r file margin; do
	shows "$file is dithered" <(monolcd image --preview 128x64 --dither diffusion "$work/$file") \
		128x64 image "$work/$file"
	ktap_equal "and its margin is $margin" "$margin" \
		"$(sed -n '3s/^0.*/bright/p; 3s/^1.*/dark/p' "$work/seen.pbm")"
done <<'END'
photo.png dark
on-white.jpg bright
dark.jpg dark
few-colours.gif dark
sky.png dark
END

# Above 10 megapixels, three pixels of four are dropped as they are read.
ktap_equal "a very large halftone keeps its grey" 50 "$(pbmmake -gray 4801 2401 |
	monolcd image --preview 128x64 - | pamsumm -mean -brief | awk '{ printf "%.0f", $1 * 100 }')"
shows "a very large interlaced PNG is whole" <(block -black 32 32 48 16) 128x64 image \
	<(block -black 32 32 48 16 | pamenlarge 36 | pnmtopng -interlace)
