"""Images have the same size and place in every table, strike and reader."""
import numpy
import pytest
from fontTools.fontBuilder import FontBuilder

from kit import EXAMPLES, bases, build, build_diagnostics, codes
from kit.agreement import assert_well_formed
from kit.art import save_pictures
from kit.browser import screenshot
from kit.readers import FreeType, HarfBuzz, decompile, glyph_ids, on_white, premultiplied, shape

TABLES = ["CBDT", "sbix"]


@pytest.mark.parametrize("table", TABLES)
def test_each_image_advances_by_its_own_width(tmp_path, table):
    widths = {"A": 40, "B": 128, "C": 200, "D": 90}
    pictures = {c: save_pictures(tmp_path, [f"{c}.png"], width, 128)[f"{c}.png"]
                for c, width in widths.items()}
    glyphs = [{"text": c, "image": f"{c}.png"} for c in widths]
    glyphs[-1]["bearingX"] = -12
    assert build_diagnostics(tmp_path, {"tables": [table], "glyphs": glyphs}) == []
    font = tmp_path / "font.ttf"
    for c, width in widths.items():
        drawn = FreeType(font).draw(c)
        assert numpy.array_equal(drawn.pixels, premultiplied(pictures[c]))
        assert drawn[1:] == (-12 if c == "D" else 0, 101, width)
        assert shape(font, [c], "--font-size=109")[0][0]["ax"] == width


def test_baseline_agrees_across_strikes_tables_and_readers(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 112)
    fonts = [build(tmp_path, tmp_path / "art", "--strikes", "20,32,64,96", "--tables", table,
                   output=f"{table}.ttf") for table in TABLES]
    for ppem in (20, 32, 64, 96):
        side = round(112 * ppem / 96)
        boxes = set()
        for font in fonts:
            (glyph,), = glyph_ids(font, ["😀"])
            drawn = FreeType(font, ppem).draw(glyph)
            boxes.add((drawn.left, drawn.top, drawn.pixels.shape[1], -drawn.pixels.shape[0]))
            boxes.add(HarfBuzz(font).select(ppem).extents(glyph))
        (left, top, width, height), = boxes
        assert (left, width, height) == (0, side, -side)
        assert abs(top - side / 2 - 700 * ppem / 2048) <= 0.5


def test_overlap_and_disagreeing_advances_are_reported_with_both_widths(tmp_path):
    save_pictures(tmp_path, ["a.png"], 128)
    narrow, = build_diagnostics(
        tmp_path, {"glyphs": [{"text": "a", "image": "a.png", "advance": 100}]})
    assert narrow["code"] == "advance-overlap"
    assert "128 px" in narrow["message"] and "100 px" in narrow["message"]
    at_odds, = build_diagnostics(tmp_path, {
        "glyphs": [{"text": "a", "image": "a.png", "advance": 128, "advanceUnits": 3006}]})
    assert at_odds["code"] == "advance-mismatch"
    assert "128 px" in at_odds["message"] and "160 px" in at_odds["message"]


@pytest.mark.parametrize("side, table, ppem, drawn, notes", [
    (72, "CBDT", 61, 72, []), (512, "CBDT", 109, 128, ["art-resized"]),
    (161, "CBDT", 137, 161, []), (162, "CBDT", 109, 162, ["art-exceeds-line"]),
    (180, "CBDT", 109, 180, ["art-exceeds-line"]), (180, "sbix", 154, 180, []),
    (512, "sbix", 437, 512, [])])
def test_the_strike_follows_the_art(tmp_path, side, table, ppem, drawn, notes):
    save_pictures(tmp_path / "art", ["1f600.png"], side)
    assert codes(build_diagnostics(tmp_path, tmp_path / "art", "--tables", table)) == notes
    freetype = FreeType(tmp_path / "font.ttf")
    assert freetype.ppems == [ppem]
    assert freetype.draw("😀").pixels.shape[:2] == (drawn, drawn)


def test_the_advice_for_art_taller_than_its_line_makes_it_fit(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 180)
    note, = build_diagnostics(tmp_path, tmp_path / "art", "--werror")
    assert note["severity"] == "note" and note["message"].endswith("--size 128")
    assert build_diagnostics(tmp_path, tmp_path / "art", "--size", "128") == []
    assert FreeType(tmp_path / "font.ttf", 109).draw("😀").pixels.shape[:2] == (128, 128)


def test_the_note_on_svg_art_blames_no_file(tmp_path):
    art = tmp_path / "1f600.svg"
    art.write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2">'
                   '<circle cx="1" cy="1" r="1"/></svg>')
    note, = build_diagnostics(tmp_path, art)
    assert note["message"].startswith("SVG art is drawn 128 px tall") and not note.get("file")


def test_size_scales_masters_but_not_a_strikes_own_image(tmp_path):
    save_pictures(tmp_path, ["master.png"], 200, 100)
    own = save_pictures(tmp_path, ["own.png"], 21)["own.png"]
    font = build(tmp_path, {
        "strikes": [{"ppem": 60, "size": 70}, {"ppem": 30}],
        "glyphs": [{"text": "a", "image": "master.png"},
                   {"text": "b", "image": "master.png", "images": {"30": "own.png"}}]})
    assert FreeType(font, 60).draw("a").pixels.shape[:2] == (70, 140)
    assert FreeType(font, 30).draw("a").pixels.shape[:2] == (35, 70)
    assert numpy.array_equal(FreeType(font, 30).draw("b").pixels, premultiplied(own))


def test_art_that_dwarfs_the_largest_strike_is_reported(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 128)
    art = tmp_path / "art"
    assert codes(build_diagnostics(tmp_path, art, "--strikes", "32")) == ["art-exceeds-line"]
    assert build_diagnostics(tmp_path, art, "--strikes", "32", "--size", "38") == []


def test_a_glyph_missing_from_one_strike_is_reported(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    found, = build_diagnostics(tmp_path, {
        "strikes": [{"ppem": 27}, {"ppem": 14}],
        "glyphs": [{"text": "a", "image": "a.png"}, {"text": "b", "images": {"27": "a.png"}}]})
    assert found["code"] == "strike-sparse"
    assert "14 ppem" in found["message"] and "U+0062" in found["message"]


def test_windows_font_has_outline_tables_and_keeps_its_extents(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 128)
    assert "glyf" not in assert_well_formed(build(tmp_path, tmp_path / "art"))
    path = build(tmp_path, tmp_path / "art", "--windows")
    font = assert_well_formed(path)
    assert "glyf" in font and "loca" in font
    assert font["cmap"].getcmap(3, 1) and 0x1F600 in font["cmap"].getcmap(3, 10).cmap
    (glyph,), = shape(path, ["😀"], "--show-extents")
    assert (glyph["w"], glyph["h"]) == (2405, -2405)


def test_chromium_draws_the_example_alike_from_both_tables(tmp_path):
    texts = ["😀", "❤️‍🔥", "👍🏾", "1️⃣", "🇧🇻", "🇦🇦", "❤️"]
    rules = rows = ""
    for row, table in enumerate(TABLES):
        build(tmp_path, EXAMPLES / "emoji" / "manifest.json", "--tables", table,
              "--optimize", "none", output=f"{table}.ttf")
        rules += f"@font-face {{ font-family: {table}; src: url({table}.ttf) }}"
        rows += (f'<div style="font: 109px/128px {table}; position: absolute; top: {row * 140}px; '
                 f'left: 0; white-space: pre">{"".join(texts)}</div>')
    page = tmp_path / "page.html"
    page.write_text(f'<!doctype html><meta charset="utf-8"><style>{rules}</style>{rows}')
    shown = numpy.asarray(screenshot(page, 1000, 500)).astype(int)

    freetype = FreeType(tmp_path / "CBDT.ttf")
    line = numpy.hstack([freetype.draw(glyph).pixels
                         for glyph, in glyph_ids(tmp_path / "CBDT.ttf", texts)])
    for row in range(len(TABLES)):
        assert abs(shown[row * 140:row * 140 + 128, :line.shape[1]] - on_white(line)).max() <= 2


def test_vertical_metrics_beside_those_of_a_base_font(tmp_path):
    builder = FontBuilder(font=bases.text_font())
    builder.setupVerticalMetrics({name: (1200, 100) for name in builder.font.getGlyphOrder()})
    builder.setupVerticalHeader(ascent=500, descent=-500)
    save_pictures(tmp_path, ["a.png"])
    manifest = {"base": bases.saved(tmp_path, builder.font).name,
                "glyphs": [{"text": "🦊", "image": "a.png"}]}
    in_cbdt, in_sbix = (shape(build(tmp_path, manifest, "--tables", table), ["🦊"],
                              "--direction=ttb")[0][0]["dy"] for table in TABLES)
    assert in_cbdt == in_sbix < 0

    manifest["strikes"] = [{"ppem": 3, "size": 3, "verticalAdvance": 250}]
    assert "value-out-of-range" in codes(
        build_diagnostics(tmp_path, manifest, "--tables", "EBDT", expect=1))


def test_a_stated_vertical_advance_gives_a_pixel_font_vmtx(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    glyph = {"name": "a", "image": "a.png", "verticalAdvanceUnits": 1234}
    font = decompile(build(tmp_path, {"tables": ["EBDT"], "glyphs": [glyph]}))
    assert font["vmtx"]["a"][0] == 1234
