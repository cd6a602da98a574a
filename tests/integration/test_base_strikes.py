"""Art for one size, added to a base font that has others."""
import json

import numpy
import pytest

from kit import bitmapc, build, build_diagnostics, codes, pixel
from kit.art import save_pictures
from kit.readers import FreeType, premultiplied

GRIN, BEAM, JOY, SWEAT = "\U0001F600", "\U0001F601", "\U0001F602", "\U0001F605"
TABLES = pytest.mark.parametrize("table", ["sbix", "CBDT"])


def two_sizes(folder, table):
    save_pictures(folder / "old", ["1f600.png", "1f601.png"], 48)
    return build(folder, {"sources": "old", "tables": table,
                          "strikes": [{"ppem": 41}, {"ppem": 20}]}, output="base.ttf")


def assert_scaled(font, text, picture, ppem):
    drawn = FreeType(font, ppem).draw(text).pixels
    expected = premultiplied(picture.resize(drawn.shape[1::-1]))
    assert len(drawn) == round(48 * ppem / 41)
    assert numpy.abs(drawn.astype(int) - expected).mean() < 6


@TABLES
def test_a_new_glyph_draws_in_every_strike(tmp_path, table):
    base = two_sizes(tmp_path, table)
    new = save_pictures(tmp_path, ["a.png", "b.png", "c.png"], 48)["c.png"]
    found = build_diagnostics(tmp_path, {"base": "base.ttf", "glyphs": [
        {"unicode": ["1F602"], "images": {"41": "c.png"}},
        {"unicode": "1F601", "images": {"41": "c.png"}}]})
    font = tmp_path / "font.ttf"
    assert codes(found) == ["art-resized"]
    assert_scaled(font, JOY, new, 20)
    small = FreeType(font, 20)
    assert small.draw(JOY)[1:] == small.draw(GRIN)[1:]
    assert numpy.array_equal(small.draw(BEAM).pixels, FreeType(base, 20).draw(BEAM).pixels)
    bitmapc("check", font)


@TABLES
@pytest.mark.parametrize("flags, ppems", [([], [20, 41]), (["--strikes", "41,82"], [41, 82]),
                                          (["--strikes", "20"], [20])])
def test_fonts_of_different_sizes_fill_each_others_strikes(tmp_path, table, flags, ppems):
    base = two_sizes(tmp_path, table)
    new = save_pictures(tmp_path / "new", ["2764.png", "2b50.png", "1f601.png", "1f602.png"], 96)
    other = build(tmp_path, {"sources": "new", "tables": table, "strikes": [{"ppem": 82}],
                             "glyphs": [{"unicode": "1F605", "dupe": "1F602"}]}, output="other.ttf")
    found = build_diagnostics(tmp_path, other, "--base", base, *flags)
    font = tmp_path / "font.ttf"
    assert "strike-sparse" not in codes(found)
    assert sorted(FreeType(font).ppems) == ppems
    old = save_pictures(tmp_path / "old", ["1f600.png"], 48)["1f600.png"]
    for ppem in ppems:
        for text, picture in ((GRIN, old), (BEAM, new["1f601.png"]), (JOY, new["1f602.png"]),
                              (SWEAT, new["1f602.png"])):
            assert_scaled(font, text, picture, ppem)


def test_the_gaps_of_the_base_stay(tmp_path):
    save_pictures(tmp_path, ["a.png", "1f602.png"], 48)
    base = build(tmp_path, {"glyphs": [{"unicode": "1F600", "images": {"41": "a.png"}},
                                       {"unicode": "1F601", "images": {"20": "a.png"}}]},
                 output="base.ttf")
    assert build_diagnostics(tmp_path, tmp_path / "1f602.png", "--base", base) == []
    assert FreeType(tmp_path / "font.ttf", 20).draw(GRIN).pixels.size == 0


def test_masks_are_not_scaled_and_a_warning_says_so(tmp_path):
    sizes = [pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x41, advance=size // 2)], size),
                        f"{size}.bdf") for size in (12, 24)]
    base = build(tmp_path, *sizes, output="base.ttf")
    new = pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x42)], 12))
    [warning] = build_diagnostics(tmp_path, new, "--base", base)
    assert warning["code"] == "strike-sparse" and "24 ppem" in warning["message"]


def test_colour_art_among_the_masks_of_cbdt(tmp_path):
    base = build(tmp_path, pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x41)])), "--tables", "CBDT",
                 output="base.ttf")
    save_pictures(tmp_path, ["1f600.png"], 13)
    manifest = {"base": "base.ttf", "sources": "1f600.png"}
    assert codes(build_diagnostics(tmp_path, manifest)) == ["colour-lost"]
    assert build_diagnostics(tmp_path, {**manifest, "ink": "alpha"}) == []
    assert build_diagnostics(tmp_path, manifest, "--bit-depth", 32) == []
    font = FreeType(tmp_path / "font.ttf")
    assert font.draw(GRIN).pixels.shape == (13, 13, 4)
    assert numpy.array_equal(font.draw("A").pixels[..., 3] > 0, FreeType(base).draw("A").pixels > 0)


def test_a_glyph_deleted_from_a_dump_is_reported(tmp_path):
    dump = tmp_path / "dump" / "manifest.json"
    bitmapc("dump", two_sizes(tmp_path, "CBDT"), "-o", dump)
    assert build_diagnostics(tmp_path, dump) == []
    manifest = json.loads(dump.read_text())
    manifest["glyphs"] = [entry for entry in manifest["glyphs"] if entry.get("unicode") != "1F600"]
    dump.write_text(json.dumps(manifest))
    [warning] = build_diagnostics(tmp_path, dump)
    assert warning["code"] == "glyph-blank" and "U+1F600" in warning["message"]
    assert "glyph-blank" not in codes(build_diagnostics(tmp_path, dump, "--subset", "1F601"))
