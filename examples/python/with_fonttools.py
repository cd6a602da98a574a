"""Builds a font with bitmapc, changes it with fontTools, and has bitmapc check the result.

    python3 with_fonttools.py ART-FOLDER font.ttf
"""
import io
import sys

from fontTools.ttLib import TTFont

import bitmapc


def main(art: str, output: str) -> None:
    built = bitmapc.build(art, family="My Emoji", optimize="lossy", digits="text")
    assert built.data is not None

    font = TTFont(io.BytesIO(built.data))
    font["name"].setName("Meine Emoji", 1, 3, 1, 0x407)  # the family's name in German
    font.save(output)

    try:
        bitmapc.check(output, werror=True)
    except bitmapc.Error as error:
        sys.exit(str(error))
    print(f"{built.glyphs} glyphs in {output}")


if __name__ == "__main__":
    main(*sys.argv[1:])
