"""Names in TTX that are stored in the old Macintosh and East Asian encodings."""
import pytest
from fontTools.misc.encodingTools import getEncoding
from fontTools.ttLib import TTFont

from kit import build, build_diagnostics, codes
from kit.bases import saved, text_font
from kit.ttx import to_ttx

RECORDS = [*((1, 0, language) for language in (0, 15, 17, 18, 24, 28, 36, 37, 40)),
           *((1, encoding, 0) for encoding in (1, 2, 3, 6, 7, 25, 29, 35, 37)),
           *((3, encoding, 0x409) for encoding in (2, 3, 4, 5, 6))]
# All but most of the ideographs and Hangul, which would overflow the table.
CHARACTERS = [*map(chr, [*range(0x21, 0x7F), *range(0xA0, 0x3400), *range(0x3400, 0xD800, 41),
                         *range(0xF800, 0xFFFE)])]


def is_spelled_in(character, encoding):
    try:
        return len(character.encode(encoding)) <= 2
    except UnicodeError:
        return False


def ttx_with_name(folder, text, record):
    font = text_font(None)
    font["name"].setName(text, 10, *record)
    return to_ttx(saved(folder, font), folder / "font.ttx")


@pytest.mark.parametrize("record", RECORDS, ids=str)
def test_names_get_the_bytes_that_fonttools_writes(tmp_path, record):
    encoding = getEncoding(*record)
    text = "".join(c for c in CHARACTERS if is_spelled_in(c, encoding)) + "."
    font = build(tmp_path, ttx_with_name(tmp_path, text, record))
    assert TTFont(font)["name"].getName(10, *record).string == text.encode(encoding)


@pytest.mark.parametrize("record", [(1, 0, 15), (1, 1, 11)], ids=str)
def test_a_character_that_the_encoding_lacks_is_refused(tmp_path, record):
    ttx = ttx_with_name(tmp_path, "placeholder", record)
    ttx.write_text(ttx.read_text().replace("placeholder", "\u0e01"))
    assert codes(build_diagnostics(tmp_path, ttx, expect=1)) == ["xml-value"]
