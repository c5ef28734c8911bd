#!/usr/bin/env bash
# Makes the files of fixtures/images with their usual encoders. `npm run record:images` then records
# what Chromium makes of them. It needs Debian's imagemagick, libjpeg-turbo-progs, webp, gifsicle,
# python3-pil and libimage-exiftool-perl.
set -euo pipefail
cd "$(dirname "$0")/../fixtures/images"
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
photo=$scratch/photo.ppm
glass=$scratch/glass.png

# Odd sides, smooth colours and hard edges.
convert -seed 1 -size 37x27 plasma: -fill red -draw 'rectangle 3,2 14,11' \
  -fill blue -draw 'circle 22,16 22,22' -depth 8 "$photo"
convert "$photo" \( -size 37x27 gradient: \) -alpha off -compose copy-opacity -composite \
  -depth 8 -strip "$glass"

for sampling in 1x1 2x1 1x2 2x2 4x1 3x1 2x2,2x1,1x2; do
  cjpeg -sample "$sampling" "$photo" >"sampled-${sampling//,/-}.jpg"
done
for flag in rgb grayscale progressive optimize arithmetic; do
  cjpeg "-$flag" "$photo" >"$flag.jpg"
done
cjpeg -progressive -restart 1 "$photo" >progressive-restarts.jpg
cjpeg -restart 2B "$photo" >restarts.jpg
cjpeg -quality 3 "$photo" >wide-quantisation.jpg 2>/dev/null
/usr/bin/python3 -c "from PIL import Image; Image.open('$photo').convert('CMYK').save('cmyk.jpg')"
convert "$photo" -colorspace CMYK ycck.jpg
convert "$photo" -colorspace CMYK -interlace JPEG -sampling-factor 2x2 ycck-progressive.jpg

cwebp -quiet "$photo" -o lossy.webp
cwebp -quiet -lossless "$photo" -o lossless.webp
cwebp -quiet "$glass" -o lossy-alpha.webp
cwebp -quiet -lossless -exact "$glass" -o lossless-alpha.webp
img2webp -lossy "$glass" "$photo" -o animated.webp >/dev/null 2>&1
convert "$glass" -crop 21x13+0+9 +repage "$scratch/part.png"
cwebp -quiet -lossless "$scratch/part.png" -o "$scratch/part.webp"
webpmux -frame "$scratch/part.webp" +50+6+4 -frame lossy.webp +50 -bgcolor 255,9,9,9 \
  -o animated-offset.webp 2>/dev/null

convert "$photo" plain.gif
convert "$photo" -interlace GIF interlaced.gif
convert "$photo" -colors 2 GIF87:two-colours.gif
convert "$glass" transparent.gif
gifsicle --no-warnings transparent.gif plain.gif -o animated.gif
convert "$scratch/part.png" -repage 37x27+6+4 offset.gif
convert -seed 2 -size 96x80 xc: +noise Random -colors 200 full-table.gif

convert "$photo" BMP3:24-bit.bmp
convert "$photo" BMP2:os2.bmp
convert "$glass" alpha.bmp
convert "$glass" -define bmp3:alpha=true BMP3:32-bit.bmp
convert "$photo" -monochrome BMP3:1-bit.bmp
convert "$photo" -colors 16 -compress none BMP3:4-bit.bmp
convert "$photo" -colors 99 -compress none BMP3:8-bit.bmp
convert "$photo" -colors 99 -compress RLE BMP3:run-length.bmp
for subtype in RGB565 RGB555 ARGB4444 ARGB1555; do
  convert "$glass" -define "bmp:subtype=$subtype" "${subtype,,}.bmp"
done

cp sampled-2x2.jpg turned.jpg
cp lossy.webp turned.webp
convert "$photo" -strip PNG24:turned.png
exiftool -quiet -overwrite_original -n -Orientation=6 turned.*
cp sampled-2x2.jpg thumbnail.jpg
exiftool -quiet -overwrite_original -n -Orientation=3 -XMP:Title=x '-ThumbnailImage<=grayscale.jpg' \
  thumbnail.jpg
