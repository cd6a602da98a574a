#!/bin/sh
# Usage: release.sh SOURCE NAME
# A pixel font's whole release, from a manifest or a BDF, SFD or kbitx file. Leaves it in dist/.
set -eu
source=$1
font=dist/$2

# Bitmaps alone, for terminals and editors that take them.
bitmapc build "$source" --werror -o "$font.otb"
# Bitmaps and outlines, for everything else on the desktop; outlines alone, for the web.
bitmapc build "$source" --trace --werror -o "$font.ttf"
bitmapc build "$source" --trace --werror -o "$font.woff2"
bitmapc build "$source" --trace --werror -o "$font.woff"
# For X11. bdf2psf makes a console font of the same BDF file, if it is monospaced.
bitmapc dump "$font.otb" -o "$font.bdf"
bdftopcf -o "$font.pcf" "$font.bdf"
