"""WOFF 1 and collections, as output and as input."""
import json
import struct
import subprocess
import zlib

import freetype
import pytest
from fontTools.ttLib import TTCollection, TTFont

from kit import EXAMPLES, bitmapc, build, build_diagnostics, codes, diagnostics, errors
from kit.art import save_pictures
from kit.bases import raw_tables, saved, text_font
from kit.pixel import ARROW, HOOK, bdf, drawn_ink, glyph, ink, save
from kit.readers import Drawn, FreeType, assert_sanitizes, bitmap_pixels, decompile

PEBBLE = EXAMPLES / "pixel" / "pebble.bdf"


@pytest.fixture
def colour_font(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f1e9-1f1ea.png"], 32)
    return build(tmp_path, tmp_path / "art", "--tables", "CBDT,sbix", output="colour.ttf")


def member_ink(path, index, character):
    face = freetype.Face(str(path), index)
    face.select_size(0)
    face.load_char(character)
    slot = face.glyph
    return drawn_ink(Drawn(bitmap_pixels(slot.bitmap), slot.bitmap_left, slot.bitmap_top, 0))


def test_woff_holds_the_very_tables_of_the_plain_font(tmp_path, colour_font):
    packed = build(tmp_path, tmp_path / "art", "--tables", "CBDT,sbix", output="colour.woff")
    assert decompile(packed).flavor == "woff"
    assert packed.stat().st_size < colour_font.stat().st_size
    assert raw_tables(packed) == raw_tables(colour_font)
    assert_sanitizes(packed)
    assert (FreeType(packed).draw("😀").pixels == FreeType(colour_font).draw("😀").pixels).all()
    assert build(tmp_path, packed).read_bytes() == colour_font.read_bytes()
    assert codes(diagnostics("check", packed)) == codes(diagnostics("check", colour_font))
    assert json.loads(bitmapc("inspect", packed, "--json").stdout)["container"] == "woff"
    bitmapc("diff", colour_font, packed)


def test_a_traced_woff_has_only_outlines_and_gives_its_pixels_back(tmp_path, digests):
    packed = build(tmp_path, PEBBLE, "--trace", "--werror", output="pebble.woff")
    assert "EBDT" not in decompile(packed)
    assert_sanitizes(packed)
    expected = digests(PEBBLE).characters.items()
    assert digests.outlines(packed, 10).characters.items() >= expected
    assert digests(build(tmp_path, packed)).characters.items() >= expected
    assert codes(diagnostics("build", PEBBLE, "-o", packed)) == ["web-font-refused"]


def test_another_tools_woff_is_an_input_and_a_base(tmp_path):
    font = text_font()
    plain = saved(tmp_path, font, "text.ttf")
    font = TTFont(plain, recalcTimestamp=False)
    font.flavor = "woff"
    font.save(tmp_path / "text.woff")
    assert diagnostics("check", tmp_path / "text.woff") == [
        found | {"file": str(tmp_path / "text.woff")} for found in diagnostics("check", plain)]
    save_pictures(tmp_path / "art", ["1f600.png"], 32)
    for arguments in lambda file: [file], lambda file: [tmp_path / "art", "--base", file]:
        assert build(tmp_path, *arguments(tmp_path / "text.woff")).read_bytes() == \
            build(tmp_path, *arguments(plain)).read_bytes()


def woff(stored, size):
    header = struct.pack(">4sIIH30x", b"wOFF", 0x10000, 64 + len(stored), 1)
    return header + struct.pack(">4sIIII", b"Data", 64, len(stored), size, 0) + stored


SOUND = zlib.compress(bytes(100))
DAMAGED_WOFF = {
    "header": (woff(SOUND, 100)[:30], "font-damaged"),
    "cut": (woff(SOUND, 100)[:-1], "font-damaged"),
    "flavor": (b"wOFFttcf" + woff(SOUND, 100)[8:], "font-damaged"),
    "stream": (woff(SOUND[:-1] + b"!", 100), "font-damaged"),
    "too-short": (woff(SOUND, 101), "font-damaged"),
    "too-long": (woff(SOUND, 99), "font-damaged"),
    "stored-longer": (woff(SOUND, 2), "font-damaged"),
    "huge": (woff(SOUND, 2 << 30), "font-expands"),
}


@pytest.mark.parametrize("damage", DAMAGED_WOFF)
def test_refuses_a_damaged_woff(tmp_path, damage):
    content, code = DAMAGED_WOFF[damage]
    assert codes(errors(build_diagnostics(tmp_path, save(tmp_path, content, "a.woff"),
                                          expect=1))) == [code]


def test_a_collection_shares_equal_tables(tmp_path, colour_font):
    fonts = [colour_font, build(tmp_path, colour_font, "--family", "Other", output="other.ttf"),
             saved(tmp_path, text_font(), "text.ttf")]
    both = tmp_path / "all.ttc"
    bitmapc("build", *fonts, "--werror", "-o", both)
    members = TTCollection(both, checkChecksums=2).fonts
    for index, font in enumerate(fonts):
        assert raw_tables(both, index) == raw_tables(font)
        subprocess.run(["ots-sanitize", both, tmp_path / "out.ttf", str(index)], check=True,
                       capture_output=True)
    first, second = (member.reader.tables for member in members[:2])
    assert {tag for tag in first if first[tag].offset != second[tag].offset} == {"name"}
    assert [freetype.Face(str(both), index).family_name for index in range(2)] == [
        freetype.Face(str(font)).family_name for font in fonts[:2]]

    bitmapc("check", both, "--font-index", 1, "--werror")
    report = json.loads(bitmapc("inspect", both, "--json").stdout)
    assert (report["container"], report["members"]) == ("ttc", 3)
    assert codes(diagnostics("diff", both, colour_font)) == ["collection-member"]
    bitmapc("diff", fonts[1], both, "--font-index", 1)
    bitmapc("diff", both, colour_font, "--font-index", 1, expect=1)
    assert build(tmp_path, both, output="again.ttc").read_bytes() == both.read_bytes()
    one = build(tmp_path, both, "--font-index", 1, output="one.ttc")
    assert len(TTCollection(one)) == 1 and raw_tables(one, 0) == raw_tables(both, 1)


def test_tables_of_equal_size_and_checksum_are_not_taken_for_equal(tmp_path):
    rows = ["#." * 16, "#" * 32]
    sources = [save(tmp_path, bdf([glyph(65, rows[::step])]), f"{step}.bdf") for step in (-1, 1)]
    bitmapc("build", *sources, "-o", tmp_path / "a.ttc")
    first, second = (font.reader.tables["EBDT"] for font in TTCollection(tmp_path / "a.ttc"))
    assert (first.length, first.checkSum) == (second.length, second.checkSum)
    assert member_ink(tmp_path / "a.ttc", 1, "A") == ink(rows)


def test_pictures_together_give_a_collection_of_one(tmp_path, colour_font):
    bitmapc("build", *sorted((tmp_path / "art").iterdir()), "--tables", "CBDT,sbix", "--depfile",
            tmp_path / "a.d", "-o", tmp_path / "a.ttc")
    assert len(TTCollection(tmp_path / "a.ttc")) == 1
    assert raw_tables(tmp_path / "a.ttc", 0)["sbix"] == raw_tables(colour_font)["sbix"]
    assert "1f600.png" in (tmp_path / "a.d").read_text()


def test_sizes_as_members(tmp_path):
    sources = [save(tmp_path, bdf([glyph(65, rows)], size), f"{size}.bdf")
               for rows, size in ((ARROW, 12), (HOOK, 13))]
    font = build(tmp_path, {"strikes": [{"bdf": source.name} for source in sources]},
                 "--split-strikes", "--werror", output="a.ttc")
    assert [member_ink(font, index, "A") for index in range(2)] == [ink(ARROW), ink(HOOK)]
    assert codes(diagnostics("build", *sources, "--trace", "-o", font)) == ["names-collide"]


def test_a_failing_member_or_budget_leaves_no_collection(tmp_path, colour_font):
    output = tmp_path / "a.ttc"
    cut = save(tmp_path, colour_font.read_bytes()[:400], "cut.ttf")
    assert "font-damaged" in codes(diagnostics("build", colour_font, cut, "-o", output, expect=1))
    found = diagnostics("build", colour_font, PEBBLE, "--max-size", colour_font.stat().st_size + 99,
                        "-o", output, expect=1)
    assert codes(errors(found)) == ["over-budget"]
    assert not output.exists()
