#!/bin/sh
# Usage: release.sh EMOJI-METADATA [OPTION...]
# Run it in a checkout laid out like Noto's, beside noto.json. Leaves the five fonts in dist/.
set -eu
metadata=$1
shift
build="bitmapc build noto.json --optimize lossy --cache .bitmapc-cache --werror"
name=dist/NotoColorEmoji

$build "$@" -o $name.ttf
$build "$@" --subset 0-1F1E5,1F200-10FFFF -o $name-noflags.ttf
$build "$@" --subset-file flags-only-unicodes.txt -o $name-flagsonly.ttf
$build "$@" --windows -o ${name}_WindowsCompatible.ttf
$build "$@" --emojicompat "$metadata" -o $name-emojicompat.ttf
