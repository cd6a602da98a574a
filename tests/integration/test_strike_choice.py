"""--strikes, --split-strikes and --tables keep each glyph's size, place and advance."""
import pytest
from fontTools.ttLib import TTFont

from kit import bases, bitmapc, build, build_diagnostics, codes, diagnostics, pixel
from kit.art import picture
from kit.readers import FreeType, assert_sanitizes, decompile, shape


def bdf_of(folder, size, advance, **properties):
    text = pixel.bdf([pixel.glyph(65, advance=advance)], size=size, **properties)
    return pixel.save(folder, text, f"{size}.bdf")


def placed(font, ppem, character):
    drawn = FreeType(font, ppem).draw(character)
    return len(drawn.pixels), drawn.left, drawn.top, drawn.advance


@pytest.mark.parametrize("strikes", ["20", "10,20"])
def test_a_doubled_pixel_font_has_a_doubled_line(tmp_path, strikes):
    source = bdf_of(tmp_path, 10, 7, X_HEIGHT=5)
    plain = decompile(build(tmp_path, source))
    font = build(tmp_path, source, "--strikes", strikes)
    size = FreeType(font, 20).face.size
    assert (size.ascender / 64, size.descender / 64) == (14, -6)
    for tag in ("hhea", "hmtx", "OS/2"):
        assert decompile(font).reader[tag] == plain.reader[tag]


def test_metrics_scale_with_the_pictures_of_a_listed_strike(tmp_path):
    picture(0).save(tmp_path / "a.png")
    manifest = {"strikes": [{"ppem": 32, "bearingY": 20, "advance": 40}],
                "glyphs": [{"text": "a", "images": {"32": "a.png"}},
                           {"text": "b", "images": {"32": "a.png"}, "bearingY": 10}]}
    font = build(tmp_path, manifest, "--strikes", "32,64")
    assert [placed(font, 32, c) for c in "ab"] == [(32, 0, 20, 40), (32, 0, 10, 40)]
    assert [placed(font, 64, c) for c in "ab"] == [(64, 0, 40, 80), (64, 0, 20, 80)]


@pytest.mark.parametrize("strikes, ppem", [("20", 20), ("30,40", 40)])
def test_a_listed_strike_is_the_same_whatever_is_built_with_it(tmp_path, strikes, ppem):
    picture(0, 48).save(tmp_path / "a.png")
    manifest = {"strikes": [{"ppem": 40}, {"ppem": 20}],
                "glyphs": [{"text": "a", "image": "a.png", "advance": 60, "bearingY": 30}]}
    expected = placed(build(tmp_path, manifest), ppem, "a")
    assert placed(build(tmp_path, manifest, "--strikes", strikes), ppem, "a") == expected


@pytest.mark.parametrize("listed, heights", [({}, [24, 48]), ({"size": 36}, [36, 72])])
def test_a_larger_strike_enlarges_master_art_only_by_a_stated_size(tmp_path, listed, heights):
    picture(0, 48).save(tmp_path / "61.png")
    font = build(tmp_path, {"strikes": [{"ppem": 40, **listed}], "sources": "61.png"},
                 "--strikes", "40,80")
    assert [placed(font, ppem, "a")[0] for ppem in (40, 80)] == heights


def test_an_added_strike_takes_the_defaults_of_the_largest(tmp_path):
    picture(0, 48).save(tmp_path / "61.png")
    manifest = {"strikes": [{"ppem": 40, "bearingX": 4, "advance": 56}], "sources": "61.png"}
    assert build_diagnostics(tmp_path, manifest, "--strikes", "20,40") == []
    assert placed(tmp_path / "font.ttf", 20, "a") == (24, 2, 19, 28)


def test_size_without_master_art_is_reported(tmp_path):
    assert codes(build_diagnostics(tmp_path, bdf_of(tmp_path, 10, 7), "--size", 20)) == [
        "size-ignored"]


def test_one_size_of_an_existing_font_gets_its_own_advances(tmp_path):
    both = tmp_path / "both.otb"
    bitmapc("build", bdf_of(tmp_path, 12, 7), bdf_of(tmp_path, 16, 8), "-o", both)
    build(tmp_path, both, "--split-strikes")
    for font, advance in ((both, 6), (tmp_path / "font-12.ttf", 7),
                          (build(tmp_path, both, "--strikes", 12), 7)):
        assert shape(font, ["A"], "--font-size=1200")[0][0]["ax"] == advance * 100


def test_a_scaled_strike_goes_into_the_file_of_its_substitute(tmp_path):
    picture(0, 16).save(tmp_path / "a.png")
    build(tmp_path, {"tables": ["EBDT"], "strikes": [{"ppem": 8}, {"ppem": 16}],
                     "scaledStrikes": [{"ppem": 32, "substitutePpem": 16}],
                     "glyphs": [{"text": "a", "image": "a.png"}]}, "--split-strikes")
    assert ["EBSC" in TTFont(tmp_path / f"font-{ppem}.ttf") for ppem in (8, 16)] == [False, True]


def test_empty_outlines_do_not_spoil_a_converted_font(tmp_path):
    picture(0).save(tmp_path / "41.png")
    colour = build(tmp_path, tmp_path / "41.png", "--tables", "sbix", output="colour.ttf")
    masks = build(tmp_path, colour, "--tables", "EBDT", output="masks.otb")
    assert "scalable-blank" not in codes(diagnostics("check", masks))
    assert not FreeType(masks).face.is_scalable

    hollow = bases.with_raw_tables(TTFont(masks, recalcBBoxes=False), glyf=b"",
                                   loca=TTFont(colour).reader["loca"])
    source = bases.saved(tmp_path, hollow)
    assert "glyf" in TTFont(build(tmp_path, source))
    for table in ("CBDT", "sbix"):
        assert_sanitizes(build(tmp_path, source, "--tables", table))


def test_colour_that_hides_a_pixel_font_is_reported(tmp_path):
    letters = build(tmp_path, bdf_of(tmp_path, 10, 7), output="letters.otb")
    picture(0).save(tmp_path / "1f600.png")
    warning, = build_diagnostics(tmp_path, tmp_path / "1f600.png", "--base", letters,
                                 "--tables", "CBDT")
    assert warning["code"] == "masks-hidden" and "U+0041" in warning["message"]
    assert build_diagnostics(tmp_path, tmp_path / "1f600.png", "--tables", "CBDT,EBDT") == []
