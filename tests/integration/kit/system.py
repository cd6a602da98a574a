"""Fonts and data from Debian's packages. Asking for a missing file skips the test."""
import re
from pathlib import Path

import pytest

from .readers import text_of

FONTS = Path("/usr/share/fonts")
X_FONTS = FONTS / "X11/misc"
DEJAVU_SANS = FONTS / "truetype/dejavu/DejaVuSans.ttf"
NOTO = FONTS / "truetype/noto/NotoColorEmoji.ttf"
TERMINUS = FONTS / "opentype/terminus/terminus-normal.otb"
ZEN_HEI = FONTS / "truetype/wqy/wqy-zenhei.ttc"
UNIFONT_HEX = Path("/usr/share/unifont/unifont.hex")
EMOJI_TEST = Path("/usr/share/unicode/emoji/emoji-test.txt")


def installed(path):
    if not path.exists():
        pytest.skip(f"{path} is not installed")
    return path


def listed_emoji():
    """Every spelling in Unicode's list, as text."""
    lines = installed(EMOJI_TEST).read_text(encoding="utf-8").splitlines()
    return [text_of(line.split(";")[0]) for line in lines if line and not line.startswith("#")]


def xfonts_base():
    """The path and charset of each font in that package."""
    listing = Path("/var/lib/dpkg/info/xfonts-base.list")
    paths = installed(listing).read_text().splitlines()
    charsets = dict(re.findall(r"^(\S+) -.*-([^-\n]*-[^-\n]*)$",
                               (X_FONTS / "fonts.dir").read_text(), re.MULTILINE))
    return [(path, charsets.get(path.name, "")) for path in map(Path, paths)
            if path.name.endswith(".pcf.gz")]
