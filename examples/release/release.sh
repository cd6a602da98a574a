#!/bin/sh
# Usage: release.sh MANIFEST [PREVIOUS-FONT]
# Everything between the art and a release. Leaves the files to publish in dist/.
set -eu
manifest=$1
previous=${2:-}
strict="--werror --diagnostics github"

# --digits text: keycaps would otherwise make plain digits blank, unless those have art too.
for font in dist/font.ttf dist/font.woff2; do
    bitmapc build "$manifest" --optimize lossy --cache .bitmapc-cache --max-size 10MB $strict \
        --digits text -o "$font"
    bitmapc check "$font" $strict
done
bitmapc inspect dist/font.ttf --json >dist/font.json
bitmapc preview dist/font.ttf -o dist/preview.html

# diff exits with 1 when the fonts differ, which is the point of a release.
if [ -f "$previous" ]; then
    bitmapc diff "$previous" dist/font.ttf -o dist/changes.html >dist/changes.txt ||
        [ -s dist/changes.txt ]
fi
