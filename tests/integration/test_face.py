"""Names, dates, glyph order and subsets."""
import os

import pytest

from kit import EXAMPLES, bitmapc, build, build_diagnostics, codes
from kit.agreement import assert_well_formed
from kit.art import save_pictures
from kit.readers import FreeType, decompile, glyph_ids

SECONDS_FROM_1904_TO_1970 = 2082844800


@pytest.fixture
def art(tmp_path):
    save_pictures(tmp_path / "art", ["2764.png", "1f600.png", "1f601.png", "1f468.png", "1f4bb.png",
                                     "1f468-200d-1f4bb.png"])
    return tmp_path / "art"


@pytest.mark.parametrize("style, legacy, weight, selection, mac_style", [
    ("Regular", ("Fam", "Regular"), 400, 0x40, 0),
    ("Bold Italic", ("Fam", "Bold Italic"), 700, 0x21, 3),
    ("Semi Bold Italic", ("Fam Semi Bold", "Italic"), 600, 0x01, 2),
    ("Condensed Bold", ("Fam Condensed", "Bold"), 700, 0x20, 1)])
def test_style_agrees_everywhere(tmp_path, art, style, legacy, weight, selection, mac_style):
    font = assert_well_formed(build(tmp_path, art, "--family", "Fam", "--style", style))
    names = font["name"]
    assert (names.getDebugName(1), names.getDebugName(2)) == legacy
    assert (names.getBestFamilyName(), names.getBestSubFamilyName()) == ("Fam", style)
    assert names.getDebugName(6) == "Fam-" + style.replace(" ", "")
    assert font["OS/2"].usWeightClass == weight
    assert (font["OS/2"].fsSelection & 0x61, font["head"].macStyle) == (selection, mac_style)


def test_names_version_and_unicode_ranges(tmp_path, art):
    info = {"family": "絵文字 😀", "version": "2.5", "copyright": "© us", "vendor": "AB"}
    font = assert_well_formed(build(tmp_path, {"font": info, "sources": ["art"]}))
    assert [font["name"].getDebugName(i) for i in (0, 1, 5)] == ["© us", "絵文字 😀", "Version 2.5"]
    assert font["name"].getDebugName(6).isascii()
    assert (font["head"].fontRevision, font["OS/2"].achVendID) == (2.5, "AB  ")
    stated = font["OS/2"].getUnicodeRanges()
    assert stated == font["OS/2"].recalcUnicodeRanges(font)


def test_dates_never_come_from_the_clock(tmp_path, art):
    def date(source, expect=0, **environment):
        clean = {key: value for key, value in os.environ.items() if key != "SOURCE_DATE_EPOCH"}
        bitmapc("build", source, "-o", tmp_path / "font.ttf", env=clean | environment,
                expect=expect)
        return decompile(tmp_path / "font.ttf")["head"].modified - SECONDS_FROM_1904_TO_1970

    assert date(art) == 946684800
    assert date(art, SOURCE_DATE_EPOCH="1700000000") == 1700000000
    date(art, expect=1, SOURCE_DATE_EPOCH="yesterday")
    build(tmp_path, {"font": {"date": 1600000000}, "sources": ["art"]})
    assert date(tmp_path / "manifest.json", SOURCE_DATE_EPOCH="1700000000") == 1600000000


def test_stated_order_and_notdef(tmp_path, art):
    glyphs = [{"name": "grin", "unicode": "1F601"}, {"name": "spare", "image": "art/2764.png"},
              {"name": ".notdef", "image": "art/1f600.png"}]
    path = build(tmp_path, {"sources": ["art"], "glyphs": glyphs, "glyphOrder": ["spare", "grin"],
                            "dedupe": "merge"})
    assert assert_well_formed(path).getGlyphOrder()[:3] == [".notdef", "spare", "grin"]
    assert FreeType(path).draw(0).pixels.any()


def test_a_supplied_table_is_kept_byte_for_byte(tmp_path, art):
    meta = bytes.fromhex("00000001 00000000 00000000 00000001") + b"Emji\0\0\0\x1c\0\0\0\x03abc"
    (tmp_path / "meta.bin").write_bytes(meta)
    path = build(tmp_path, {"sources": ["art"], "extraTables": {"meta": "meta.bin"}})
    assert assert_well_formed(path).reader["meta"] == meta


def visible(font):
    return {c for c in decompile(font).getBestCmap() if FreeType(font).draw(chr(c)).pixels.size}


@pytest.mark.parametrize("from_font", [False, True])
def test_subsets(tmp_path, art, from_font):
    source = build(tmp_path, art, output="whole.ttf") if from_font else art
    font = build(tmp_path, source, "--subset", "U+1F600-1F601,2764")
    assert visible(font) == {0x2764, 0x1F600, 0x1F601}
    assert "GSUB" not in assert_well_formed(font)

    (tmp_path / "keep.txt").write_text("1F468 200D 1F4BB\n")
    font = build(tmp_path, source, "--subset-file", tmp_path / "keep.txt")
    assert visible(font) == {0x1F468, 0x1F4BB}
    (coder,), = glyph_ids(font, ["👨‍💻"])
    assert FreeType(font).draw(coder).pixels.any()
    assert len(assert_well_formed(font)["CBDT"].strikeData[0]) == 3


def test_subset_faults(tmp_path, art):
    assert codes(build_diagnostics(tmp_path, art, "--subset", "41", expect=1)) == ["subset-empty"]
    manifest = {"sources": ["art"], "subset": {"sequences": ["2764", "1F999"]}}
    missing, = build_diagnostics(tmp_path, manifest)
    assert missing["code"] == "subset-missing" and "U+1F999" in missing["message"]


def test_styles_of_a_long_family_have_distinct_postscript_names(tmp_path, art):
    names = {decompile(build(tmp_path, art, "--family", "ドットゴシックフォント", "--style", style))
             ["name"].getDebugName(6) for style in ("Regular", "Bold")}
    assert len(names) == 2 and all(len(name) <= 63 for name in names)


def test_subset_ranges_may_overlap_in_any_order(tmp_path, art):
    font = build(tmp_path, art, "--subset", "1F601,1F400-1F410,2700-1F468,2800-2801")
    assert visible(font) == {0x2764, 0x1F468, 0x1F601}


def test_a_subset_keeps_a_glyph_for_the_emoji_form(tmp_path, art):
    whole = decompile(build(tmp_path, art))
    whole["cmap"].getcmap(0, 5).uvsDict = {0xFE0F: [(0x2764, whole.getBestCmap()[0x1F600])]}
    whole.save(tmp_path / "whole.ttf")
    font = build(tmp_path, tmp_path / "whole.ttf", "--subset", "2764")
    (plain,), (emoji,) = glyph_ids(font, ["\u2764", "\u2764\ufe0f"])
    assert plain != emoji
    expected = FreeType(tmp_path / "whole.ttf").draw("😀").pixels
    assert (FreeType(font).draw(emoji).pixels == expected).all()


@pytest.mark.parametrize("style, weight, width, italic", [
    ("Highlight", 400, 5, False), ("Blackletter", 400, 5, False), ("Nothing", 400, 5, False),
    ("Kobold Italic", 400, 5, True), ("Unexpanded", 400, 5, False), ("Italica", 400, 5, False),
    ("Twilight Bold", 700, 5, False), ("Extra-Light", 200, 5, False), ("BOLDITALIC", 700, 5, True),
    ("Semibolditalic", 600, 5, True), ("PixelBold", 700, 5, False), ("Semilight", 300, 5, False),
    ("Semi Condensed Italics", 400, 4, True), ("Extra Fancy Bold", 700, 5, False)])
def test_style_words_count_only_as_words(tmp_path, style, weight, width, italic):
    font = build(tmp_path, EXAMPLES / "emoji/art/1f47b.png", "--style", style)
    os2 = decompile(font)["OS/2"]
    assert (os2.usWeightClass, os2.usWidthClass, os2.fsSelection & 1) == (weight, width, italic)
