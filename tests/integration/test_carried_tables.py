"""Tables that are copied, patched or derived beside those of an existing font."""
import struct

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

from kit import bitmapc, build, build_diagnostics, codes, diagnostics
from kit.art import save_pictures
from kit.bases import ART, CHARACTERS, raw_tables, saved, text_font, with_raw_tables
from kit.readers import FreeType, assert_sanitizes, decompile

GRIN = {"tables": "sbix", "glyphs": [{"unicode": "1F600", "image": "a.png"}]}


@pytest.fixture(autouse=True)
def picture(tmp_path):
    save_pictures(tmp_path, ["a.png"], ART)


def on_base(folder, base, **font):
    return {**GRIN, "base": saved(folder, base).name, "font": font}


def test_a_derived_os2_describes_the_base_fonts_text_too(tmp_path):
    base = text_font()
    del base["OS/2"]
    os2 = decompile(build(tmp_path, on_base(tmp_path, base)))["OS/2"]
    assert os2.getUnicodeRanges() == {0, 31, 46, 47, 57}
    assert (os2.usFirstCharIndex, os2.usMaxContext) == (0x20, 2)


def test_a_version_that_differs_only_in_its_third_part_is_written(tmp_path):
    base = text_font()
    base["head"].fontRevision = 1.2
    base["name"].setName("Version 1.2.3", 5, 3, 1, 0x409)
    for stated, expected in (({}, "1.2.3"), ({"version": "1.2.4"}, "1.2.4")):
        font = TTFont(build(tmp_path, on_base(tmp_path, base, **stated)))
        assert font["name"].getDebugName(5) == f"Version {expected}"


def test_renaming_keeps_names_without_a_language(tmp_path):
    base = text_font()
    base["name"].setName("Any", 300, 0, 4, 0xFFFF)
    font = TTFont(build(tmp_path, on_base(tmp_path, base, family="New")))
    assert str(font["name"].getName(300, 0, 4, 0xFFFF)) == "Any"


def test_renaming_says_that_it_drops_names_in_tagged_languages(tmp_path):
    name = struct.pack(">3H6H3H", 1, 1, 24, 3, 1, 0x8000, 9, 4, 0, 1, 4, 4)
    base = with_raw_tables(text_font(), name=name + "Usde".encode("utf-16-be"))
    found = build_diagnostics(tmp_path, on_base(tmp_path, base, family="New"))
    assert [(d["severity"], d["code"]) for d in found] == [
        ("warning", "table-dropped"), ("warning", "outlines-hidden")]


@pytest.mark.parametrize("base", [False, True])
def test_a_latin1_glyph_name_reads_back(tmp_path, base):
    manifest = on_base(tmp_path, text_font()) if base else GRIN
    font = build(tmp_path, {**manifest, "glyphs": [{"name": "caf\u00e9", "image": "a.png"}]})
    assert "caf\u00e9" in TTFont(font).getGlyphOrder()


@pytest.mark.parametrize("tag", ["hmtx", "vmtx", "glyf", "loca"])
def test_an_extra_table_needs_its_companion(tmp_path, tag):
    (tmp_path / "table.bin").write_bytes(bytes(16))
    found = build_diagnostics(tmp_path, {**GRIN, "extraTables": {tag: "table.bin"}}, expect=1)
    assert codes(found) == ["table-missing"]


def test_otto_without_cff_is_corrected_in_a_new_font_too(tmp_path):
    save_pictures(tmp_path, ["1f600.png"], ART)
    (tmp_path / "font.ttx").write_text('<ttFont sfntVersion="OTTO" sources="1f600.png"/>')
    assert codes(build_diagnostics(tmp_path, tmp_path / "font.ttx")) == ["version-corrected"]
    bitmapc("check", tmp_path / "font.ttf")


def test_empty_outlines_go_with_the_colour_and_real_ones_stay(tmp_path):
    colour = build(tmp_path, GRIN, output="colour.ttf")
    assert codes(build_diagnostics(tmp_path, colour, "--tables", "EBDT")) == ["table-dropped"]
    assert not FreeType(tmp_path / "font.ttf").face.is_scalable
    assert FreeType(tmp_path / "font.ttf").draw("\U0001F600").pixels.any()
    assert "scalable-blank" not in codes(diagnostics("check", tmp_path / "font.ttf"))

    colour = build(tmp_path, on_base(tmp_path, text_font()), output="colour.ttf")
    masks = build(tmp_path, colour, "--tables", "EBDT")
    assert raw_tables(masks)["glyf"] == raw_tables(colour)["glyf"]


def test_windows_gets_a_cmap_even_when_format_4_cannot_hold_the_font(tmp_path):
    full = CmapSubtable.newSubtable(12)
    full.platformID, full.platEncID, full.language = 3, 10, 0
    full.cmap = {**CHARACTERS, **dict.fromkeys(range(0x3000, 0xD000, 5), "A")}
    full.cmap.update(dict.fromkeys(range(0xE000, 0xF000, 5), "A"))
    base = text_font()
    base["cmap"].tables = [full]
    font = build(tmp_path, {**on_base(tmp_path, base), "windows": True})
    assert_sanitizes(font)
    bmp = TTFont(font)["cmap"].getcmap(3, 1).cmap
    assert CHARACTERS.items() < bmp.items() < full.cmap.items()
