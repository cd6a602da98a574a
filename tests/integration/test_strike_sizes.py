"""A strike is the same whether it states its ppem, its size or only its pictures."""
import numpy
import pytest

from kit import build, build_diagnostics, pixel
from kit.art import save_pictures
from kit.readers import FreeType

GRIN, JOY = "\U0001F600", "\U0001F602"
STRIKES = {
    "ppem": [{"ppem": 109}, {"ppem": 55}],
    "size": [{"size": 128}, {"size": 64}],
    "rising size": [{"size": 64}, {"size": 128}],
    "ppem and size": [{"ppem": 109}, {"size": 64}],
    "pictures": [{"sources": "large"}, {"sources": "small"}],
}
EVERY_WAY = pytest.mark.parametrize("way", STRIKES)


def manifest_of(folder, way, name="1f600.png"):
    for size, side in (("large", 128), ("small", 64)):
        for old in (folder / size).glob("*"):
            old.unlink()
        save_pictures(folder / size, [name], side)
    return {"strikes": STRIKES[way], **({} if way == "pictures" else {"sources": "large"})}


def heights(font, character=GRIN):
    return {ppem: len(FreeType(font, ppem).draw(character).pixels) for ppem in FreeType(font).ppems}


def built(folder, manifest, *flags):
    assert [d for d in build_diagnostics(folder, manifest, *flags) if d["severity"] != "note"] == []
    return folder / "font.ttf"


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
@EVERY_WAY
def test_new_art_joins_the_strikes_of_a_font_made_alike(tmp_path, way, table):
    base = build(tmp_path, manifest_of(tmp_path, way), "--tables", table, output="base.ttf")
    font = built(tmp_path, manifest_of(tmp_path, way, "1f602.png"), "--base", base)
    assert heights(font, JOY) == heights(font, GRIN) == heights(base)
    assert heights(font)[109] == 128 and heights(font)[55] == (65 if way == "ppem" else 64)


@pytest.mark.parametrize("size, expected", [(64, {55: 64, 109: 128}), (120, {55: 61, 109: 120})])
def test_one_size_joins_the_nearest_strike_of_the_base(tmp_path, size, expected):
    base = build(tmp_path, manifest_of(tmp_path, "size"), output="base.ttf")
    manifest = {**manifest_of(tmp_path, "size", "1f602.png"), "strikes": [{"size": size}]}
    assert heights(built(tmp_path, manifest, "--base", base), JOY) == expected


def test_two_fonts_of_one_size_merge_into_another_table(tmp_path):
    base = build(tmp_path, manifest_of(tmp_path, "size"), output="base.ttf")
    other = build(tmp_path, manifest_of(tmp_path, "size", "1f602.png"), output="other.ttf")
    font = built(tmp_path, other, "--base", base, "--tables", "sbix")
    assert heights(font, JOY) == heights(font, GRIN) == heights(base)


@EVERY_WAY
def test_choosing_strikes_keeps_the_art_in_proportion(tmp_path, way):
    manifest = manifest_of(tmp_path, way)
    listed = heights(built(tmp_path, manifest))
    for strikes, expected in [("55", {55: listed[55]}), ("54", {54: 63}), ("100", {100: 117}),
                              ("20,109", {20: 23, 109: 128})]:
        assert heights(built(tmp_path, manifest, "--strikes", strikes)) == expected


@pytest.mark.parametrize("strikes, expected", [
    ("128", {128: 128}), ("20,100", {20: 26, 100: 128}), ("55,109", {55: 65, 109: 128}),
    ("54", {54: 63})])
def test_a_lone_size_is_for_the_nearest_ppem_that_it_suits(tmp_path, strikes, expected):
    manifest = {**manifest_of(tmp_path, "size"), "strikes": [{"size": 128}]}
    assert heights(built(tmp_path, manifest, "--strikes", strikes)) == expected


def test_a_size_measures_art_that_is_too_tall_for_a_strike_left_out(tmp_path):
    save_pictures(tmp_path, ["1f600.png"], 300)
    manifest = {"sources": "1f600.png", "strikes": [{"ppem": 41}, {"size": 24}]}
    assert heights(built(tmp_path, manifest, "--strikes", "20,60")) == {20: 24, 60: 72}


@pytest.mark.parametrize("ppem, height", [(54, 63), (100, 117)])
def test_new_art_is_as_tall_as_the_old_in_a_size_that_the_base_lacks(tmp_path, ppem, height):
    base = build(tmp_path, manifest_of(tmp_path, "size"), output="base.ttf")
    save_pictures(tmp_path, ["1f602.png"], 128)
    font = built(tmp_path, tmp_path / "1f602.png", "--base", base, "--strikes", ppem)
    assert heights(font, JOY) == heights(font, GRIN) == {ppem: height}


@pytest.mark.parametrize("way, size, expected", [
    ("size", 96, {55: 64, 82: 96}), ("rising size", 96, {55: 64, 82: 96}),
    ("size", 64, {55: 64}), ("size", 48, {41: 48}), ("ppem and size", 96, {55: 48, 109: 96})])
def test_the_size_option_is_for_the_largest_strike(tmp_path, way, size, expected):
    assert heights(built(tmp_path, manifest_of(tmp_path, way), "--size", size)) == expected


@pytest.mark.parametrize("way", ["ppem", "size"])
def test_the_origin_of_a_glyph_is_scaled_for_smaller_strikes(tmp_path, way):
    manifest = {**manifest_of(tmp_path, way), "tables": "sbix",
                "glyphs": [{"unicode": "1F600", "originX": 20, "originY": 0}]}
    font = built(tmp_path, manifest)
    assert [FreeType(font, ppem).draw(GRIN).left for ppem in (109, 55)] == [20, 10]


def test_a_further_strike_has_the_depth_of_the_listed_one(tmp_path):
    save_pictures(tmp_path, ["41.png"], 32)
    manifest = {"tables": "EBDT", "sources": "41.png", "strikes": [{"size": 32, "bitDepth": 8}]}
    font = build(tmp_path, manifest, "--strikes", "16")
    assert FreeType(font).draw("A").pixels.max() == 255


def pixel_font(folder, size, rows=pixel.ARROW):
    return pixel.save(folder, pixel.bdf([pixel.glyph(65, rows, advance=size)], size), f"{size}.bdf")


def assert_repeats(font, ppem, factor):
    small, large = (FreeType(font, size).draw("A") for size in (ppem, ppem * factor))
    assert numpy.array_equal(large.pixels, small.pixels.repeat(factor, 0).repeat(factor, 1))
    assert large[1:] == tuple(factor * value for value in small[1:])


@pytest.mark.parametrize("table", ["EBDT", "CBDT", "sbix"])
def test_whole_multiples_of_a_one_bit_font_repeat_its_pixels(tmp_path, table):
    font = build(tmp_path, pixel_font(tmp_path, 8), "--strikes", "8,24,32", "--tables", table)
    for factor in (3, 4):
        assert_repeats(font, 8, factor)


def test_whole_multiples_come_from_the_size_that_divides_them(tmp_path):
    sizes = pixel_font(tmp_path, 8), pixel_font(tmp_path, 12, pixel.HOOK)
    font = build(tmp_path, *sizes, "--strikes", "8,12,16,24")
    assert_repeats(font, 8, 2)
    assert_repeats(font, 12, 2)


def test_whole_multiples_of_a_sheet_repeat_unless_a_filter_is_stated(tmp_path):
    save_pictures(tmp_path, ["41.png"], 8)
    manifest = {"tables": "EBDT", "strikes": [{"ppem": 8, "sources": "41.png", "bearingY": 7}]}
    assert_repeats(build(tmp_path, manifest, "--strikes", "8,32"), 8, 4)
    with pytest.raises(AssertionError):
        assert_repeats(build(tmp_path, manifest, "--strikes", "8,32", "--filter", "smooth"), 8, 4)
