"""Entries under "glyphs" that refine the glyph of a sheet, a folder or a base font."""
import numpy
import pytest
from PIL import Image

from kit import build, build_diagnostics, codes, pixel
from kit.art import save_pictures
from kit.readers import FreeType, decompile, premultiplied

GRIN, BEAM = "\U0001F600", "\U0001F601"
SHEET = {"image": "sheet.png", "cellWidth": 4, "cellHeight": 4, "text": "AB"}


def emoji_base(folder, table):
    save_pictures(folder / "old", ["1f600.png", "1f601.png"], 48)
    return build(folder, folder / "old", "--tables", table, "--strikes", "20,40", "--size", 48,
                 output="base.ttf")


def same_pixels(a, b):
    return a.pixels.size > 0 and numpy.array_equal(a.pixels, b.pixels)


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
@pytest.mark.parametrize("keys, small_top", [
    ({"bearingY": 20}, 10), ({"images": {"40": {"bearingY": 20}}}, None)])
def test_moving_a_picture_of_the_base_font(tmp_path, table, keys, small_top):
    base = emoji_base(tmp_path, table)
    font = build(tmp_path, {"base": "base.ttf", "glyphs": [{"text": GRIN, **keys}]})
    for ppem, top in ((40, 20), (20, small_top)):
        old, new = (FreeType(path, ppem).draw(GRIN) for path in (base, font))
        assert same_pixels(new, old)
        assert (new.left, new.top, new.advance) == (old.left, top or old.top, old.advance)


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
@pytest.mark.parametrize("keys", [{"advance": 60}, {"advanceUnits": 3072}])
def test_a_stated_advance_holds_for_a_picture_of_the_base_font(tmp_path, table, keys):
    emoji_base(tmp_path, table)
    font = build(tmp_path, {"base": "base.ttf", "glyphs": [{"text": GRIN, **keys}]})
    assert decompile(font)["hmtx"]["u1F600"][0] == 3072
    assert [FreeType(font, ppem).draw(GRIN).advance for ppem in (40, 20)] == [60, 30]


def test_a_dupe_reaches_every_strike_of_the_base_font(tmp_path):
    base = emoji_base(tmp_path, "CBDT")
    font = build(tmp_path, {"base": "base.ttf", "glyphs": [{"text": GRIN, "dupe": BEAM}]})
    for ppem in (40, 20):
        assert same_pixels(FreeType(font, ppem).draw(GRIN), FreeType(base, ppem).draw(BEAM))


def test_an_entry_that_misses_the_base_font_is_reported(tmp_path):
    emoji_base(tmp_path, "CBDT")
    found = build_diagnostics(tmp_path, {"base": "base.ttf", "glyphs": [
        {"unicode": "1F600", "bearingY": 20}, {"unicode": "1F60", "bearingY": 20}]})
    assert [(d["code"], d["path"]) for d in found] == [
        ("glyph-without-art", "glyphs[1]"), ("setting-unused", "glyphs[1].bearingY")]


def test_a_bdf_file_neither_renames_the_base_font_nor_keeps_the_manifest_from_it(tmp_path):
    build(tmp_path, pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x41)])), output="base.otb")
    pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x42)], FAMILY_NAME="Other", COPYRIGHT="Other"))
    manifest = {"base": "base.otb", "strikes": [{"bdf": "probe.bdf"}]}
    for font, family in (({}, "Probe"), ({"family": "Stated"}, "Stated")):
        names = decompile(build(tmp_path, {**manifest, "font": font}))["name"]
        assert (names.getDebugName(1), names.getDebugName(0)) == (family, None)


@pytest.fixture
def masks(tmp_path):
    """A sheet of two cells, and a file like either: dark in the top row, light below."""
    sheet = Image.new("L", (8, 4), 255)
    sheet.paste(0, (0, 0, 8, 1))
    sheet.save(tmp_path / "sheet.png")
    (tmp_path / "art").mkdir()
    sheet.crop((0, 0, 4, 4)).save(tmp_path / "art" / "41.png")
    Image.new("L", (3, 3)).save(tmp_path / "block.png")
    return tmp_path


@pytest.mark.parametrize("art", [{"sheets": [SHEET]}, {"sources": "art"}])
@pytest.mark.parametrize("keys", [{"ink": "light"}, {"images": {"4": {"ink": "light"}}}])
def test_ink_reaches_the_art_of_a_strike(masks, art, keys):
    font = build(masks, {"tables": "EBDT", "strikes": [{"ppem": 4, **art}],
                         "glyphs": [{"text": "A", **keys}]})
    assert len(pixel.ink_of(font, "A")) == 12


def test_an_image_replaces_the_cell_of_a_strikes_sheet(masks):
    font = build(masks, {"tables": "EBDT", "strikes": [{"ppem": 4, "sheets": [SHEET]}],
                         "glyphs": [{"text": "A", "image": "block.png"}]})
    assert [len(pixel.ink_of(font, character)) for character in "AB"] == [9, 4]


def test_a_smaller_strike_keeps_its_cell_beside_master_art(masks):
    pictures = save_pictures(masks, ["large.png"])
    font = build(masks, {"strikes": [{"ppem": 4, "sheets": [SHEET]}, {"ppem": 32}],
                         "glyphs": [{"text": "A", "image": "large.png"}]})
    small, large = (FreeType(font, ppem).draw("A").pixels for ppem in (4, 32))
    assert numpy.array_equal(large, premultiplied(pictures["large.png"]))
    assert small[:, 0, 0].tolist() == [0, 255, 255, 255]


def test_an_image_beside_a_file_for_every_strike_is_a_conflict(masks):
    found = build_diagnostics(masks, {"strikes": [{"ppem": 4, "sources": "art"}],
                                      "glyphs": [{"text": "A", "image": "block.png"}]}, expect=1)
    assert codes(found) == ["sequence-conflict"]


def test_a_glyphs_components_are_scaled_like_its_metrics(masks):
    font = build(masks, {"tables": "EBDT", "strikes": [{"ppem": 12}, {"ppem": 4}], "glyphs": [
        {"text": "A", "image": "block.png"},
        {"text": "B", "components": [{"glyph": "41"}, {"glyph": "41", "x": 6}]}]})
    assert [sorted({x for x, _ in pixel.ink_of(font, "B", ppem)}) for ppem in (12, 4)] == [
        [0, 1, 2, 6, 7, 8], [0, 2]]


def test_metrics_for_one_strike_are_no_art(masks):
    found = build_diagnostics(masks, {"strikes": [{"ppem": 4, "sources": "art"}], "glyphs": [
        {"text": "B", "images": {"4": {"bearingX": 1}}}]})
    assert "glyph-without-art" in codes(found)


def test_settings_that_the_base_font_overrules_are_reported(tmp_path):
    emoji_base(tmp_path, "CBDT")
    found = build_diagnostics(tmp_path, {"base": "base.ttf", "font": {"unitsPerEm": 1234}})
    assert [(d["code"], d["path"]) for d in found] == [("base-setting", "font.unitsPerEm")]
